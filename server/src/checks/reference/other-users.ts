import { memoize } from '../../support/collections';
import {
  baseName,
  child,
  contains,
  isMarkdown,
  parent,
  relative,
  selfAndAncestors,
} from '../../support/paths';
import { folderOf, type Artifact } from '../../workspace/artifact';
import { bundledFiles } from '../../workspace/bundle';
import { question } from '../../workspace/facts';
import type { Inventory } from '../../workspace/inventory';
import type { Workspace } from '../../workspace/workspace';

// Who else may use a bundled file that SKILL.md does not lead to.

const BUILD_FILE =
  /^(?:package\.json|pyproject\.toml|makefile|justfile|taskfile\.ya?ml|dockerfile|.*\.config\.\w+)$/i;
const TOOL_FOLDERS = ['scripts', 'hooks', 'bin', '.github/workflows'];
const MOST_TOOL_FILES = 200;
const PAGE_FOLDER = /^(?:references?|resources|rules)?$/;

const buildFilesIn = question('build files', ({ tree }, folder): string[] => {
  const filesIn = (one: string): string[] =>
    [...tree.entries(one).values()].filter(({ kind }) => kind === 'file').map(({ name }) => child(one, name));
  return [
    ...filesIn(folder).filter((file) => BUILD_FILE.test(baseName(file))),
    ...TOOL_FOLDERS.flatMap((name) => filesIn(child(folder, name))).filter((file) => !isMarkdown(file)),
  ].slice(0, MOST_TOOL_FILES);
});

const everySubAgent = memoize(({ artifacts }: Inventory) =>
  artifacts.filter(({ kind }) => kind === 'agent' || kind === 'command').map(({ path }) => path),
);
const subAgentsIn = question('sub-agents', ({ inventory }, scope) =>
  everySubAgent(inventory).filter((path) => contains(scope, path)),
);

/** Without the files that a build, a workflow, a script of the repository or a sub-agent names. */
export function withoutToolFiles(workspace: Workspace, skill: Artifact, files: readonly string[]): string[] {
  const folder = folderOf(skill);
  const textsOf = (paths: readonly string[]): string[] =>
    paths.flatMap((path) => workspace.document(path)?.text ?? []);
  const inside = textsOf(
    bundledFiles(workspace, skill).filter(
      (file) =>
        BUILD_FILE.test(baseName(file)) || /^(?:agents|hooks|commands)\//.test(relative(folder, file)),
    ),
  );
  const outside = textsOf([
    ...selfAndAncestors(parent(folder)).flatMap((above) => buildFilesIn(workspace, above)),
    ...subAgentsIn(workspace, skill.scope),
  ]).filter((text) => text.includes(baseName(folder)));
  const texts = [...inside, ...outside];
  return files.filter((file) => !texts.some((text) => text.includes(baseName(file))));
}

/** Whether only the agent could have a use for it. People and programs use scripts and data too. */
export function isForTheAgent(skill: Artifact, file: string): boolean {
  const path = relative(folderOf(skill), file);
  const [top = ''] = parent(path).split('/');
  return isMarkdown(file) && PAGE_FOLDER.test(top) && !/^[A-Z_-]+\.md$|^_/.test(path);
}
