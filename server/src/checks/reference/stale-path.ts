import { edit } from '../../changes/operations';
import {
  pathsInProse,
  projectLinksIn,
  referencesIn,
  spellingOf,
  type Reference,
} from '../../documents/references';
import { passageAround } from '../../documents/surroundings';
import { touches } from '../../documents/text';
import { groupBy } from '../../support/collections';
import { contains, extension, join, parent, relative, selfAndAncestors } from '../../support/paths';
import { quote } from '../../support/wording';
import { isGeneratorSource } from '../../workspace/artifact';
import { isScript } from '../../workspace/bundle';
import { isProjectOwn } from '../../workspace/identity';
import { fateInGit, fateOf, isUnseen, pathsEndingIn, type Fate } from '../../workspace/moves';
import { basesFor, resolveReference } from '../../workspace/resolve';
import { unsafeFix, type Check, type Report } from '../check';
import type { Page } from '../pages';
import { cueFor, isPlaceholder, isRun, speaksOfPast } from './cues';
import { bundleFolderOf } from './intent';

/** A path that the text names and the project lacks. */
interface Missing {
  mentions: [Reference, ...Reference[]];
  /** The folder that the path most likely starts from. */
  base: string;
  target: string;
  /** How many of its first folders exist. */
  depth: number;
}

/** Only one user has these, or a program writes them. */
const NOT_COMMITTED = /\.local\b|(?:^|\/)(?:\.env\b|(?:\.git|node_modules|\.skillwright|tmp)(?:\/|$))|\.log$/;

const isPath = (page: Page, reference: Reference): boolean =>
  (reference.form === 'code' || reference.form === 'command') &&
  /^(?:\.\/)?(?!\.\.|@)[^/]+\/[^/]/.test(reference.path) &&
  !isPlaceholder(reference.path) &&
  !NOT_COMMITTED.test(reference.path) &&
  !bundleFolderOf(page, reference);

function isThere(page: Page, [reference]: Missing['mentions']): boolean {
  return (
    resolveReference(page, reference).status !== 'missing' ||
    pathsEndingIn(page.workspace, join(reference.path)).length > 0
  );
}

function locate(page: Page, mentions: Missing['mentions']): Missing | undefined {
  const { tree } = page.workspace;
  const written = join(mentions[0].path);
  const places = basesFor(page, mentions[0]).map((base) => {
    const target = join(base, written);
    const nearest = selfAndAncestors(parent(target)).find((folder) => tree.isFolder(folder)) ?? '';
    const depth = nearest === base ? 0 : relative(base, nearest).split('/').length;
    return { mentions, base, target, depth };
  });
  if (places.some(({ target }) => isUnseen(page.workspace, target, page.path))) return undefined;
  const deepest = Math.max(...places.map(({ depth }) => depth));
  return deepest > 0
    ? places.find(({ depth }) => depth === deepest)
    : places.find(({ base }) => base === page.artifact.scope);
}

function reportMove(page: Page, { mentions, base }: Missing, fate: Fate, to: string): Report {
  const [{ path }] = mentions;
  const [, lead = ''] = /^(\.\/)?/.exec(path) ?? [];
  const slash = page.workspace.tree.isFolder(to) && (path.endsWith('/') || extension(path)) ? '/' : '';
  const text = `${lead}${contains(base, to) ? relative(base, to) : to}${slash}`;
  const evidence = fate.source === 'git' ? `It is now ${quote(text)}.` : `Did it move to ${quote(text)}?`;
  const edits = mentions.map((one) => ({ ...one.span, text: spellingOf(page.document, one, text) }));
  return {
    severity: 'warning',
    message: `${quote(path)} does not exist, so the agent looks in the wrong place. ${evidence}`,
    fixes: [unsafeFix(`Change it to ${text}`, edit(page.path, ...edits))],
  };
}

/** The paths in the same text that do exist. */
interface Company {
  present: readonly Reference[];
  /** They are the majority, so the text is about this project. */
  fitsProject: boolean;
}

