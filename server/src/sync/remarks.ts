import { HOSTS } from '../hosts';
import type { HostId } from '../hosts/types';
import { groupBy, unique } from '../support/collections';
import { list } from '../support/wording';

/** What one host loses of one source. The text completes a sentence that starts with the host's name. */
export interface Remark {
  host: HostId;
  name: string;
  text: string;
}

/** One note for each sentence, with the sources that it holds for. */
export const describeRemarks = (remarks: readonly Remark[]): string[] =>
  [...groupBy(remarks, ({ host, text }) => `${HOSTS[host].label} ${text}`)]
    .map(([sentence, own]) => `${sentence}: ${list(unique(own.map(({ name }) => name)), 'and', 3)}.`)
    .sort();
