import GithubSlugger from 'github-slugger';
import { memoize } from '../support/collections';
import type { Document } from './document';
import type { Heading } from './markdown';

/** Each heading under the anchor that GitHub gives it. */
export const anchorsIn = memoize((document: Document): Map<string, Heading> => {
  const slugger = new GithubSlugger();
  const shown = (title: string): string => title.replace(/\]\([^)]{0,300}\)|<\/?\w{1,20}>/g, '');
  const { headings, nestedHeadings } = document.markdown;
  const inOrder = [...headings, ...nestedHeadings].sort((a, b) => a.start - b.start);
  return new Map(inOrder.map((heading) => [slugger.slug(shown(heading.title)), heading]));
});

const squash = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** Renderers disagree on punctuation, and an agent reads past it, so only letters and digits count. */
const spellingsIn = memoize((document: Document): Set<string> => {
  const others = document.text.matchAll(
    /^#{1,6} (.{1,200})|\b(?:id|name)=["']([^"']{1,200})|\{#([\w-]{1,200})\}/gm,
  );
  const titles = [...others].flatMap(([whole, title, ...ids]) => [
    title,
    ...ids,
    /\{#([\w-]+)\}|id="([^"]+)/.exec(whole)?.slice(1).join(''),
  ]);
  return new Set([...anchorsIn(document).keys(), ...titles].map((text = '') => squash(text)));
});

export function hasAnchor(document: Document, name: string): boolean {
  return (
    /^(?:top|L\d+(?:-L?\d+)?)$/.test(name) ||
    anchorsIn(document).has(name) ||
    spellingsIn(document).has(squash(name))
  );
}
