import { edit } from '../../changes/operations';
import { obstacleTo } from '../../documents/imports';
import type { Imports } from '../../hosts/types';
import { likelyMisspelling } from '../../support/nearest';
import { baseName, child, extension, join, parent, relative } from '../../support/paths';
import { quote } from '../../support/wording';
import { hopsFrom, importRulesOf, type Hop } from '../../workspace/imported';
import type { Workspace } from '../../workspace/workspace';
import { safeFix, unsafeFix, type Check, type Report, type Subject } from '../check';

/** Tells a file from a package, a handle or a decorator. */
const IS_FILE = /^\.\.?\/|\.(?:md[cx]?|txt|json|ya?ml|toml)$/i;

type Fault = Pick<Report, 'message' | 'fixes'> & { severity?: 'info' };

function passedOver({ from, import: one }: Hop, host: string, rules: Imports): Fault {
  const { span, opener, punctuation, path } = one;
  switch (obstacleTo(one, rules)) {
    case 'opener':
      return {
        message: `${host} does not recognise an import right after ${quote(opener)}, so it does not load ${quote(path)}. Put a space on each side of the import.`,
      };
    case 'start':
      return {
        message: `${host} does not recognise an import that starts with ${quote(path.charAt(0))}. Write ${quote(`@./${path}`)}.`,
        fixes: [
          safeFix('Start the path with ./', edit(from, { start: span.start, end: span.start, text: './' })),
        ],
      };
    case 'punctuation':
      return {
        message: `${host} reads the ${quote(punctuation)} as part of the path, and imports nothing. Put a space before it.`,
        fixes: [
          unsafeFix('Put a space after the path', edit(from, { start: span.end, end: span.end, text: ' ' })),
        ],
      };
    case 'form':
      return { message: `${host} does not import a path with "#" or a space in it. Write a plain path.` };
    default:
      return {
        message: `${host} does not import ${extension(path) ? `${extension(path)} files` : 'a file without an extension'}. Rename it to .md.`,
      };
  }
}

/** The file that the import and the words after it name together. */
function withSpaces(workspace: Workspace, { from, import: { span } }: Hop): string | undefined {
  const [words = ''] =
    workspace
      .document(from)
      ?.text.slice(span.start, span.end + 80)
      .split(/[\r\n]/) ?? [];
  return [...words.matchAll(/\.\w+\b/g)]
    .map((ending) => words.slice(0, ending.index + ending[0].length))
    .find((path) => path.includes(' ') && workspace.tree.isFile(join(parent(from), path)));
}

function faultOf({ workspace, artifact }: Subject, hop: Hop): Fault | undefined {
  const reader = importRulesOf(artifact);
  if (!reader) return undefined;
  const { host, rules } = reader;
  const {
    from,
    target,
    status,
    import: { path, span },
  } = hop;
  if (status === 'cycle')
    return {
      severity: 'info',
      message: `${quote(path)} leads back to a file that imports this one, so ${host.label} skips it. Remove the import.`,
    };
  if (status === 'too-deep')
    return {
      message: `${host.label} follows only ${rules.hops} imports in a row, so ${quote(path)} is never loaded. Import it from ${baseName(artifact.path)}.`,
    };
  const spaced = status === 'missing' ? withSpaces(workspace, hop) : undefined;
  if (spaced)
    return {
      message: `${host.label} ends the path at the space, and does not load ${quote(spaced)}. ${rules.readsAnchorsAndEscapes ? 'Put a backslash before each space' : 'Take the spaces out of its name'}.`,
    };
  if (status === 'missing' && rules.dropsFailedWords && !IS_FILE.test(path)) {
    const word = `@${path}`;
    return {
      message: `${host.label} reads ${quote(word)} as an import, finds no such file, and drops the word. Put it in backticks.`,
      fixes: [
        unsafeFix(
          'Put it in backticks',
          edit(from, { start: span.start - 1, end: span.end, text: `\`${word}\`` }),
        ),
      ],
    };
  }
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
      ? `Imports are relative to the importing file: did you mean ${quote(meant)}?`
      : 'Correct the path, or add the file.';
    const isLoadedAnyway = workspace.inventory.byPath
      .get(file ?? '')
      ?.placements.some(({ reader: other }) => other.host === host && other.kind === 'memory');
    return {
      ...(isLoadedAnyway && { severity: 'info' }),
      message: `${quote(path)} does not exist, so ${host.label} imports nothing. ${advice}`,
      fixes: [
        meant
          ? unsafeFix(`Change it to ${meant}`, edit(from, { ...span, text: meant }))
          : unsafeFix(`Create ${path}`, { type: 'create', path: target, text: '' }),
      ],
    };
  }
  return status === 'passed-over' && workspace.tree.isFile(target)
    ? passedOver(hop, host.label, rules)
    : undefined;
}

export const deadImport: Check = {
  code: 'reference/dead-import',
  summary: 'An `@import` is missing, too deep, circular, or written so that the host skips it.',
  why: 'The host loads the rest without a word.',
  remedy:
    'Correct the path, which is relative to the importing file, and keep punctuation away from it. If the import is circular or too deep, remove it or move it to the top file.',
  example: { 'CLAUDE.md': '# Shop\n\n@docs/setup.md\n' },
  *artifact(subject) {
    for (const hop of hopsFrom(subject.workspace, subject.artifact)) {
      const fault = faultOf(subject, hop);
      if (fault) yield { path: hop.from, span: hop.import.span, severity: 'warning', ...fault };
    }
  },
};
