import type { Operation } from '../../changes/operations';
import { placementsOf } from '../../hosts/locations';
import { baseName, child, contains, parent, relative, selfAndAncestors } from '../../support/paths';
import { quote, slug } from '../../support/wording';
import { folderOf, SKILL_FILE } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { exampleSkill, unsafeFix, type Check } from '../check';

export const wrongDepth: Check = {
  code: 'discovery/wrong-depth',
  summary: 'A skill is not exactly one folder below `skills/`, where its host looks.',
  why: 'Most hosts do not search folders that group skills.',
  example: { '.claude/skills/finance/payroll/SKILL.md': exampleSkill('') },
  *artifact({ workspace, artifact, path }) {
    const [, skills, below] = /^((?:.*\/)?\.\w+\/skills)\/(.*)SKILL\.md$/.exec(path) ?? [];
    if (skills === undefined || artifact.placements.some(({ location }) => !location.shared)) return;
    const { tree, inventory } = workspace;
    const folder = folderOf(artifact);
    const isInSkill = selfAndAncestors(parent(folder)).some(
      (above) => contains(skills, above) && tree.isFile(child(above, SKILL_FILE)),
    );
    const isLinkedTo = inventory.artifacts.some(
      (other) => other !== artifact && tree.realPath(other.path) === path,
    );
    const home = child(skills, below ? baseName(folder) : slug(nameOf(workspace, artifact)));
    const [finder] = placementsOf(child(home, SKILL_FILE), []).filter(({ location }) => !location.shared);
    if (!finder || isInSkill || isLinkedTo) return;
    const files = inventory.files.filter((file) => (below ? contains(folder, file) : file === path));
    const moves = files.map((file): Operation => ({
      type: 'rename',
      path: file,
      to: child(home, relative(folder, file)),
    }));
    yield {
      severity: 'warning',
      message: `${finder.reader.host.label} looks exactly one folder below skills/, so it never finds this skill. Move it to ${quote(`${home}/`)}.`,
      fixes: tree.entry(home) ? [] : [unsafeFix(`Move it to ${home}/`, ...moves)],
    };
  },
};
