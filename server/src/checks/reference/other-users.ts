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
import type { Inventory } from '../../workspace/inventory';
import { trackedData } from '../../workspace/tracked';
import type { Workspace } from '../../workspace/workspace';

// Who else may use a bundled file that SKILL.md does not lead to.

const BUILD_FILE =
  /^(?:package\.json|pyproject\.toml|makefile|justfile|taskfile\.ya?ml|dockerfile|.*\.config\.\w+)$/i;
const TOOL_FOLDERS = ['scripts', 'hooks', 'bin', '.github/workflows'];
const MOST_TOOL_FILES = 200;
const PAGE_FOLDER = /^(?:references?|resources|rules)?$/;

function buildFilesIn({ tree }: Workspace, folder: string): string[] {
  const filesIn = (one: string): string[] =>
    [...tree.entries(one).values()].flatMap(({ name, kind }) => (kind === 'file' ? child(one, name) : []));
  return [
    ...filesIn(folder).filter((file) => BUILD_FILE.test(baseName(file))),
    ...TOOL_FOLDERS.flatMap((name) => filesIn(child(folder, name))).filter((file) => !isMarkdown(file)),
  ].slice(0, MOST_TOOL_FILES);
}

const subAgentsOf = trackedData((_, { artifacts }: Inventory) =>
  artifacts.filter(({ kind }) => kind === 'agent' || kind === 'command').map(({ path }) => path),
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
    ...subAgentsOf(workspace, workspace.inventory).filter((path) => contains(skill.scope, path)),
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
