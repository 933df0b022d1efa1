import { contentOf, wordsIn } from '../meaning/words';
import type { Indexed } from './indexed';

/** As many skills as this are "many". */
export const MANY = 5;
const LEAST_OTHERS = 2;
const WORK = '(?:task|request|question|message|prompt|response|conversation|session|work)s?';
const EVERYTHING = new RegExp(
  String.raw`\b(?:any|all|every) ((?:[\w-]+ ){0,2})${WORK}(?=[.,;:]|$| -| —| or )|\bfor (?:anything|everything)(?=[.,;:]|$)`,
  'i',
);

/** Words such as "any coding task", unless they name a subject that this skill has to itself. */
export function catchAllOf({ split, neighbours }: Indexed): string | undefined {
  const [phrase, subject = ''] = EVERYTHING.exec(split.claimed.join(' ')) ?? [];
  if (!phrase) return undefined;
  const isShared = contentOf(wordsIn(subject)).every(
    ({ stem }) =>
      /^(?:code|develop|softwar|program|engin|user)$/.test(stem) ||
      neighbours.filter(({ entry }) => entry.profile.stems.has(stem)).length >= MANY,
  );
  return isShared && neighbours.length >= LEAST_OTHERS ? phrase : undefined;
}
