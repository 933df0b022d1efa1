import type { FeedbackRecord } from './record';

export type Decision = 'resolved' | 'dismissed';

/** One observation, with its repeats. */
export interface FeedbackItem extends Omit<FeedbackRecord, 'path' | 'session' | 'resolved'> {
  id: string;
  status: 'open' | Decision;
  count: number;
  /** In how many sessions it came up. */
  occasions: number;
  records: FeedbackRecord[];
  /** Items of like meaning that are settled with it. */
  alike?: FeedbackItem[];
}
