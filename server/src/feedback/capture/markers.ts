import { oneLine } from '../../support/wording';

export interface Marker {
  artifact: string;
  category: string;
  text: string;
}

export const MARKER_WORD = '-OBSERVATION:';
const OPENING = /\[(?:CODI|SKILLWRIGHT)-OBSERVATION:|^[ \t]{0,9}(?:```|~~~)/gm;
const LONGEST = 2000;
const PLACEHOLDER = /^(?:<[^>]*>|\{[^}]*\}|\.{3}|…|artifact(?:-name)?|category)$/i;

/** The bracket that closes a marker's text. Where brackets do not pair up, the last one on the line. */
function closingIn(rest: string): number {
  let depth = 1;
  for (const { 0: bracket, index } of rest.matchAll(/[[\]]/g)) {
    depth += bracket === '[' ? 1 : -1;
    if (depth === 0) return index;
  }
  return (rest.split('\n')[0] ?? '').lastIndexOf(']');
}

/** The observations in what an agent wrote. One in a fence, or quoted within a sentence, is only shown. */
export function markersIn(message: string): Marker[] {
  if (!message.includes(MARKER_WORD)) return [];
  const markers: Marker[] = [];
  const openings = [...message.matchAll(OPENING)];
  let isFenced = false;
  openings.forEach(({ 0: opening, index }, at) => {
    if (opening[0] !== '[') isFenced = !isFenced;
    if (opening[0] !== '[' || isFenced) return;
    const start = index + opening.length;
    const rest = message.slice(start, Math.min(start + LONGEST, openings[at + 1]?.index ?? Infinity));
    const end = closingIn(rest);
    const [artifact = '', category = '', ...words] = rest.slice(0, Math.max(0, end)).split('|');
    const marker = {
      artifact: oneLine(artifact),
      category: oneLine(category),
      text: oneLine(words.join('|')),
    };
    const isQuoted = /[^\s>*-] ?[`"“']$/.test(message.slice(Math.max(0, index - 3), index));
    if (
      !isQuoted &&
      [marker.artifact, marker.category, marker.text].every((part) => part && !PLACEHOLDER.test(part))
    )
      markers.push(marker);
  });
  return markers;
}

/** A marker's text may end with `| rule: …` and `| replaces: …`. They are stored with it, as an older hook does too. */
export function partsOf(whole: string): { text: string; rule?: string; replaces?: string } {
  const [text = '', ...fields] = whole.split(/ ?\| ?(?=(?:rule|replaces):)/i);
  const field = (name: string): string | undefined => {
    const value = fields
      .find((one) => one.toLowerCase().startsWith(name))
      ?.slice(name.length)
      .trim();
    return value && !PLACEHOLDER.test(value) ? value.replace(/^["“]([^"“”]*)["”]$/, '$1') : undefined;
  };
  return { text: text || whole, rule: field('rule:'), replaces: field('replaces:') };
}
