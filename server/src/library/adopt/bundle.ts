import { UserError } from '../../support/errors';
import { formatNumber } from '../../support/wording';

export interface BundleFile {
  bytes: Uint8Array;
  isExecutable: boolean;
  /** Its permissions, where they keep it from other users. */
  privateMode?: number;
}

/** Files from elsewhere, in memory, by their paths. Nothing of them is on disk or has run. */
export type Bundle = Map<string, BundleFile>;

export const MOST_BUNDLE_BYTES = 50 * 1024 * 1024;
export const MOST_ENTRIES = 5000;

/** Counts entries before they are read, and throws as soon as a limit is passed. */
export class Allowance {
  #entries = 0;
  #bytes = 0;

  constructor(private readonly complaint: (excess: string) => string) {}

  spend(bytes: number, entries = 1): void {
    this.#entries += entries;
    this.#bytes += bytes;
    if (this.#entries > MOST_ENTRIES)
      throw new UserError(this.complaint(`more than ${formatNumber(MOST_ENTRIES)} entries`));
    if (this.#bytes > MOST_BUNDLE_BYTES) throw new UserError(this.complaint('more than 50 MB unpacked'));
  }
}
