import { groupBy } from '../support/collections';
import { SEVERITY_RANK } from '../support/severity';
import { count } from '../support/wording';
import { isLoose } from '../workspace/artifact';
import { skillsAround } from '../workspace/bundle';
import { displayFolderOf, foreignFolderOf, handOutFolderOf, isSetAside } from '../workspace/samples';
import type { Workspace } from '../workspace/workspace';
import type { Finding } from './finding';

// Weighs a finding by where it stands, and by how many like it there are.

/** What this many files do is the library's way, and not a slip in each. */
const HABIT = 5;
const MOST_RELATED = 50;

/** Leaves out test input and vendored code. What is only on display or handed out, which no agent loads here, gets notes. */
export function weighedByPlace({ inventory, options }: Workspace, finding: Finding): Finding | undefined {
  const { path, severity, code } = finding;
  if (code.startsWith('security/') || code.startsWith('sync/')) return finding;
  const [skill] = skillsAround(inventory, path);
  if (isSetAside(foreignFolderOf(skill?.path ?? path), options.focus) && !skill?.placements.length)
    return undefined;
  if (severity === 'info') return finding;
  const isAboutPlace = code.startsWith('size/') || code.startsWith('reference/');
  const folder = skill && isLoose(skill) ? displayFolderOf(skill.path) : undefined;
  const isShown = isSetAside(
    folder ?? (isAboutPlace && !skill ? handOutFolderOf(path) : undefined),
    options.focus,
  );
  return isShown ? { ...finding, severity: 'info' } : finding;
}

/** One finding for what many files do alike. Errors each stop a file from loading, so they stay. */
export function withHabitsFolded(
  findings: readonly Finding[],
  isFree: (finding: Finding) => boolean,
): Finding[] {
  const habitual = findings.filter((one) => one.habit && one.severity !== 'error' && isFree(one));
  const replaced = new Map<Finding, Finding[]>();
  for (const group of groupBy(habitual, ({ code, habit }) => `${code} ${habit?.name}`).values()) {
    const files = new Set(group.map(({ path }) => path)).size;
    if (files < HABIT) continue;
    const [first, ...others] = group.sort((a, b) => SEVERITY_RANK[b.severity] - SEVERITY_RANK[a.severity]);
    for (const other of others) replaced.set(other, []);
    const related = others
      .slice(0, MOST_RELATED)
      .map(({ path, range }) => ({ path, range, message: 'Here too' }));
    const message = `${first.message} The same goes for ${count(files - 1, 'more file')}.`;
    replaced.set(first, [
      { ...first, message, related, severity: first.habit?.isChoice ? 'info' : first.severity },
    ]);
  }
  return replaced.size ? findings.flatMap((finding) => replaced.get(finding) ?? finding) : [...findings];
}
