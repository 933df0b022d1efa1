import { edit } from '../../changes/operations';
import type { Document } from '../../documents/document';
import { referencesIn, type Reference } from '../../documents/references';
import type { Span } from '../../documents/text';
import { getOrCreate, unique } from '../../support/collections';
import { baseName, contains, extension } from '../../support/paths';
import { quote } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { bundledFiles } from '../../workspace/bundle';
import { isProjectOwn } from '../../workspace/identity';
import { hopsFrom } from '../../workspace/imported';
import { pathsEndingIn } from '../../workspace/moves';
import { resolveReference } from '../../workspace/resolve';
import { EXAMPLE_SKILL, exampleSkill, safeFix, unsafeFix, type Check, type Report } from '../check';
import { pagesOf, type Page } from '../pages';
import { isIllustration, isSamplePage, mayHoldLinks } from './intent';

/** Names that mean a file of the user's project, whatever a skill bundles. */
const WELL_KNOWN =
  /^(?:README|CLAUDE|AGENTS?|GEMINI|SKILL|CHANGELOG|CONTRIBUTING|LICENSE|SECURITY|MEMORY)\.md$/;

function report(page: Page, span: Span, actual: string, fix = safeFix): Report | undefined {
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
    message: `The file is spelt ${quote(text)}, so ${quote(written)} is not found on Linux. Use the same case.`,
    fixes: [fix(`Change it to ${text}`, edit(page.path, { ...span, text }))],
  };
}

const extensionPatterns = new Map<string, RegExp>();

/** Where the text ends a word with the extension of one of the `names`, and that word is such a name in any letter case. */
function* namesAmong({ text }: Document, names: ReadonlySet<string>): Iterable<Span> {
  const extensions = unique([...names].map(extension))
    .filter((one) => /^\.[a-z]{2,4}$/.test(one))
    .sort()
    .join('|')
    .replaceAll('.', '');
  if (!extensions) return;
  for (const { 0: ending, index } of text.matchAll(
    getOrCreate(
      extensionPatterns,
      extensions,
      () => new RegExp(`\\.(?:${extensions})(?![\\w/]|\\.\\w)`, 'gi'),
    ),
  )) {
    let start = index;
    while (index - start < 200 && /[\w/-]/.test(text.charAt(start - 1))) start--;
    const span = { start, end: index + ending.length };
    if (names.has(baseName(text.slice(start, span.end)).toLowerCase())) yield span;
  }
}

/** The references that could be miscased. A file name in running text is one only because the skill bundles such a file. */
function candidatesIn(page: Page): Reference[] {
  const { workspace, artifact, document, path } = page;
  if (artifact.kind !== 'skill') return referencesIn(document);
  const bundled = bundledFiles(workspace, artifact);
  const names = new Set(bundled.map((file) => baseName(file).toLowerCase()));
  const isExact = (written: string): boolean => bundled.some((file) => file.endsWith(`/${written}`));
  const odd = [...namesAmong(document, names)].filter((span) => !isExact(document.slice(span)));
  if (odd.length === 0 && path !== artifact.path && !mayHoldLinks(page)) return [];
  const inProse = odd.filter(
    ({ start, end }) =>
      // "Node.js" and its like are words.
      /^[\s(*"']?$/.test(document.text.charAt(start - 1)) &&
      !document.text.startsWith('](', start - 2) &&
      !document.text.startsWith('](', end) &&
      !/^[A-Z][a-z]+\.js$/.test(document.slice({ start, end })) &&
      document.isProse(start),
  );
  const mayBeOurs = ({ form, path: written }: Reference): boolean =>
    form === 'link' ||
    form === 'rooted' ||
    names.has(baseName(written).toLowerCase()) ||
    /^skill\.md$/i.test(baseName(written));
  return [
    ...referencesIn(document).filter(mayBeOurs),
    ...inProse.map((span): Reference => ({ form: 'code', path: document.slice(span), span })),
  ];
}

/** Whether a name in the text, which is no link, means the file at `actual`. */
function meansFile(page: Page, reference: Reference, actual: string): boolean {
  const { workspace, artifact, document } = page;
  const isOurs = artifact.kind === 'skill' ? contains(folderOf(artifact), actual) : isProjectOwn(artifact);
  if (!isOurs || actual === page.path || WELL_KNOWN.test(reference.path) || !workspace.tree.isFile(actual))
    return false;
  // A line that has both spellings is about the difference.
  const { start, end } = reference.span;
  const line = document.lineSpan(document.lineAt(start));
  const rest = `${document.text.slice(line.start, start)} ${document.text.slice(end, line.end)}`;
  const isContrast = baseName(reference.path) !== baseName(actual) && rest.includes(baseName(actual));
  const meansAnother = artifact.kind !== 'skill' && pathsEndingIn(workspace, reference.path).length > 0;
  return !isContrast && !meansAnother && !isIllustration(page, reference);
}

export const wrongCase: Check = {
  code: 'reference/wrong-case',
  summary: 'A path differs from its file in letter case.',
  why: 'It works on macOS and Windows, and fails on Linux, where cloud agents run.',
  remedy: "Write the path with the same capital and small letters as the file's name.",
  example: {
    [EXAMPLE_SKILL]: exampleSkill('', 'For the tax bands, read RATES.md.'),
    '.claude/skills/payroll/rates.md': '# Rates\n',
  },
  *artifact(subject) {
    const { workspace, artifact } = subject;
    for (const page of pagesOf(subject).filter((one) => !isSamplePage(one))) {
      for (const reference of candidatesIn(page)) {
        const { status, path: actual } = resolveReference(page, reference);
        if (status !== 'wrong-case') continue;
        const isBare = reference.form === 'code' || reference.form === 'command';
        if (isBare && !meansFile(page, reference, actual)) continue;
        // That a word in the text means this file is a guess; a link or an import leaves no doubt.
        yield* [report(page, reference.span, actual, isBare ? unsafeFix : safeFix) ?? []].flat();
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
