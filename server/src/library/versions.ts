import { pathAfter, sameContent, type Content } from '../changes/change-set';
import { recordsOfHistory } from '../changes/history';
import { plan, type Plan } from '../changes/plan';
import { inverseOf } from '../changes/steps';
import { UserError } from '../support/errors';
import { contentId } from '../support/hash';
import { baseName, child, parent } from '../support/paths';
import { quote } from '../support/wording';
import { SKILL_FILE } from '../workspace/artifact';
import type { Workspace } from '../workspace/workspace';

/** A text that a skill or rule has had. */
export interface Version {
  /** `current`, `vN` for Codi's copies, and otherwise from the content. */
  id: string;
  label: string;
  time: string | null;
  bytes: Uint8Array;
}

/** Newest first: from our own changes, then from Codi's `versions` folder. */
export function versionsOf({ files, tree }: Workspace, path: string): Version[] {
  const version = (bytes: Content, label: string, time: string | null, id?: string): Version[] =>
    bytes ? [{ id: id ?? contentId([Buffer.from(bytes).toString('base64')], 6), label, time, bytes }] : [];
  let earlier = path;
  const ours = recordsOfHistory(files).flatMap(({ title, time, changes }) => {
    // Its texts from before a rename count too.
    earlier = pathAfter(changes.filter(({ kind }) => kind === 'move').map(inverseOf), earlier);
    return changes
      .filter((change) => !change.kind && change.path === earlier)
      .flatMap(({ before, after }) => [
        ...version(after, `After "${title}"`, time),
        ...version(before, `Before "${title}"`, time),
      ]);
  });
  const folder = child(parent(path), 'versions');
  const codis = [...tree.entries(folder).keys()]
    .flatMap((name) => (baseName(path) === SKILL_FILE ? (/^v(\d+)\.SKILL\.md$/.exec(name)?.[1] ?? []) : []))
    .sort((a, b) => Number(b) - Number(a))
    .flatMap((number) =>
      version(
        files.readBytes(child(folder, `v${number}.SKILL.md`)),
        `Codi's version ${number}`,
        null,
        `v${number}`,
      ),
    );
  const own = [...version(files.readBytes(path), 'Current', null, 'current'), ...ours];
  return [
    ...own.filter((one, at) => own.findIndex(({ bytes }) => sameContent(bytes, one.bytes)) === at),
    ...codis,
  ];
}

export function versionAt(workspace: Workspace, path: string, id: string): Version {
  const found = versionsOf(workspace, path).find((version) => version.id === id);
  if (!found) throw new UserError(`${path} has no version ${quote(id)}.`);
  return found;
}

export const planRestore = (workspace: Workspace, path: string, id: string): Plan =>
  plan(workspace, `Restore ${path}`, (staged) => staged.put(path, versionAt(workspace, path, id).bytes));
