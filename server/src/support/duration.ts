import { UserError } from './errors';
import { oneLine, quote } from './wording';

const HOUR = 3_600_000;
const UNITS: [RegExp, number][] = [
  [/^h(?:ours?|rs?)?$/, HOUR],
  [/^d(?:ays?)?$/, 24 * HOUR],
  [/^w(?:eeks?|ks?)?$/, 7 * 24 * HOUR],
  [/^mo(?:nths?)?$/, 30 * 24 * HOUR],
  [/^y(?:ears?|rs?)?$/, 365 * 24 * HOUR],
];
const NUMBERS = 'one two three four five six seven eight nine ten'.split(' ');

const amountIn = (word: string | undefined): number =>
  word && word !== 'a' && word !== 'an' ? NUMBERS.indexOf(word) + 1 : 1;

/** When a window starts, from "1 week", "3d", "last month", a date, or "all". */
export function startOfWindow(since: string, now = Date.now()): number {
  const text = oneLine(since.slice(0, 100))
    .toLowerCase()
    .replace(/^(?:the )?(?:last|past) | ago$/g, '');
  if (text === 'all') return 0;
  const [, digits, word, unit = ''] =
    /^(?:(\d{1,4}(?:\.\d{1,2})?) ?|([a-z]+) )?([a-z]+)$/.exec(text === 'yesterday' ? '2d' : text) ?? [];
  const amount = digits ? Number(digits) : amountIn(word);
  const length = UNITS.find(([spelling]) => spelling.test(unit))?.[1];
  if (length && amount) return now - amount * length;
  const start = /^\d{4}-\d\d-\d\d/.test(text) ? Date.parse(text.toUpperCase()) : NaN;
  if (Number.isNaN(start))
    throw new UserError(
      `${quote(since)} is not a time period. Write it as "1 week", "3 days", 2026-12-01 or "all".`,
    );
  return start;
}
