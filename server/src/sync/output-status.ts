import type { OutputRecord } from '../workspace/sync-state';
import type { Output } from './copies';

export type SyncStatus = 'synced' | 'stale' | 'drifted' | 'missing';

export interface OutputStatus {
  path: string;
  status: SyncStatus;
  source?: string;
  /** Undefined where its source is gone, or Codi writes it. */
  expected?: Output;
  record?: OutputRecord;
  /** Of what is there now. */
  hash?: string;
  isCodis?: boolean;
  /** For a file of MCP servers: the entries that have this status, or why the file cannot be used. */
  servers?: { names: string[]; fault?: string };
}
