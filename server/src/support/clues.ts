// Many checks look for something rare. One pass over a text tells all of them whether their
// costly pattern could match, in about the time that one such pattern takes.

/** One bit. */
export type Clue = number;

interface Literal {
  text: string;
  clue: Clue;
}

/** For a text that was not scanned. */
export const EVERY_CLUE = -1;

const MOST_CLUES = 31;
/** Five bits of each of three characters. They are the same for a capital and a small letter. */
const SLOTS = 1 << 15;
const next = (slot: number, code: number): number => ((slot << 5) | (code & 31)) & (SLOTS - 1);

/** The literals by their last three characters. The slots point into `groups`, and 0 is none. */
const slots = new Uint8Array(SLOTS);
const groups: Literal[][] = [[]];
let clues = 0;

/** Shows that a text holds one of the `literals`, in any letter case. Each is three or more ASCII characters. */
export function clueOf(...literals: string[]): Clue {
  if (clues === MOST_CLUES) throw new Error('There is no bit left for another clue.');
  const clue = 1 << clues++;
  for (const literal of literals) {
    const slot = [...literal].reduce((before, sign) => next(before, sign.charCodeAt(0)), 0);
    slots[slot] ||= groups.push([]) - 1;
    groups[slots[slot]]?.push({ text: literal.toLowerCase(), clue });
  }
  return clue;
}

function endsAt(text: string, end: number, literal: string): boolean {
  for (let at = literal.length - 1; at >= 0; at--, end--) {
    const code = text.charCodeAt(end);
    if ((code >= 65 && code <= 90 ? code + 32 : code) !== literal.charCodeAt(at)) return false;
  }
  return true;
}

function cluesAt(text: string, end: number, literals: readonly Literal[]): number {
  let found = 0;
  for (const literal of literals)
    if (end >= literal.text.length - 1 && endsAt(text, end, literal.text)) found |= literal.clue;
  return found;
}

/** The bits of all the clues that the text has. */
export function cluesIn(text: string): number {
  let found = 0;
  for (let at = 0, slot = 0; at < text.length; at++) {
    // `next`, written out, since this is the hottest loop of a check.
    slot = ((slot << 5) | (text.charCodeAt(at) & 31)) & 0x7fff;
    if (slots[slot] !== 0) found |= cluesAt(text, at, groups[slots[slot]!]!);
  }
  return found;
}
