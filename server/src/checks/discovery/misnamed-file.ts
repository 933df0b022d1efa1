import { KIND_NOUNS } from '../../hosts';
import { NEAR_MISSES } from '../../hosts/near-misses';
import { baseName, child, contains, parent } from '../../support/paths';
import { quote } from '../../support/wording';
import { classify, isLoose, SKILL_FILE } from '../../workspace/artifact';
import type { Inventory } from '../../workspace/inventory';
import { tracked } from '../../workspace/tracked';
import { exampleSkill, unsafeFix, type Check, type Report } from '../check';

const FOR_PEOPLE = /(?:^|\/)(?:readme|index|licen[sc]e|changelog|contributing|_)[^/]*$/i;

const misnamedIn = tracked((workspace, inventory: Inventory): (Report & { path: string })[] =>
  inventory.files.flatMap((path) => {
    const isCandidate = /\.(?:md[cx]?|markdown|txt|yml)$/i.test(path) && !FOR_PEOPLE.test(path);
    const miss = isCandidate ? NEAR_MISSES.find(({ pattern }) => pattern.test(path)) : undefined;
    const known = inventory.byPath.get(path);
    if (!miss || known?.placements.length || inventory.isIgnored(path)) return [];
    const to = path.replace(miss.pattern, miss.to);
    const meant = to === path || workspace.tree.entry(to) ? undefined : classify(to, inventory.plugins, []);
    if (!meant || (miss.needsFrontmatter && !workspace.document(path)?.frontmatter.entries.length)) return [];
    if (meant.kind === 'skill-metadata' && !inventory.byPath.has(child(parent(parent(path)), SKILL_FILE)))
      return [];
    // A file that another one names is meant to be read on demand.
    const neighbours =
      meant.kind === 'skill'
        ? []
        : inventory.artifacts.filter((one) => one.kind === 'memory' || contains(parent(path), one.path));
    if (neighbours.some((one) => workspace.document(one.path)?.text.includes(baseName(path)))) return [];
    const who = isLoose(meant) ? 'No agent loads' : `${meant.targets[0].host.label} does not load`;
    const where = to.toLowerCase() === path.toLowerCase() ? ' on a system that heeds letter case' : '';
    const shown = parent(to) === parent(path) ? baseName(to) : to;
    return {
      path,
      severity: 'warning',
      message: `${who} this ${KIND_NOUNS[meant.kind]} under this name${where}. Rename it to ${quote(shown)}.`,
      fixes: [unsafeFix(`Rename it to ${shown}`, { type: 'rename', path, to })],
    };
  }),
);

export const misnamedFile: Check = {
  code: 'discovery/misnamed-file',
  summary: "A file's name or folder just misses the one that its host looks for.",
  why: 'The host never loads it, and says nothing.',
  example: { '.claude/skills/payroll/skill.md': exampleSkill('') },
  library: (workspace) => misnamedIn(workspace, workspace.inventory),
};
