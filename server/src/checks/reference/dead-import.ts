import { edit } from '../../changes/operations';
import { likelyMisspelling } from '../../support/nearest';
import { baseName, child, extension, join, parent, relative } from '../../support/paths';
import { quote } from '../../support/wording';
import { hopsFrom, importRulesOf, type Hop } from '../../workspace/imported';
import { unsafeFix, type Check, type Report, type Subject } from '../check';

/** Tells a file from a package, a handle or a decorator. */
const IS_FILE = /^\.\.?\/|\.(?:md[cx]?|txt|json|ya?ml|toml)$/i;

function faultOf({ workspace, artifact }: Subject, hop: Hop): Pick<Report, 'message' | 'fixes'> | undefined {
  const reader = importRulesOf(artifact);
  if (!reader) return undefined;
  const { host, rules } = reader;
  const {
    from,
    target,
    status,
    import: { path, span, punctuation },
  } = hop;
  if (status === 'cycle')
    return {
      message: `${quote(path)} leads back to a file that imports this one, so ${host.label} passes over it. Remove the import.`,
    };
  if (status === 'too-deep')
    return {
      message: `${host.label} follows only ${rules.hops} imports in a row, so ${quote(path)} is never loaded. Import it from ${baseName(artifact.path)}.`,
    };
  if (status === 'missing') {
    if (
      !IS_FILE.test(path) ||
      /[{}<>*$]|path\/to\/|\.local\./.test(path) ||
      workspace.inventory.isIgnored(target)
    )
      return undefined;
    const fromRoot = join(artifact.scope, path);
    const respelt = likelyMisspelling(baseName(target), workspace.tree.entries(parent(target)).keys());
    const file = workspace.tree.isFile(fromRoot) ? fromRoot : respelt && child(parent(target), respelt);
    const meant = file && relative(parent(from), file).replaceAll(' ', '\\ ');
    const advice = meant
      ? `Imports start from the importing file: did you mean ${quote(meant)}?`
      : 'Correct the path, or add the file.';
    return {
      message: `${quote(path)} does not exist, so ${host.label} imports nothing. ${advice}`,
      fixes: [
        meant
          ? unsafeFix(`Change it to ${meant}`, edit(from, { ...span, text: meant }))
          : unsafeFix(`Create ${path}`, { type: 'create', path: target, text: '' }),
      ],
    };
  }
  if (status !== 'found' || !workspace.tree.isFile(target)) return undefined;
  if (rules.skippedExtensions?.includes(extension(path)))
    return { message: `${host.label} does not import ${extension(path)} files. Rename it to .md.` };
  if (!rules.keepsPunctuation || !punctuation) return undefined;
  return {
    message: `${host.label} takes the ${quote(punctuation)} for part of the path, and imports nothing. Put a space before it.`,
    fixes: [
      unsafeFix('Put a space after the path', edit(from, { start: span.end, end: span.end, text: ' ' })),
    ],
  };
}

export const deadImport: Check = {
  code: 'reference/dead-import',
  summary: 'An `@import` is missing, too deep, circular, or written so that the host passes over it.',
  why: 'The host loads the rest without a word.',
  example: { 'CLAUDE.md': '# Shop\n\n@docs/setup.md\n' },
  *artifact(subject) {
    for (const hop of hopsFrom(subject.workspace, subject.artifact)) {
      const fault = faultOf(subject, hop);
      if (fault) yield { path: hop.from, span: hop.import.span, severity: 'warning', ...fault };
    }
  },
};
