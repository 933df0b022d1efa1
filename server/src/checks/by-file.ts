import { compareText, getOrCreate, memoize } from '../support/collections';
import { SEVERITY_RANK } from '../support/severity';
import type { Inventory } from '../workspace/inventory';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { compareFindings, type Finding } from './finding';
import { weighedByPlace } from './proportion';
import { withSettings } from './settings';

// An edit changes the findings of a few files, so only theirs are weighed and sorted again.

/** A fault in a file that is linked to from several places is reported once, where it is worst. */
function withoutRepeats(real: string, all: readonly Finding[]): Finding[] {
  if (all.length < 2) return [...all];
  const seen = new Map<string, Finding[]>();
  return all
    .toSorted((a, b) => Number(a.path !== real) - Number(b.path !== real))
    .filter((finding) => {
      const { code, range, path, severity, message } = finding;
      const others = getOrCreate(
        seen,
        `${code} ${range.start.line} ${range.start.character}`,
        (): Finding[] => [],
      );
      const isRepeat = others.some((other) =>
        other.path === path
          ? other.message === message
          : SEVERITY_RANK[other.severity] >= SEVERITY_RANK[severity],
      );
      return !isRepeat && others.push(finding);
    })
    .sort(compareFindings);
}

/** The findings in one real file. */
class FileFindings {
  /** While the findings are gathered. */
  next: Finding[] = [];
  distinct: Finding[] = [];
  /** Whether a finding names it by another path. */
  isLinked = false;
  #reported: readonly Finding[] = [];

  constructor(readonly real: string) {}

  takeNext(): void {
    const { next } = this;
    this.next = [];
    if (next.length === this.#reported.length && next.every((one, at) => one === this.#reported[at])) return;
    this.#reported = next;
    this.distinct = withoutRepeats(this.real, next);
    shownIn.cells.get(this)?.invalidate();
  }

  /** As their place, the config and the comments in the file want them. */
  shown(workspace: Workspace): readonly Finding[] {
    return shownIn(workspace, this);
  }
}

const shownIn = tracked((workspace, { distinct }: FileFindings) =>
  withSettings(
    workspace,
    distinct.flatMap((finding) => weighedByPlace(workspace, finding) ?? []),
  ),
);

const filesIn = memoize((_inventory: Inventory) => ({
  byPath: new Map<string, FileFindings>(),
  byRealPath: new Map<string, FileFindings>(),
  inOrder: [] as FileFindings[],
}));

/** Sorts all that the checks report into files, in the order of their real paths. */
export function filesWith(
  workspace: Workspace,
  reported: readonly (readonly Finding[])[],
): readonly FileFindings[] {
  const files = filesIn(workspace.inventory);
  const fileAt = (path: string): FileFindings => {
    const real = workspace.tree.realPath(path);
    const file = getOrCreate(files.byRealPath, real, () => new FileFindings(real));
    file.isLinked ||= path !== real;
    files.byPath.set(path, file);
    return file;
  };
  for (const findings of reported)
    for (const finding of findings)
      (files.byPath.get(finding.path) ?? fileAt(finding.path)).next.push(finding);
  if (files.inOrder.length < files.byRealPath.size)
    files.inOrder = [...files.byRealPath.values()].sort((a, b) => compareText(a.real, b.real));
  for (const file of files.inOrder) file.takeNext();
  return files.inOrder;
}
