import { KIND_NOUNS } from '../../hosts';
import { NEAR_MISSES, type NearMiss } from '../../hosts/near-misses';
import { baseName, child, contains, parent } from '../../support/paths';
import { quote } from '../../support/wording';
import { classify, isLoose, SKILL_FILE, type Artifact } from '../../workspace/artifact';
import type { Inventory } from '../../workspace/inventory';
import { tracked } from '../../workspace/tracked';
import type { Workspace } from '../../workspace/workspace';
import { exampleSkill, unsafeFix, type Check, type Report } from '../check';

const FOR_PEOPLE = /(?:^|\/)(?:readme|index|licen[sc]e|changelog|contributing|_)[^/]*$/i;

function meantBy(workspace: Workspace, path: string, miss: NearMiss): Artifact | undefined {
  const { inventory, tree } = workspace;
  const to = path.replace(miss.pattern, miss.to);
  if (to === path || tree.entry(to) || (FOR_PEOPLE.test(path) && !miss.needsIdentity)) return undefined;
  const meant = classify(to, inventory.plugins, []);
  if (!meant || !(miss.needsFrontmatter || miss.needsIdentity)) return meant;
  const frontmatter = workspace.document(path)?.frontmatter;
  const isMeant = miss.needsIdentity
    ? frontmatter?.get('name') && frontmatter.get('description') && !baseName(path).startsWith('_')
    : frontmatter?.entries.length;
  return isMeant ? meant : undefined;
}

const misnamedIn = tracked((workspace, inventory: Inventory): (Report & { path: string })[] =>
  inventory.files.flatMap((path) => {
    if (!/\.(?:md[cx]?|markdown|txt|yml)$/i.test(path)) return [];
    if (inventory.byPath.get(path)?.placements.length) return [];
    const miss = NEAR_MISSES.find((one) => one.pattern.test(path) && meantBy(workspace, path, one));
    const meant = miss && meantBy(workspace, path, miss);
    if (!meant || inventory.isIgnored(path)) return [];
    const to = meant.path;
    if (meant.kind === 'skill-metadata' && !inventory.byPath.has(child(parent(parent(path)), SKILL_FILE)))
      return [];
    // A file that another one names is meant to be read on demand.
    const neighbours =
      meant.kind === 'skill'
        ? []
        : inventory.artifacts.filter((one) => one.kind === 'memory' || contains(parent(path), one.path));
    if (neighbours.some((one) => workspace.document(one.path)?.text.includes(baseName(path)))) return [];
    const who = isLoose(meant) ? 'No agent loads' : `${meant.targets[0].host.label} does not load`;
    const where = to.toLowerCase() === path.toLowerCase() ? ' on a case-sensitive system' : '';
    const shown = parent(to) === parent(path) ? baseName(to) : to;
    const problem = `${who} this ${KIND_NOUNS[meant.kind]} under this name${where}.`;
    if (miss.form)
      return {
        path,
        severity: 'warning',
        message: `${problem} Rewrite it in ${miss.form}, as ${quote(shown)}.`,
      };
    return {
      path,
      severity: 'warning',
      message: `${problem} Rename it to ${quote(shown)}.`,
      fixes: [unsafeFix(`Rename it to ${shown}`, { type: 'rename', path, to })],
    };
  }),
);

export const misnamedFile: Check = {
  code: 'discovery/misnamed-file',
  summary: "A file's name or folder just misses the one that its host looks for.",
  why: 'The host never loads it, and says nothing.',
  remedy:
    "Rename or move the file as the message says. If it is not meant for an agent, move it out of the agent's folder.",
  example: { '.claude/skills/payroll/skill.md': exampleSkill('') },
  library: (workspace) => misnamedIn(workspace, workspace.inventory),
};
