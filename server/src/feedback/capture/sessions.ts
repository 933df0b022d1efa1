import { contentId } from '../../support/hash';
import type { Files } from '../../workspace/files';
import { parseStored } from '../../workspace/parse-stored';
import { STORE } from '../../workspace/stored';
import { textsIn, timestampIn, type FeedbackProblem } from '../record';
import { readJsonFolder } from '../sources/json-folder';

export const SESSIONS = `${STORE}/sessions`;

/** What one session with an agent came to, without its text. */
export interface Session {
  id: string;
  time: string;
  /** One entry for each use. */
  skills: string[];
  /** The user's short requests for which no skill started. */
  requests: string[];
  /** The commands that the agent ran, in order, without their arguments. */
  commands: string[];
}

export const sessionPath = (id: string): string => `${SESSIONS}/${contentId([id])}.json`;

export function storedSessions(files: Files): { records: Session[]; problems: FeedbackProblem[] } {
  return readJsonFolder(files, SESSIONS, (text) => {
    const { id, time, skills, requests, commands } = parseStored(text);
    return [
      {
        id: String(id),
        time: timestampIn(time) ?? '',
        skills: textsIn(skills),
        requests: textsIn(requests),
        commands: textsIn(commands),
      },
    ];
  });
}
