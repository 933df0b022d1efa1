import type { FileChange } from '../../../changes/change-set';
import { workspaceAfter } from '../../../changes/plan';
import { describeFinding } from '../../../checks/compare-findings';
import { everyFinding } from '../../../checks/run';
import { groupBy, unique } from '../../../support/collections';
import { selfAndAncestors } from '../../../support/paths';
import { list } from '../../../support/wording';
import { Workspace } from '../../../workspace/workspace';
import type { RiskSign } from './sign';

/** One line for each reason in each file. */
export function describeSigns(signs: readonly RiskSign[]): string[] {
  const groups = groupBy(signs, ({ risk, path, reason }) => `${risk} ${path} ${reason}`);
  return [...groups.values()].map(([{ risk, path, line, reason, text }, ...more]) => {
    const lines = more.map((sign) => String(sign.line));
    const others = lines.length ? ` (also on line ${list(lines, 'and', 5)})` : '';
    return `${risk}: ${path}:${line} ${reason}${text && `: ${text}`}${others}`;
  });
}

/** What the high signs say, each once. */
export const harmsIn = (signs: readonly RiskSign[]): string[] =>
  unique(signs.filter(({ risk }) => risk === 'high').map(({ reason }) => reason));

/** The faults that the new files would have in this library, and their overlaps with it. They do not set the risk. */
export function findingsAfter(
  before: Workspace,
  changes: readonly FileChange[],
  homes: readonly string[],
): string[] {
  const written = new Set(changes.map(({ path }) => path));
  const isHome = new Set(homes);
  const { files, options } = workspaceAfter(before, changes);
  // With the focus on them, they are read even where git ignores them.
  const after = new Workspace(files, { ...options, focus: [...(options.focus ?? []), ...homes] });
  const lines = everyFinding(after).flatMap((finding) => {
    const { code, severity } = finding;
    const path = after.tree.realPath(finding.path);
    const isNew = written.has(path) && selfAndAncestors(path).some((folder) => isHome.has(folder));
    const isRated = /^(?:sync\/|security\/(?!home-path))/.test(code);
    const isWorthSaying = severity !== 'info' || code.includes('overlap');
    return isNew && !isRated && isWorthSaying ? describeFinding({ ...finding, path }) : [];
  });
  return unique(lines);
}

export const highRiskWarning = (names: readonly string[]): string =>
  `${list(names)} ${names.length === 1 ? 'is' : 'are'} high risk. Go ahead only if you have read the lines marked "high" and trust the source.`;
