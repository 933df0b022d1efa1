import { UserError } from '../../support/errors';
import { child, contains, isOutside, join, parent, selfAndAncestors } from '../../support/paths';
import { list, quote, slug } from '../../support/wording';
import { classify } from '../../workspace/artifact';
import { defaultNameOf, nameOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import type { Fetched } from './fetch';
import { itemsIn } from './items';
import { isOffer, offerOf, type Offer } from './offers';
import { withSources } from './open-sources';
import { allAdoptions, type Adoption } from './records';
import { riskSignsOf } from './review/rate';
import { highestOf } from './review/sign';
import { lockedSkills, type Locked } from './skills-lock';
import { gitAddressOf, sourceAt } from './source/address';
import { asRecorded, differingFiles } from './upstream';

export interface Missing {
  /** Those that are exactly as recorded are marked `isVerified`. The others are new to this project. */
  offers: Offer[];
  faults: string[];
}

type Open = (source: string) => Promise<Fetched>;

/** A record may have come with a clone, so it can put files only where skills and rules go. */
function assertFitPlace({ tree, config }: Workspace, { path, files }: Adoption): void {
  const real = tree.realPath(path);
  const inSource = config.sync.from !== undefined && contains(child(join(config.sync.from), 'rules'), real);
  const isPlace =
    '' in files
      ? /\.mdc?$/.test(real) && (inSource || classify(path, [], [])?.kind === 'rule')
      : [path, real].every((one) => /(?:^|\/)skills?\/./.test(one));
  if (!isPlace || isOutside(real) || /(?:^|\/)\.git\//i.test(real))
    throw new UserError(`${path} is no place for a skill or rule.`);
  for (const name of Object.keys(files)) {
    const file = join(path, name);
    if (
      selfAndAncestors(parent(file)).some(
        (step) => tree.isFile(step) || tree.entry(step)?.kind === 'broken',
      ) ||
      !contains(real, tree.realPath(file))
    )
      throw new UserError(`A file or a link is in the way of ${file}.`);
  }
}

async function restored(workspace: Workspace, root: string, open: Open, record: Adoption): Promise<Offer> {
  assertFitPlace(workspace, record);
  const { source, commit } = record;
  const fetched = await open(
    commit && gitAddressOf(sourceAt(source, commit), root) ? sourceAt(source, commit) : source,
  );
  const { contents, fresh, item } = await asRecorded(workspace, fetched, record);
  const changed = differingFiles(record, fresh);
  if (changed.length)
    throw new UserError(
      `${list(changed, 'and', 5)} at ${source} no longer ${changed.length > 1 ? 'match' : 'matches'} the recorded hash. To take what is there now, adopt it again.`,
    );
  const home = workspace.tree.realPath(record.path);
  const signs = riskSignsOf(contents.files, home);
  const files = new Map([...contents.files].filter(([name]) => !workspace.tree.entry(join(home, name))));
  return {
    item,
    home,
    contents: { ...contents, files },
    record,
    signs,
    risk: highestOf(signs),
    isVerified: true,
  };
}

async function fromLock(workspace: Workspace, open: Open, { name, source, origin }: Locked): Promise<Offer> {
  const fetched = await open(source);
  const items = await itemsIn(fetched);
  const named = items.filter((one) => one.kind === 'skill' && one.name === slug(name));
  const item = named.find((one) => one.origin === origin) ?? named[0];
  if (!item) throw new UserError(`${fetched.source} no longer has it.`);
  const outcome = await offerOf(workspace, fetched, item, { items });
  if (!isOffer(outcome)) throw new UserError(outcome.reason);
  return outcome;
}

/** Fetches and rates each skill or rule that a record or a lock file names, and that is not here. */
export function reviewMissing(
  workspace: Workspace,
  root: string,
  announce?: (message: string) => void,
): Promise<Missing> {
  const { adoptions, faults: damaged } = allAdoptions(workspace);
  const known = new Set([
    ...adoptions.map(({ record }) => record.name),
    ...workspace.inventory.artifacts
      .filter(({ kind, path }) => kind === 'skill' && !isOutside(path))
      .flatMap((skill) => [nameOf(workspace, skill), defaultNameOf(workspace, skill)]),
  ]);
  const { locked, faults: unread } = lockedSkills(
    workspace,
    (name) => !known.has(name) && !known.has(slug(name)),
  );
  return withSources(root, async (open) => {
    const missing: Missing = { offers: [], faults: [...damaged, ...unread] };
    const attempt = async ({ name, source }: Locked, read: () => Promise<Offer>): Promise<void> => {
      try {
        announce?.(`Fetching ${quote(name)} from ${source}`);
        const offer = await read();
        if (!missing.offers.some(({ home }) => home === offer.home)) missing.offers.push(offer);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        missing.faults.push(`${quote(name)} was not installed. ${error.message}`);
      }
    };
    for (const { record, isThere } of adoptions)
      if (!isThere) await attempt(record, () => restored(workspace, root, open, record));
    for (const entry of locked) await attempt(entry, () => fromLock(workspace, open, entry));
    return missing;
  });
}
