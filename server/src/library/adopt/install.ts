import { plan, type Plan } from '../../changes/plan';
import type { StagedFiles } from '../../changes/staged-files';
import { UserError } from '../../support/errors';
import { withExecutable } from '../../support/modes';
import { contains, join } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { stageCatalogEntries, today } from '../../sync/catalog';
import { serializeStored } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import type { BundleFile } from './bundle';
import type { Fetched } from './fetch';
import { reviewSource, type Offer, type Review, type Selection } from './offers';
import type { Contents } from './plugin/carry';
import { privateModeOf, recordNamer, type Adoption } from './records';
import type { Missing } from './restore';
import { describeSigns, findingsAfter, highRiskWarning } from './review/report';
import { highestOf, type Risk, type RiskSign } from './review/sign';

export type ReviewedPlan = Plan & { risk: Risk; signs: RiskSign[] };

const PRIVATE_RECORD = 0o600;

export function stageFile(
  staged: StagedFiles,
  path: string,
  { bytes, isExecutable, privateMode }: BundleFile,
): void {
  if (privateMode === undefined) staged.put(path, bytes, isExecutable);
  else staged.putWithMode(path, bytes, withExecutable(privateMode, isExecutable));
}

export function stageRecord(staged: StagedFiles, file: string, record: Adoption, contents: Contents): void {
  const privateMode = privateModeOf(contents) === undefined ? undefined : PRIVATE_RECORD;
  stageFile(staged, file, { bytes: serializeStored(record), isExecutable: false, privateMode });
}

export const riskLine = (risk: Risk): string =>
  `Risk: ${risk}${risk === 'low' ? '. It holds instructions only.' : ''}`;

export function planInstall(workspace: Workspace, offers: readonly Offer[]): Plan {
  const names = offers.map(({ item }) => item.name);
  const recordFileOf = recordNamer(workspace);
  return plan(
    workspace,
    `${offers.every(({ isVerified }) => isVerified) ? 'Install' : 'Adopt'} ${list(names, 'and', 2) || 'missing skills'}`,
    (staged) => {
      for (const { item, home, contents, record, isVerified } of offers) {
        for (const [name, file] of contents.files) stageFile(staged, join(home, name), file);
        for (const name of contents.emptyFolders) staged.putFolder(join(home, name));
        for (const [name, mode] of contents.privateFolders) staged.putFolder(join(home, name), mode);
        if (!isVerified) stageRecord(staged, recordFileOf(item.name, home), record, contents);
      }
      if (offers.length)
        stageCatalogEntries(workspace, staged, (folder) => ({
          installed_from: offers.find(({ home }) => contains(home, folder))?.record.source,
          installed_date: today(),
        }));
    },
  );
}

/** The plan that installs every offer, with the review in its notes. Throws if there is none. */
export function planReviewed(
  workspace: Workspace,
  { offers, obstacles, notes }: Omit<Review, 'source'>,
): ReviewedPlan {
  const reasons = obstacles.map(({ reason }) => reason);
  if (offers.length === 0) throw new UserError(reasons.slice(0, 10).join(' '));
  const result = planInstall(workspace, offers);
  const risk = highestOf(offers);
  const isPack = offers.length > 1;
  const highOnes = offers.filter((offer) => offer.risk === 'high').map(({ item }) => quote(item.name));
  const homes = offers.map(({ home }) => home);
  return {
    ...result,
    risk,
    signs: offers.flatMap(({ signs }) => signs),
    acknowledgement: highOnes.length ? highRiskWarning(highOnes) : undefined,
    notes: [
      riskLine(risk),
      ...offers.flatMap((offer) => [
        ...(isPack ? [`${offer.item.name}: ${offer.risk} risk`] : []),
        ...describeSigns(offer.signs),
        ...offer.contents.notes,
      ]),
      ...findingsAfter(workspace, result.changes, homes),
      ...reasons,
      ...notes,
    ],
  };
}

/** Closes `fetched`. */
export async function planAdopt(
  workspace: Workspace,
  fetched: Fetched,
  selection?: Selection,
): Promise<ReviewedPlan> {
  return planReviewed(workspace, await reviewSource(workspace, fetched, selection));
}

/** Like `planReviewed`, for what `install` found missing, which may be nothing. */
export function planMissing(workspace: Workspace, { offers, faults }: Missing): ReviewedPlan {
  if (offers.length) return planReviewed(workspace, { offers, obstacles: [], notes: faults });
  const notes = faults.length ? faults : ['Nothing is missing.'];
  return { ...planInstall(workspace, []), notes, risk: 'low', signs: [] };
}
