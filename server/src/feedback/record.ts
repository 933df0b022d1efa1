import { patternWith } from '../support/patterns';
import { oneLine } from '../support/wording';

export type FeedbackSeverity = 'high' | 'medium' | 'low';

export const FEEDBACK_SEVERITY_RANK: Record<FeedbackSeverity, number> = { low: 1, medium: 2, high: 3 };

/** An edit that an agent proposes, and the ids of the feedback that it answers. */
export interface Draft {
  edits: { find: string; replace: string }[];
  answers: string[];
}

/** One observation, as one source stored it. */
export interface FeedbackRecord {
  source: string;
  /** The file that holds it. */
  path: string;
  /** The project folder that it was made in. */
  scope: string;
  /** The skill or rule that it is about, by name. Untrusted, like all of its text. */
  artifact: string | null;
  category: string;
  severity: FeedbackSeverity;
  text: string;
  evidence: string[];
  suggestion?: string;
  /** The line that the suggestion is to replace. */
  replaces?: string;
  draft?: Draft;
  /** A contributed change to one file, by its path within the skill. */
  patch?: { file: string; diff: string };
  /** An agent's verdict on two skills: their names by the ids of their descriptions, and a request that both take. */
  verdict?: { skills: Record<string, string>; request: string | null };
  /** The id of the agent in which it arose, where that is known. */
  host?: string;
  /** ISO 8601 in UTC, or null if the file gives no time. */
  timestamp: string | null;
  /** Records from one session are one occasion, however often they were written. */
  session?: string;
  /** Undefined where the file has no place for a status. */
  resolved?: boolean;
  /** Set if it cannot be tied to this project: the other project's folder, or '' if that is unknown. */
  elsewhere?: string;
  /** It counts in a retrospective, but asks for no edit by itself. */
  isBackground?: boolean;
}

export interface FeedbackProblem {
  path: string;
  message: string;
}

export interface SourceResult {
  records: FeedbackRecord[];
  problems: FeedbackProblem[];
}

export function textIn(value: unknown): string | undefined {
  return (typeof value === 'string' && value.trim()) || undefined;
}

/** Takes a single text for a list of one, as a model may write it. */
export function textsIn(value: unknown): string[] {
  return [value].flat().flatMap((item) => textIn(item) ?? []);
}

export function nameIn(value: unknown): string | undefined {
  return textIn(
    textIn(value)
      ?.normalize('NFC')
      .replace(/[\p{Cc}\p{Cf}]/gu, ''),
  );
}

export function categoryIn(value: unknown): string {
  return oneLine(textIn(value) ?? 'other')
    .toLowerCase()
    .replace(/[\s_]/g, '-');
}

export function severityIn(value: unknown): FeedbackSeverity | undefined {
  const word = textIn(value)?.normalize('NFKC').toLowerCase().replace(/\.$/, '');
  return word === 'high' || word === 'medium' || word === 'low' ? word : undefined;
}

export function severityOfCategory(category: string): FeedbackSeverity {
  if (category === 'user-correction') return 'high';
  return category.startsWith('trigger-') ? 'medium' : 'low';
}

const DATE = /(\d{4})[-/](\d\d)[-/](\d\d)/;
const TIME = /(\d\d)[:-](\d\d)(?:[:-](\d\d)(?:[.,-](\d{1,9}))?)?/;
const ZONE = /(Z|UTC|[+-]\d\d(?::?\d\d)?)/;
const ISO_LIKE = patternWith('i')`^${DATE}(?:[T ]${TIME} ?${ZONE}?)?$`;

/** A time with no zone is taken as UTC, so that every machine ranks it alike. */
export function timestampIn(value: unknown): string | null {
  let time = NaN;
  const text = textIn(value) ?? '';
  const parts = ISO_LIKE.exec(text);
  if (parts) {
    const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] = parts;
    const offset = /^[+-]/.test(zone)
      ? `${zone.slice(0, 3)}:${zone.length > 3 ? zone.slice(-2) : '00'}`
      : 'Z';
    time = Date.parse(
      `${year}-${month}-${day}T${hour}:${minute}:${second}.${fraction.padEnd(3, '0').slice(0, 3)}${offset}`,
    );
  } else if (typeof value === 'number') time = value < 1e11 ? value * 1000 : value;
  else if (/[a-z]{3}.*\d{4}/i.test(text.slice(0, 60)))
    time = Date.parse(/(?:GMT|UTC|[+-]\d{4})/.test(text) ? text : `${text} UTC`);
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? null : date.toISOString();
}
