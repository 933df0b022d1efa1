import { edit } from '../../changes/operations';
import { Document } from '../../documents/document';
import { referencesIn, type Reference } from '../../documents/references';
import { spanAt, type Span } from '../../documents/text';
import { baseName, contains } from '../../support/paths';
import { quote } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { bundledFiles } from '../../workspace/bundle';
import { isProjectOwn } from '../../workspace/identity';
import { hopsFrom } from '../../workspace/imported';
import { resolveReference, type Origin } from '../../workspace/resolve';
import { EXAMPLE_SKILL, exampleSkill, safeFix, type Check, type Report } from '../check';
import { pagesOf, type Page } from '../pages';
import { isIllustration, isSamplePage } from './intent';

/** Names that mean a file of the user's project, whatever a skill bundles. */
const WELL_KNOWN =
  /^(?:README|CLAUDE|AGENTS?|GEMINI|SKILL|CHANGELOG|CONTRIBUTING|LICENSE|SECURITY|MEMORY)\.md$/;

function report(page: Origin & { document: Document }, span: Span, actual: string): Report | undefined {
  const written = page.document.slice(span);
  const real = actual.split('/');
  // Segments are matched from the end, so that `../` and escapes stay as they are.
  const respelt = written
    .replace(/\/$/, '')
    .split('/')
    .reverse()
    .map((part, index) => {
      const name = real.at(-1 - index) ?? '';
      return [name, encodeURI(name)].find((one) => one.toLowerCase() === part.toLowerCase()) ?? part;
    });
  const text = respelt.reverse().join('/') + (written.endsWith('/') ? '/' : '');
  if (text === written) return undefined;
  return {
    path: page.path,
    span,
    severity: 'warning',
    message: `The file is spelt ${quote(text)}, so ${quote(written)} is not found on Linux. Match its letter case.`,
    fixes: [safeFix(`Change it to ${text}`, edit(page.path, { ...span, text }))],
  };
}

/** File names in running text, which are references only because the skill bundles such a file. */
function* namesInProse(page: Page): Iterable<Reference> {
  const { workspace, artifact, document } = page;
  const bundled = artifact.kind === 'skill' ? bundledFiles(workspace, artifact) : [];
  if (bundled.length === 0) return;
  const names = new Set(bundled.map((file) => baseName(file).toLowerCase()));
  for (const { 0: path, index } of document.text.matchAll(
    /(?<=^|[\s(*"'])[\w/-]{1,200}\.[a-z]{2,4}(?![\w/]|\.\w|\]\()/gi,
  )) {
    const isLink = document.text.startsWith('](', index - 2);
    // "Node.js" and its like are words.
    if (
      isLink ||
      !names.has(baseName(path).toLowerCase()) ||
      /^[A-Z][a-z]+\.js$/.test(path) ||
      !document.isProse(index)
    )
      continue;
    yield { form: 'code', path, span: spanAt(index, path.length) };
  }
}

export const wrongCase: Check = {
  code: 'reference/wrong-case',
  summary: 'A path differs from its file in letter case.',
  why: 'It works on macOS and Windows, and fails on Linux, where cloud agents run.',
  example: {
    [EXAMPLE_SKILL]: exampleSkill('', 'For the tax bands, read RATES.md.'),
    '.claude/skills/payroll/rates.md': '# Rates\n',
  },
  *artifact(subject) {
    const { workspace, artifact } = subject;
    for (const page of pagesOf(subject).filter((one) => !isSamplePage(one))) {
      for (const reference of [...referencesIn(page.document), ...namesInProse(page)]) {
        const { status, path: actual } = resolveReference(page, reference);
        if (status !== 'wrong-case') continue;
        if (reference.form === 'code' || reference.form === 'command') {
          const isOurs =
            artifact.kind === 'skill' ? contains(folderOf(artifact), actual) : isProjectOwn(artifact);
          const isOwnName = actual === page.path;
          if (
            !isOurs ||
            isOwnName ||
            WELL_KNOWN.test(reference.path) ||
            !workspace.tree.isFile(actual) ||
            isIllustration(page, reference)
          )
            continue;
        }
        yield* [report(page, reference.span, actual) ?? []].flat();
      }
    }
    for (const {
      from,
      status,
      target,
      import: { span },
    } of hopsFrom(workspace, artifact)) {
      const document = status === 'wrong-case' && target.includes('.') ? workspace.document(from) : undefined;
      if (document) yield* [report({ workspace, artifact, path: from, document }, span, target) ?? []].flat();
    }
  },
};
