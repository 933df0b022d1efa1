import { edit } from '../../changes/operations';
import type { Item } from '../../documents/list-items';
import type { Span } from '../../documents/text';
import { KIND_NOUNS } from '../../hosts';
import { getOrCreate, memoize } from '../../support/collections';
import { baseName, contains, join } from '../../support/paths';
import { quote } from '../../support/wording';
import { kept } from '../../workspace/cache/kept';
import { globsOf, matcherOf, overridesGlobs } from '../../workspace/globs';
import { copyOf, isProjectOwn } from '../../workspace/identity';
import type { Inventory } from '../../workspace/inventory';
import { safeFix, unsafeFix, type Check, type Report, type Subject } from '../check';

/** This many files that never load are a stock of rules for many kinds of project, not slips. */
const STOCK = 3;
const BUILT_OR_INSTALLED = /(?:^|\/)(?:node_modules|dist|build|\.git|\.venv)\//;

const answersIn = memoize<Inventory, Map<string, boolean>>(() => new Map());

function matchesSomeFile(inventory: Inventory, scope: string, glob: string): boolean {
  return getOrCreate(answersIn(inventory), `${scope}\n${glob}`, () => {
    const matches = matcherOf(glob);
    if (!matches || BUILT_OR_INSTALLED.test(glob)) return true;
    return inventory.files.some(
      (file) => contains(scope, file) && matches(file.slice(scope ? scope.length + 1 : 0)),
    );
  });
}

interface Dead {
  path: string;
  span: Span;
  message: string;
  /** It names a folder that is not there, rather than a kind of file that may yet come. */
  isMisplaced: boolean;
}

const deadGlobsOf = kept('dead globs', (workspace, artifact): Dead[] => {
  const { tree } = workspace;
  const { path, scope } = artifact;
  const document =
    isProjectOwn(artifact) && !copyOf(workspace, artifact) ? workspace.document(path) : undefined;
  if (!document || overridesGlobs(artifact.targets[0].format, document)) return [];
  // A list that is not valid YAML has its own finding, and its items cannot be told.
  if (document.frontmatter.faults.some(({ kind }) => kind === 'brackets')) return [];
  const globs = globsOf(artifact, document).filter(({ text }) => !text.startsWith('!'));
  if (globs.length === 0) return [];
  const { inventory } = workspace;
  const folderIn = ({ text }: Item): string =>
    join(scope, /^(?:\.?\/)?((?:[^*?[{/]+\/)*)/.exec(text)?.[1] ?? '');
  // A folder that git ignores was not listed, or is yet to be built.
  const isUnlisted = (folder: string): boolean =>
    folder !== '' &&
    (tree.isFolder(folder) ? !inventory.folders.includes(folder) : inventory.isIgnored(`${folder}/x`));
  const dead = globs.filter(
    (glob) => !matchesSomeFile(inventory, scope, glob.text) && !isUnlisted(folderIn(glob)),
  );
  const misplaced = dead.filter((glob) => !tree.isFolder(folderIn(glob)));
  const [first] = dead;
  if (first && dead.length === globs.length) {
    const what =
      dead.length > 1 ? 'None of these globs matches a file' : `${quote(first.text)} matches no file`;
    return [
      {
        path,
        span: first.span,
        isMisplaced: misplaced.length > 0,
        message: `${what}, so this ${KIND_NOUNS[artifact.kind]} never loads. Correct the glob.`,
      },
    ];
  }
  return misplaced.map((glob) => ({
    path,
    span: glob.span,
    isMisplaced: false,
    message: `${quote(glob.text)} matches no file: there is no folder ${quote(folderIn(glob))}. Correct it, or remove it.`,
  }));
});

function* unreadGlobs({ workspace, artifact, document, path }: Subject): Iterable<Report> {
  const [{ host, format }] = artifact.targets;
  for (const { text, span } of format.activation?.hasStrictGlobs ? globsOf(artifact, document) : []) {
    if (text.startsWith('./')) {
      const fix = safeFix('Remove "./"', edit(path, { ...span, text: text.slice(2) }));
      const message = `${host.label} never matches a glob that starts with "./". Remove the "./".`;
      yield { span, severity: 'warning', message, fixes: document.slice(span) === text ? [fix] : [] };
    } else if (/(?<!\\)\[[^\]]*$/.test(text)) {
      const message = `${host.label} never matches a glob with an unclosed "[". Close it, or write "\\[".`;
      yield { span, severity: 'warning', message };
    } else {
      const name = text.split('/').find((part) => /^\[[^\\]+\]$/.test(part));
      if (!name || !workspace.inventory.folders.some((folder) => baseName(folder) === name)) continue;
      const message = `${host.label} reads ${quote(name)} as a set of characters, not as a folder name. Write "*" instead.`;
      const fix = unsafeFix('Replace it with *', edit(path, { ...span, text: text.replace(name, '*') }));
      yield { span, severity: 'warning', message, fixes: document.slice(span) === text ? [fix] : [] };
    }
  }
}

export const unmatchedGlob: Check = {
  code: 'reference/unmatched-glob',
  summary: 'The globs of a rule or skill match no file.',
  why: 'It never loads. Where many rules wait for kinds of file that the project lacks, that is info.',
  remedy: 'Change the glob so that it matches the files that you mean, or remove it.',
  example: {
    '.claude/rules/types.md': '---\npaths:\n  - "source/**/*.ts"\n---\n\nPrefer const.\n',
    'src/a.ts': '',
  },
  artifact: unreadGlobs,
  prepare: (workspace, artifact) => !workspace.options.only && deadGlobsOf(workspace, artifact),
  library(workspace) {
    const dead = workspace.options.only
      ? []
      : workspace.inventory.artifacts.flatMap((artifact) => deadGlobsOf(workspace, artifact));
    const isStock = new Set(dead.map(({ path }) => path)).size >= STOCK;
    return dead.map(({ isMisplaced, ...report }) => ({
      ...report,
      severity: isStock && !isMisplaced ? 'info' : 'warning',
    }));
  },
};
