import type { Operation } from '../../changes/operations';
import type { HostFormat } from '../../hosts';
import { placementsOf, type Placement } from '../../hosts/locations';
import { baseName, child, contains, parent, relative, selfAndAncestors } from '../../support/paths';
import { quote, slug } from '../../support/wording';
import { folderOf, isLoose, SKILL_FILE } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { exampleSkill, unsafeFix, type Check } from '../check';

function whereItLooks({ location }: Placement, below: string, isNested: boolean): string {
  const isHidden = /(?:^|\/)\./.test(below);
  if (!location.pattern.includes('**') && !/^\.[^/]*\/$/.test(below))
    return 'looks exactly one folder below skills/';
  if (isNested) return "does not look inside another skill's folder";
  return isHidden
    ? 'does not look in a folder whose name starts with a dot'
    : `looks at most ${location.mostFolders} folders below skills/`;
}

export const wrongDepth: Check = {
  code: 'discovery/wrong-depth',
  summary: 'A skill lies where its host does not look: too deep below `skills/`, or under a dot folder.',
  why: 'Claude Code, Gemini CLI and VS Code look exactly one folder down, and Codex six.',
  remedy: "Move the skill's folder directly under `skills/`, with a name that does not start with a dot.",
  example: { '.claude/skills/finance/payroll/SKILL.md': exampleSkill('') },
  *artifact({ workspace, artifact, path }) {
    const [, skills, below] = /^((?:.*\/)?\.\w+\/skills)\/(.*)SKILL\.md$/.exec(path) ?? [];
    if (skills === undefined || /^[^./][^/]*\/$/.test(below ?? '')) return;
    const { tree, inventory } = workspace;
    const folder = folderOf(artifact);
    const outer = selfAndAncestors(parent(folder))
      .filter((above) => contains(skills, above) && above !== skills)
      .map((above) => workspace.document(child(above, SKILL_FILE)))
      .find(Boolean);
    const home = child(
      skills,
      below ? baseName(folder).replace(/^\.+/, '') : slug(nameOf(workspace, artifact)),
    );
    const finds = (reader: HostFormat): boolean =>
      artifact.placements.some((one) => one.reader === reader) && !(outer && reader.format.skipsNestedSkills);
    const finder = placementsOf(child(home, SKILL_FILE), []).find(
      ({ reader, location }) =>
        (artifact.targets.includes(reader) || (isLoose(artifact) && !location.shared)) && !finds(reader),
    );
    // A page that the outer skill leads to is read on demand.
    if (!finder || outer?.text.includes(`${baseName(folder)}/`)) return;
    if (inventory.artifacts.some((other) => other.path !== path && tree.realPath(other.path) === path))
      return;
    const files = inventory.files.filter((file) => (below ? contains(folder, file) : file === path));
    const moves = files.map((file): Operation => ({
      type: 'rename',
      path: file,
      to: child(home, relative(folder, file)),
    }));
    yield {
      severity: 'warning',
      message: `${finder.reader.host.label} ${whereItLooks(finder, below ?? '', outer !== undefined)}, so it never finds this skill. Move it to ${quote(`${home}/`)}.`,
      fixes: tree.entry(home) ? [] : [unsafeFix(`Move it to ${home}/`, ...moves)],
    };
  },
};
