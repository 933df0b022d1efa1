import type { LogForm } from '../../hosts/types';
import { contentId } from '../../support/hash';
import { redact } from '../../support/secrets';
import { shorten } from '../../support/wording';
import { serializeStored, STORE } from '../../workspace/stored';
import type { FeedbackRecord } from '../record';

export const FEEDBACK_FOLDER = `${STORE}/feedback`;

/** Feedback as we store it. */
export interface Observation extends Pick<FeedbackRecord, 'suggestion' | 'replaces' | 'draft' | 'verdict'> {
  source: 'manual' | 'hook' | 'transcript' | 'agent';
  artifact: string | null;
  category: string;
  text: string;
  evidence?: string[];
  timestamp: string;
  session: string;
  /** The form of the session's transcript, which tells the agent. */
  log?: LogForm;
}

const cleaned = (text: string, most: number): string => shorten(redact(text), most);

/** Its file, without secrets. The name comes from the content, so each is stored once for a session, and no text becomes a path. */
export function fileFor(observation: Observation): { path: string; bytes: Uint8Array } {
  const stored = {
    ...observation,
    artifact: observation.artifact && cleaned(observation.artifact, 300),
    category: cleaned(observation.category, 40),
    text: cleaned(observation.text, 2000),
    evidence: observation.evidence?.map((line) => cleaned(line, 1000)),
    suggestion: observation.suggestion && cleaned(observation.suggestion, 1000),
    replaces: observation.replaces && cleaned(observation.replaces, 1000),
    session: shorten(observation.session, 100),
  };
  const id = contentId([stored.session, stored.artifact ?? '', stored.category, stored.text]);
  return { path: `${FEEDBACK_FOLDER}/${id}.json`, bytes: serializeStored(stored) };
}
