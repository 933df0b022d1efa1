import { UserError } from '../../support/errors';
import type { Workspace } from '../../workspace/workspace';
import { outputOf } from '../copies';
import type { OutputStatus, SyncStatus } from '../output-status';
import { fileStatuses, textWith, type FileStatus } from './entries';
import { wantedServers } from './wanted';

const WORST_FIRST: SyncStatus[] = ['drifted', 'stale', 'missing', 'synced'];

const unusable = (path: string, fault: string): OutputStatus => ({
  path,
  status: 'drifted',
  servers: { names: [], fault },
});

/** The file as it would be if every entry matched its source, for a diff. */
function textInStep(file: FileStatus): string | undefined {
  try {
    return textWith(
      file,
      file.entries.filter(({ status }) => status !== 'synced'),
    );
  } catch (error) {
    if (error instanceof UserError) return file.text;
    throw error;
  }
}

/** One status for each file of servers: that of its worst entry. */
export function serverStatuses(workspace: Workspace): OutputStatus[] {
  const wanted = wantedServers(workspace);
  const { source } = wanted;
  if (wanted.fault) return [unusable(source, wanted.fault)];
  return fileStatuses(workspace, wanted).flatMap((file) => {
    const { path, entries, fault } = file;
    if (fault) return unusable(path, fault);
    const status = WORST_FIRST.find((one) => entries.some((entry) => entry.status === one));
    const names = entries.filter((entry) => entry.status === status).map(({ name }) => name);
    const bytes = Buffer.from(textInStep(file) ?? '');
    return status
      ? { path, status, source, expected: outputOf(path, source, bytes, bytes), servers: { names } }
      : [];
  });
}
