import { getOrCreate } from '../support/collections';

const SPELLINGS: Record<string, string> = {
  'c#': 'csharp',
  'f#': 'fsharp',
  'c++': 'cpp',
  '.net': ' dotnet',
  'a/b': 'ab',
  '.js': 'js',
};
const ODD_SPELLING = /\b[cf]#|\bc\+\+|\.net\b|\ba\/b\b|\.js\b/g;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const LONGEST_WORD = 40;

let segmenter: Intl.Segmenter | undefined;

const MOST_CACHED = 2000;
const segmentations = new Map<string, string[]>();

/** Slow, and asked of the same run for a sentence and for each of its parts. */
function segmented(run: string): string[] {
  if (segmentations.size > MOST_CACHED) segmentations.clear();
  segmenter ??= new Intl.Segmenter('und', { granularity: 'word' });
  return getOrCreate(segmentations, run, () => [...segmenter!.segment(run)].map(({ segment }) => segment));
}

/** In lower case, without accents on Latin letters. Scripts without spaces are cut into words. */
export function splitWords(text: string): string[] {
  const lower = text.toLowerCase().replace(ODD_SPELLING, (odd) => SPELLINGS[odd] ?? odd);
  if (!/[^ -~\s‐-‧]/.test(lower)) return lower.match(/[a-z0-9]{1,40}/g) ?? [];
  const plain = lower
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+/gu, '')
    .normalize('NFC');
  return (plain.match(/[\p{L}\p{N}\p{M}]+/gu) ?? [])
    .flatMap((word) => (UNSPACED.test(word) ? segmented(word) : word))
    .map((word) => word.slice(0, LONGEST_WORD));
}

/** The rows of a word's longest known pieces, from left to right. Undefined for a word in another script. */
export function piecesOf(word: string, rows: ReadonlyMap<string, number>): number[] | undefined {
  const pieces: number[] = [];
  for (let start = 0, end = word.length; start < word.length;) {
    const row = rows.get((start ? '##' : '') + word.slice(start, end));
    if (row !== undefined) {
      pieces.push(row);
      start = end;
      end = word.length;
    } else if (--end === start) return undefined;
  }
  return pieces;
}
