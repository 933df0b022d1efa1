import type { Document } from '../../documents/document';
import { headingAbove } from '../../documents/markdown';
import { quote } from '../../support/wording';
import { contentStems } from '../../support/words';
import type { Derivation } from './derivation';
import { addToSection, bestSection } from './placement';

const NEGATION = /\b(?:not|never|no|avoid|without|instead of|rather than)\b|n't\b/i;

/** The content words on each side of the first negation: "A, not B" is not "B, not A". */
function sidesOf(text: string): [wanted: string[], unwanted: string[]] {
  const at = text.search(NEGATION);
  const meaningful = (part: string): string[] =>
    contentStems(part.replace(NEGATION, '')).filter((stem) => stem !== 'us' && stem !== 'don');
  return at < 0 ? [meaningful(text), []] : [meaningful(text.slice(0, at)), meaningful(text.slice(at))];
}

/** The line that says all that `guideline` does, if there is one. */
export function lineThatSays(document: Document, guideline: string): number | undefined {
  const [wanted, unwanted] = sidesOf(guideline);
  if (wanted.length + unwanted.length === 0) return undefined;
  const line = document.markdown.lineKinds.findIndex((kind, index) => {
    if (kind !== 'text') return false;
    const text = document.lineText(index);
    const title = headingAbove(document.markdown, document.lineSpan(index).start)?.title ?? '';
    if (/^\W*(?:bad|wrong)\b|❌/i.test(text) || (NEGATION.test(title) && !NEGATION.test(text))) return false;
    return [text, ...text.split(/[.;] | — /)].some((sentence) => {
      const [says, forbids] = sidesOf(sentence);
      const isAbout = says.length + forbids.length <= 3 * (wanted.length + unwanted.length);
      return (
        isAbout &&
        wanted.every((stem) => says.includes(stem)) &&
        unwanted.every((stem) => forbids.includes(stem))
      );
    });
  });
  return line < 0 ? undefined : line;
}

/** `topic` is all that is known of what the guideline is about. */
export function deriveGuideline(document: Document, guideline: string, topic: string): Derivation {
  const present = lineThatSays(document, guideline);
  if (present !== undefined) {
    const reason = `Line ${present + 1} says this already.`;
    return { outcome: 'present', reason, edits: [], offset: document.lineSpan(present).start };
  }
  const section = bestSection(document, topic);
  const edit = addToSection(document, section, guideline);
  const where = section?.heading
    ? ` under ${quote(section.heading.title)}, the section nearest to its subject`
    : '';
  return { outcome: 'edit', reason: `Adds it as a guideline${where}.`, edits: [edit], offset: edit.start };
}

/** A line that asks for what `guideline` forbids, or forbids what it asks for. */
export function lineThatOpposes(document: Document, guideline: string): number | undefined {
  const clash = (asked: string[], banned: string[]): boolean => {
    const [a, b] = [new Set(asked), new Set(banned)];
    const shared = [...a].filter((stem) => b.has(stem)).length;
    return shared > 0 && shared >= 0.75 * Math.min(a.size, b.size) && (shared > 1 || a.size + b.size <= 3);
  };
  const [wanted, unwanted] = sidesOf(guideline);
  const line = document.markdown.lineKinds.findIndex((kind, index) => {
    if (
      kind !== 'text' ||
      NEGATION.test(headingAbove(document.markdown, document.lineSpan(index).start)?.title ?? '')
    )
      return false;
    return document
      .lineText(index)
      .split(/[.;] /)
      .map(sidesOf)
      .some(
        ([says, forbids]) =>
          (clash(says, unwanted) && !clash(forbids, unwanted)) ||
          (clash(wanted, forbids) && !clash(unwanted, forbids)),
      );
  });
  return line < 0 ? undefined : line;
}