/** Whether what stands beside a missing file, in the text or in its folder, shows that it was meant as a real one. */
function standsAmongRealFiles({ workspace, document }: Page, missing: Missing, company: Company): boolean {
  const { mentions, target, depth } = missing;
  const [{ path, span }] = mentions;
  // Programs write data, notes and hidden folders as they run. Source code they do not.
  if (!isScript(path) || /(?:^|\/)\.\w/.test(path) || !company.fitsProject) return false;
  const passage = passageAround(document, span.start);
  const top = (one: string): string | undefined => join(one).split('/')[0];
  return (
    (depth > 1 && workspace.tree.isFolder(parent(target))) ||
    company.present.some(
      (one) => touches(passage, one.span.start) && extension(one.path) && top(one.path) === top(path),
    )
  );
}

function reportOn(page: Page, missing: Missing, company: Company): Report | undefined {
  const { workspace, document, artifact } = page;
  const { mentions, target, base, depth } = missing;
  const [{ path, span }] = mentions;
  const cues = mentions.map((one) => cueFor(document, one));
  if (cues.includes('optional') || mentions.some((one) => speaksOfPast(document, one))) return undefined;
  const isPlain = cues.some((cue) => cue === undefined || cue === 'heading') && !cues.includes('output');
  // What a sample command is given stands for any file.
  const isArgument = mentions.every((one) => one.form === 'command' && !isRun(document, one));
  const isOwnText = company.fitsProject || artifact.kind === 'memory' || artifact.kind === 'rule';
  const fate = isPlain && isOwnText ? fateOf(workspace, target) : fateInGit(workspace, target);

  if (fate?.to !== undefined) {
    // A text that names both means both.
    const passage = document.slice(passageAround(document, span.start)).replaceAll(path, '');
    const namesBoth = passage.includes(contains(base, fate.to) ? relative(base, fate.to) : fate.to);
    const report = reportMove(page, missing, fate, fate.to);
    if (!namesBoth) return isArgument && fate.source === 'tree' ? { ...report, severity: 'info' } : report;
  }
  if (!isPlain || !isOwnText) return undefined;
  const isFile = extension(path) !== '';
  const message = `${quote(path)} does not exist, so the agent will not find it.`;
  // Git drops a folder whenever it is empty.
  if (fate?.source === 'git' && isFile)
    return { severity: 'warning', message: `${message} Git shows that it was deleted. Correct the text.` };
  const isLinked = mentions.some(({ form }) => form === 'link');
  if (!isLinked && (depth === 0 || !(isFile || path.endsWith('/')))) return undefined;
  const isSure =
    isLinked || (!isArgument && cues.includes(undefined) && standsAmongRealFiles(page, missing, company));
  return { severity: isSure ? 'warning' : 'info', message: `${message} Correct the path, or remove it.` };
}

export const stalePath: Check = {
  code: 'reference/stale-path',
  summary: 'The text names a file or folder of the project that has moved or gone.',
  why: 'The agent searches for it, or creates it again in the old place. It is a warning where git or the files around it show what happened, and a note otherwise.',
  remedy: 'Update the path to where the file is now, or remove the mention.',
  example: {
    'CLAUDE.md': '# Shop\n\nRead `src/cart/discounts.ts` before you change a price.\n',
    'src/pricing/discounts.ts': '',
  },
  *artifact(subject) {
    const { workspace, artifact, document, path } = subject;
    if (!isProjectOwn(artifact) || isGeneratorSource(artifact) || workspace.options.only) return;
    if (document.syntax !== 'markdown') return;
    const named = [
      ...[...referencesIn(document), ...pathsInProse(document)].filter((one) => isPath(subject, one)),
      ...projectLinksIn(document).filter((one) => !isPlaceholder(one.path)),
    ].sort((a, b) => a.span.start - b.span.start);
    const groups = [...groupBy(named, (one) => join(one.path)).values()];
    const absent = groups.filter((mentions) => !isThere(subject, mentions));
    const missing = absent.flatMap((mentions) => locate(subject, mentions) ?? []);
    const present = groups.filter((mentions) => !absent.includes(mentions));
    const company = {
      present: present.flat(),
      fitsProject: present.length >= Math.max(1, missing.filter(({ depth }) => depth > 0).length),
    };
    for (const one of missing) {
      const report = reportOn(subject, one, company);
      const [{ span }, ...others] = one.mentions;
      const related = others
        .slice(0, 12)
        .map((other) => ({ path, span: other.span, message: 'Also mentioned here' }));
      if (report) yield { ...report, span, related };
    }
  },
};
