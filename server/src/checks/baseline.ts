import type { ChangeSet } from '../changes/change-set';
import { stagedOver } from '../changes/plan';
import { compareText, getOrCreate, groupBy, isRecord } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { contentId } from '../support/hash';
import { isInHome } from '../support/paths';
import { redact } from '../support/secrets';
import { oneLine } from '../support/wording';
import type { Inventory } from '../workspace/inventory';
import { parseStored } from '../workspace/parse-stored';
import { serializeStored, STORE } from '../workspace/stored';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import type { Finding } from './finding';

export const BASELINE_PATH = `${STORE}/baseline.json`;

/** The text of its line rather than its number, so that a finding is known again after edits elsewhere. */
export function anchorOf(workspace: Workspace, { code, path, range }: Finding): string {
  const isAboutFile = code.startsWith('size/') || range.end.line + range.end.character === 0;
  return isAboutFile ? '' : oneLine(redact(workspace.document(path)?.lineText(range.start.line) ?? ''));
}

/** Stored, so it must not change. */
const fingerprintOf = (workspace: Workspace, finding: Finding): string =>
  `${finding.code} ${contentId([anchorOf(workspace, finding)], 8)}`;

/** The known findings by path, or why the file cannot be used. */
export const readBaseline = tracked((workspace, _inventory: Inventory): Map<string, string[]> | Error => {
  const loaded = workspace.tree.entry(BASELINE_PATH) ? workspace.load(BASELINE_PATH) : undefined;
  if (loaded instanceof Error) return loaded;
  try {
    const { findings = {} } = parseStored(loaded?.text ?? '{}');
    if (!isRecord(findings)) throw new UserError('its "findings" is not a map');
    return new Map(Object.entries(findings).map(([path, known]) => [path, [known].flat().map(String)]));
  } catch (error) {
    return new Error(causeOf(error));
  }
});

export function withoutBaseline(workspace: Workspace, findings: readonly Finding[]): Finding[] {
  const baseline = readBaseline(workspace, workspace.inventory);
  if (baseline instanceof Error || baseline.size === 0) return [...findings];
  const left = new Map<string, string[]>();
  return findings.filter((finding) => {
    const known = getOrCreate(left, finding.path, () => [...(baseline.get(finding.path) ?? [])]);
    const at = known.length ? known.indexOf(fingerprintOf(workspace, finding)) : -1;
    if (at >= 0) known.splice(at, 1);
    return at < 0;
  });
}

/** Records `findings` as known. What is known of paths that `isRenewed` leaves out is kept. */
export function planBaseline(
  workspace: Workspace,
  findings: readonly Finding[],
  isRenewed: (path: string) => boolean,
): ChangeSet {
  const old = readBaseline(workspace, workspace.inventory);
  if (old instanceof Error)
    throw new UserError(`${BASELINE_PATH} cannot be used: ${old.message}. Fix or delete it first.`);
  const byPath = groupBy(
    findings.filter(({ path }) => !isInHome(path)),
    ({ path }) => path,
  );
  const fresh = [...byPath].map(
    ([path, own]) => [path, own.map((finding) => fingerprintOf(workspace, finding)).sort()] as const,
  );
  const entries = [...[...old].filter(([path]) => !isRenewed(path)), ...fresh].sort((a, b) =>
    compareText(a[0], b[0]),
  );
  const staged = stagedOver(workspace);
  staged.put(BASELINE_PATH, serializeStored({ findings: Object.fromEntries(entries) }));
  return { title: 'Update the baseline', changes: staged.changes };
}
