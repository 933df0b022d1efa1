import type { Comparison } from '../../protocol';
import { count, list } from '../../support/wording';

export const SCOPE =
  'Each agent is asked in a temporary copy that holds only the saved skills, commands and sub-agents of the root folder, with an empty home folder. So this does not cover settings, plugins, rules, memory files, projects in subfolders or your own skills.';

export function agentSummary(comparisons: readonly Comparison[]): string {
  if (comparisons.length === 0) return 'It has nothing to load here.';
  const having = (actual: Comparison['actual']): number =>
    comparisons.filter((one) => one.actual === actual).length;
  const disagreements = comparisons.filter(({ disagrees }) => disagrees).length;
  const parts = [
    `Loaded ${having('loaded')} of ${count(comparisons.length, 'file')}`,
    ...(having('shadowed') ? [`used a file of the same name in place of ${having('shadowed')}`] : []),
    ...(having('unknown') ? [`gave no information on ${having('unknown')}`] : []),
  ];
  return `${list(parts)}. ${disagreements ? count(disagreements, 'disagreement') : 'No disagreement'}.`;
}
