import type { Plan } from '../changes/plan';
import { planSetUp } from '../sync/set-up';
import type { SyncSettings } from '../sync/sources';
import { serializeStored } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import { adoptionAt } from './adopt/records';

/** Sets up sync. What was adopted is updated in the source from then on. */
export const planSetUpSync = (workspace: Workspace, settings: Partial<SyncSettings>): Plan =>
  planSetUp(workspace, settings, (staged, from, to) => {
    const adoption = adoptionAt(workspace, from);
    if (adoption) staged.put(adoption.file, serializeStored({ ...adoption.record, path: to }));
  });
