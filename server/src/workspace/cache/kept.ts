import type { Artifact } from '../artifact';
import { trackedData, type Tracked } from '../tracked';
import type { Workspace } from '../workspace';

export type Values = Record<string, unknown>;

export const KEPT = new Map<string, Tracked<Artifact, unknown>>();

/**
 * Like `trackedData`, and kept between runs by the cache. The result must come through JSON as it
 * is. `compute` may learn of the workspace only through `workspace`, which notes what was read.
 */
export function kept<V>(
  name: string,
  compute: (workspace: Workspace, artifact: Artifact) => V,
): (workspace: Workspace, artifact: Artifact) => V {
  // JSON has null in place of undefined.
  const valueIn = (values: Values): V => (values[name] ?? undefined) as V;
  const valueOf = trackedData((workspace, artifact: Artifact): V => {
    const values = workspace.cache?.recall(artifact);
    return values && name in values ? valueIn(values) : compute(workspace, artifact);
  });
  KEPT.set(name, valueOf);
  return (workspace, artifact) => {
    // Where nothing changes, a kept value needs no cell.
    const values = workspace.options.reportsOnly ? workspace.cache?.recall(artifact) : undefined;
    return values && name in values ? valueIn(values) : valueOf(workspace, artifact);
  };
}
