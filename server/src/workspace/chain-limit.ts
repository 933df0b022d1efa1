import type { Format } from '../hosts/types';
import type { Workspace } from './workspace';

/** The bytes that a host reads of its memory files together, as the project's settings leave it. */
export function chainLimitOf(workspace: Workspace, { chainLimit }: Format): number {
  if (!chainLimit) return Infinity;
  const { file, key } = chainLimit.setting;
  const [, given] = new RegExp(`^${key} *= *([\\d_]+)`, 'm').exec(workspace.document(file)?.text ?? '') ?? [];
  return given ? Number(given.replaceAll('_', '')) : chainLimit.bytes;
}
