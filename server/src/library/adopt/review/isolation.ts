import { EXAMPLE_SKILL, exampleSkill, type Subject } from '../../../checks/check';
import type { Page } from '../../../checks/pages';
import { memoize } from '../../../support/collections';
import { extension, parent } from '../../../support/paths';
import { isScript } from '../../../workspace/bundle';
import { MemoryFiles } from '../../../workspace/memory-files';
import { Workspace } from '../../../workspace/workspace';
import type { ReadFile } from './sign';

/** A name under which every check reads the file, whatever it is called in the skill. */
function standInFor({ path, role, isMain }: ReadFile): string {
  if (isMain) return EXAMPLE_SKILL;
  const scriptEnding = isScript(path) ? extension(path) : '.sh';
  return `${parent(EXAMPLE_SKILL)}/file${role === 'script' ? scriptEnding : '.md'}`;
}

/** The file in a skill and a workspace of its own, where no ignore file, config or link can hide it. */
export const isolated = memoize((file: ReadFile): { subject: Subject; page: Page } => {
  const path = standInFor(file);
  const files = new MemoryFiles({ [EXAMPLE_SKILL]: exampleSkill(''), [path]: file.document.text });
  const workspace = new Workspace(files);
  const artifact = workspace.inventory.byPath.get(EXAMPLE_SKILL);
  const main = workspace.document(EXAMPLE_SKILL);
  const document = workspace.document(path);
  if (!artifact || !main || !document) throw new Error('the checks could not load it');
  return {
    subject: { workspace, artifact, path: EXAMPLE_SKILL, document: main, frontmatter: main.frontmatter },
    page: { workspace, artifact, path, document },
  };
});
