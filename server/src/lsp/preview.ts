import { unzipSync } from 'fflate';
import { isBinary, pathAfter, verbOf, type Content, type FileChange } from '../changes/change-set';
import { decode } from '../documents/encoding';
import type { PlanView } from '../protocol';
import { child, contains } from '../support/paths';
import { count } from '../support/wording';
import { everythingAt } from '../workspace/all-files';
import { STORE } from '../workspace/stored';
import type { Project } from './project';

type Shown = Omit<PlanView['files'][number], 'uri'>;

const MOST_BYTES = 512 * 1024;
/** A folder with more files, such as one with node_modules, is shown as one. */
const MOST_FILES = 200;

function textOf(content: Content): string | undefined {
  if (!content) return undefined;
  const isText = content.length <= MOST_BYTES && !isBinary(content);
  return isText ? decode(content).text : `(A file of ${count(content.length, 'byte')})`;
}

function moved(project: Project, change: FileChange, all: readonly FileChange[]): Shown[] {
  const { workspace } = project;
  const verb = verbOf(change);
  const edited = new Set(all.flatMap(({ kind, path }) => (kind ? [] : path)));
  const paths = everythingAt(workspace.tree, change.path).flatMap(({ path }) =>
    edited.has(path) ? [] : path,
  );
  const shown = (path: string, text: string): Shown =>
    change.to === undefined
      ? { path, verb, before: text }
      : { path, verb, to: pathAfter(all, path), before: text, after: text };
  if (paths.length > MOST_FILES) return [shown(change.path, `(A folder of ${count(paths.length, 'file')})`)];
  return paths.map((path) => {
    const { text = '\0' } = workspace.document(path) ?? {};
    return shown(path, text.includes('\0') ? '(Not a text file)' : text);
  });
}

function shownOf(project: Project, change: FileChange, all: readonly FileChange[]): Shown[] {
  const { path, kind, before, after } = change;
  // The folder of a new skill shows through its files.
  if (kind === 'folder') return [];
  if (kind === 'move') return moved(project, change, all);
  const to = pathAfter(all, path);
  const own = { path, verb: verbOf(change), before: textOf(before), after: textOf(after) };
  return [to === path ? own : { ...own, to, verb: 'changed and moved' }];
}

/** Every file that a change touches, with Skillwright's own records last. */
export function previewOf(project: Project, changes: readonly FileChange[]): PlanView['files'] {
  return changes
    .flatMap((change) => shownOf(project, change, changes))
    .toSorted((a, b) => Number(contains(STORE, a.path)) - Number(contains(STORE, b.path)))
    .map((file) => ({ ...file, uri: project.uriOf(file.path) }));
}

/** An export's archive as the files in it. It is one that we have just made, so it is safe to unpack. */
export const unpacked = (changes: readonly FileChange[]): FileChange[] =>
  changes.flatMap((change): FileChange | FileChange[] => {
    if (!change.after || !/\.(?:zip|skill)$/i.test(change.path) || changes.length > 1) return change;
    return Object.entries(unzipSync(change.after))
      .filter(([name]) => !name.endsWith('/'))
      .map(([name, after]) => ({ path: child(change.path, name), before: undefined, after }));
  });
