import { restoreLineEnds } from '../../changes/text-change';
import { decode, encode } from '../../documents/encoding';
import { withLineEnds } from '../../documents/text';
import { merge } from '../../support/merge';
import { hashOf } from '../../sync/outputs';
import { isText } from '../../workspace/all-files';
import type { BundleFile } from './bundle';
import type { InstalledFile } from './records';

export interface Sides {
  base?: InstalledFile;
  local?: BundleFile;
  theirs?: BundleFile;
}

export type FileUpdate =
  | { outcome: 'unchanged' | 'conflict' }
  /** Without `file`, it is removed. */
  | { outcome: 'taken' | 'merged' | 'overwritten'; file?: BundleFile };

/** Upstream's bit if upstream changed it, else the user's. An earlier record has no bit, and then it is only added. */
function executableAfter({ base, local, theirs }: Sides): boolean {
  const theirBit = theirs?.isExecutable ?? false;
  if (!local) return theirBit;
  if (base?.isExecutable === undefined) return local.isExecutable || theirBit;
  return theirBit === base.isExecutable ? local.isExecutable : theirBit;
}

function mergedBytes({ base, local, theirs }: Sides): Uint8Array | undefined {
  if (base?.text === undefined || !local || !theirs) return undefined;
  const mine = decode(local.bytes);
  const other = decode(theirs.bytes);
  if (!isText(mine) || !isText(other)) return undefined;
  const merged = merge(base.text, withLineEnds(mine.text, '\n'), withLineEnds(other.text, '\n'));
  return merged === undefined ? undefined : encode({ ...mine, text: restoreLineEnds(mine.text, merged) });
}

/** What becomes of one file, from what was installed, what is here and what upstream has. */
export function updateOf(sides: Sides, overwrites: boolean): FileUpdate {
  const { base, local, theirs } = sides;
  const isExecutable = executableAfter(sides);
  const theirHash = theirs && hashOf(theirs.bytes);
  const localHash = local && hashOf(local.bytes);
  if (theirHash === base?.hash || theirHash === localHash) {
    const changesBit = local && theirs && isExecutable !== local.isExecutable;
    return changesBit ? { outcome: 'taken', file: { ...local, isExecutable } } : { outcome: 'unchanged' };
  }
  const file = theirs && { ...theirs, isExecutable, privateMode: local?.privateMode ?? theirs.privateMode };
  if (localHash === base?.hash) return { outcome: 'taken', file };
  const bytes = mergedBytes(sides);
  if (bytes) return { outcome: 'merged', file: { bytes, isExecutable } };
  return overwrites ? { outcome: 'overwritten', file } : { outcome: 'conflict' };
}
