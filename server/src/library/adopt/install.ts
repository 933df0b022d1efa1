import { plan, type Plan } from '../../changes/plan';
import { formatOf, HOSTS } from '../../hosts';
import type { HostId } from '../../hosts/types';
import { UserError } from '../../support/errors';
import { contentId } from '../../support/hash';
import { join, parent } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { stageCatalogEntries, today } from '../../sync/catalog';
import { placeFor } from '../../workspace/places';
import { serializeStored } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import type { Fetched } from './fetch';
import { installedFiles, itemsIn } from './items';
import { ADOPTED, adoptionOf } from './records';
import { HIGH_RISK, reviewOf, type Risk, type RiskSign } from './risk';

export type ReviewedPlan = Plan & { risk: Risk; signs: RiskSign[] };

export function reviewed(workspace: Workspace, unreviewed: Plan): ReviewedPlan {
  const { risk, signs, notes } = reviewOf(workspace, unreviewed.changes);
  return {
    ...unreviewed,
    risk,
    signs,
    notes: [...(unreviewed.changes.length ? notes : []), ...unreviewed.notes],
    acknowledgement: risk === 'high' ? HIGH_RISK : undefined,
  };
}

export function planAdopt(
  workspace: Workspace,
  fetched: Fetched,
  { host, only = [] }: { host?: HostId; only?: readonly string[] } = {},
): ReviewedPlan {
  const all = itemsIn(fetched);
  if (all.length === 0) throw new UserError(`${fetched.source} holds no SKILL.md, and no rules folder.`);
  const unknown = only.find((name) => !all.some((item) => item.name === name));
  if (unknown)
    throw new UserError(
      `${fetched.source} has no ${quote(unknown)}. It has ${list(
        all.map(({ name }) => name),
        'and',
        20,
      )}.`,
    );
  const items = all.filter(({ name }) => only.length === 0 || only.includes(name));
  const result = plan(
    workspace,
    `Adopt ${list(
      items.map(({ name }) => name),
      'and',
      2,
    )}`,
    (staged) => {
      const notes = items.flatMap((item) => {
        if (item.kind === 'rule' && host && !formatOf(host, 'rule'))
          return `${HOSTS[host].label} has no rule files, so ${quote(item.name)} is left out.`;
        const path = placeFor(workspace, item.kind, item.name, host);
        const home = item.kind === 'skill' ? parent(path) : path;
        if (workspace.tree.findIgnoringCase(home))
          return `${home} exists, and is left as it is. If it was adopted, update it instead.`;
        const files = installedFiles(item, home);
        for (const [name, { bytes, isExecutable }] of files)
          staged.put(join(home, name), bytes, isExecutable);
        staged.put(
          `${ADOPTED}/${item.name}-${contentId([home], 6)}.json`,
          serializeStored(adoptionOf(item, files, home, fetched)),
        );
        return [];
      });
      if (staged.changes.length === 0) throw new UserError(notes.slice(0, 3).join(' '));
      stageCatalogEntries(workspace, staged, { installed_from: fetched.source, installed_date: today() });
      return notes;
    },
  );
  return reviewed(workspace, result);
}
