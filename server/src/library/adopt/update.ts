import { plan } from '../../changes/plan';
import { restoreLineEnds } from '../../changes/text-change';
import { decode } from '../../documents/encoding';
import { withLineEnds } from '../../documents/text';
import { unique } from '../../support/collections';
import { UserError } from '../../support/errors';
import { merge } from '../../support/merge';
import { join } from '../../support/paths';
import { quote } from '../../support/wording';
import { hashOf } from '../../sync/outputs';
import { isText } from '../../workspace/all-files';
import type { Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { serializeStored } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { fetchSource } from './fetch';
import { reviewed, type ReviewedPlan } from './install';
import { installedFiles, itemsIn } from './items';
import { adoptionOf, requireAdoption } from './records';

/** Brings in what upstream changed since the install. Where both sides changed the same lines, the local file stays unless `overwrites`. */
export async function planUpdate(
  workspace: Workspace,
  artifact: Artifact,
  root: string,
  overwrites = false,
): Promise<ReviewedPlan & { conflicts: string[] }> {
  const { file, record } = requireAdoption(workspace, artifact);
  const fetched = await fetchSource(record.source, root, root);
  const item = itemsIn(fetched).find(({ kind, name }) => name === record.name && kind === artifact.kind);
  if (!item) throw new UserError(`${record.source} no longer has ${quote(record.name)}.`);
  const upstream = installedFiles(item, record.path);
  const [installed, fresh] = [
    new Map(Object.entries(record.files)),
    adoptionOf(item, upstream, record.path, fetched),
  ];
  const conflicts: string[] = [];
  const result = plan(workspace, `Update ${nameOf(workspace, artifact)}`, (staged) => {
    const notes = unique([...installed.keys(), ...upstream.keys()]).flatMap((name) => {
      const path = join(record.path, name);
      const [base, theirs, local] = [installed.get(name), upstream.get(name), staged.readBytes(path)];
      const [theirHash, localHash] = [theirs && hashOf(theirs.bytes), local && hashOf(local)];
      if (theirHash === base?.hash || theirHash === localHash) return [];
      const [localText, theirText] = [
        local && isText(decode(local)) ? decode(local).text : undefined,
        fresh.files[name]?.text,
      ];
      const merged =
        localHash !== base?.hash &&
        base?.text !== undefined &&
        localText !== undefined &&
        theirText !== undefined
          ? merge(base.text, withLineEnds(localText, '\n'), theirText)
          : undefined;
      if (merged !== undefined) {
        staged.putText(path, restoreLineEnds(localText ?? '', merged));
        return `${path} keeps your edits, and gets upstream's.`;
      }
      if (localHash === base?.hash || overwrites) {
        staged.put(path, theirs?.bytes, theirs?.isExecutable);
        return localHash === base?.hash ? [] : `${path} loses your edits.`;
      }
      conflicts.push(path);
      if (base) fresh.files[name] = base;
      else delete fresh.files[name];
      return `${path} was changed in the same place here and upstream, so yours stays.`;
    });
    if (JSON.stringify(fresh.files) !== JSON.stringify(record.files))
      staged.put(file, serializeStored(fresh));
    return notes.length || staged.changes.length ? notes : ['It is up to date.'];
  });
  return { ...reviewed(workspace, result), conflicts };
}
