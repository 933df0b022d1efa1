import type { Document } from '../../documents/document';
import { LIST_ITEM, type Heading } from '../../documents/markdown';
import { insertion, touches, type TextEdit } from '../../documents/text';
import { dot } from '../../meaning/vectors';
import { meaningOf } from '../../meaning/words';
import { maxBy, memoize, sum } from '../../support/collections';
import { patternWith } from '../../support/patterns';
import { contentStems } from '../../support/words';
import { syncedSpanIn } from '../../workspace/sync-state';
import { BANS, coverage, keyWordsOf } from './statements';

/** A heading's own lines, without its sub-sections. */
export interface Section {
  heading?: Heading;
  lines: number[];
}

const FURTHER_READING = /examples?|references?|resources|see also|related/;
const ABOUT_THE_FILE = /changelog|history|contents|licen[sc]e|when to (?:use|activate)/;
const NOT_FOR_GUIDELINES = patternWith('i')`\b(?:${FURTHER_READING}|${ABOUT_THE_FILE})\b`;
const GENERAL =
  /\b(?:rules|guidelines|conventions|principles|instructions|practices|requirements|standards|style|notes|do|always)\b/i;

/** "What not to test" lists things rather than deeds, so it is no place for a ban. */
export const BARE_BAN = /^\W*(?:do not|don'?ts?|never|avoid|what not to do)\W*$/i;

function sectionsOf(document: Document): Section[] {
  const { headings, lineKinds } = document.markdown;
  const headingAt = new Map(headings.map((heading) => [heading.line, heading]));
  const sections: Section[] = [{ lines: [] }];
  const synced = syncedSpanIn(document);
  lineKinds.forEach((kind, line) => {
    if (synced && touches(synced, document.lineSpan(line).start)) return;
    const heading = headingAt.get(line);
    if (heading) sections.push({ heading, lines: [] });
    else if (kind === 'text' || kind === 'code' || kind === 'fence') sections.at(-1)?.lines.push(line);
  });
  return sections.filter(({ heading, lines }) => heading || lines.length);
}

const isItem = (document: Document, line: number): boolean =>
  document.markdown.lineKinds[line] === 'text' && LIST_ITEM.test(document.lineText(line));

const meaningsOf = memoize((document: Document) =>
  sectionsOf(document).map((section) => {
    const lines = section.lines.map((line) => document.lineText(line));
    const title = keyWordsOf(section.heading?.title ?? '');
    const words = keyWordsOf(lines.join(' '));
    return { section, title, words, vector: meaningOf([...title, ...title, ...words]), lines };
  }),
);

/** How much each section is about `topic`. */
export function sectionFits(
  document: Document,
  topic: string,
): { section: Section; fit: number; lines: string[] }[] {
  const wanted = keyWordsOf(topic);
  const meaning = meaningOf(wanted);
  return meaningsOf(document).map(({ section, title, words, vector, lines }) => ({
    section,
    lines,
    fit: dot(meaning, vector) + 0.5 * coverage(wanted, words) + 0.5 * coverage(title, wanted),
  }));
}

/** The section in which a guideline on `topic` belongs. Only a ban may go under a heading such as "Don't". */
export function bestSection(document: Document, topic: string, isBan = false): Section | undefined {
  return maxBy(sectionFits(document, topic), ({ section, fit, lines }) => {
    const name = section.heading?.title ?? '';
    const isUnfit =
      NOT_FOR_GUIDELINES.test(name) ||
      (BANS.test(name) && !(isBan && BARE_BAN.test(name))) ||
      lines.length === 0;
    const bullets = lines.filter((line) => /^\s*[-*+] /.test(line)).length;
    // A table, a block of code or a procedure is no place for a guideline.
    const isOther = lines.some((line) => /^\s*(?:\||```|\d+[.)] )/.test(line)) && bullets === 0;
    const isHome = BANS.test(name) || (GENERAL.test(name) && !(isBan && /^(?:do|always)\b/i.test(name)));
    return (
      fit + 0.2 * Number(bullets > 0) + 0.15 * Number(isHome) - 0.2 * Number(isOther) - 100 * Number(isUnfit)
    );
  })?.section;
}

/** Each list in a section: its outermost items, and its last line. */
function listsIn(document: Document, { lines }: Section): { items: number[]; last: number }[] {
  const lists: { items: number[]; last: number; indent: number }[] = [];
  let current: (typeof lists)[number] | undefined;
  for (const line of lines) {
    const indent = document.lineText(line).search(/\S|$/);
    const isLazy = line === (current?.last ?? NaN) + 1 && document.markdown.lineKinds[line] === 'text';
    const isInFence = document.markdown.lineKinds[line] === 'code' && line === (current?.last ?? NaN) + 1;
    if (isItem(document, line) && (!current || indent <= current.indent)) {
      if (!current) lists.push((current = { items: [], last: line, indent }));
      current.items.push(line);
    } else if (!current || (indent <= current.indent && !isLazy && !isInFence)) current = undefined;
    if (current) current.last = line;
  }
  return lists;
}

export function endOfSection(document: Document, section: Section | undefined): number {
  const last = section?.lines.at(-1);
  return last === undefined
    ? (section?.heading?.end ?? document.text.trimEnd().length)
    : document.lineSpan(last).end;
}

/** Adds `guideline` to the section, as the next item of its list where it has one. */
export function addToSection(document: Document, section: Section | undefined, guideline: string): TextEdit {
  const wanted = new Set(contentStems(guideline));
  const shared = (line: number): number =>
    contentStems(document.lineText(line)).filter((stem) => wanted.has(stem)).length;
  const list = section && maxBy(listsIn(document, section), ({ items }) => sum(items.map(shared)));
  const lastItem = list?.items.at(-1);
  const sentence = /[.!?:]$/.test(guideline) ? guideline : `${guideline}.`;
  if (!list || lastItem === undefined) {
    const end = endOfSection(document, section);
    return insertion(document.text, end, end ? `\n\n${sentence}` : `${sentence}\n`);
  }

  const [, indent = '', marker = '-', space = ' ', checkbox] =
    LIST_ITEM.exec(document.lineText(lastItem)) ?? [];
  const texts = list.items.map((line) => document.lineText(line).trim());
  const countsUp = list.items.length < 2 || !texts.at(-2)?.startsWith(marker);
  const next = marker.replace(/\d+/, (number) => String(Number(number) + Number(countsUp)));
  const endsWithStop = texts.filter((text) => /[.!]$/.test(text)).length * 2 >= texts.length;
  const isLoose = list.items.length > 1 && document.lineText(lastItem - 1).trim() === '';
  const item = `${indent}${next}${space}${checkbox ? '[ ] ' : ''}${endsWithStop ? sentence : guideline.replace(/(?<!\.)\.$/, '')}`;
  return insertion(document.text, document.lineSpan(list.last).end, `${isLoose ? '\n' : ''}\n${item}`);
}
