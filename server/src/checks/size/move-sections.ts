// Moves sections of a SKILL.md into references/, leaving each heading with a link.

import { edit, type Operation } from '../../changes/operations';
import { anchorsIn } from '../../documents/anchors';
import type { Document } from '../../documents/document';
import { sectionEnd, type Heading } from '../../documents/markdown';
import { referencesIn } from '../../documents/references';
import {
  applyEdits,
  estimateTokens,
  insertion,
  lineEndNear,
  touches,
  type Span,
  type TextEdit,
} from '../../documents/text';
import { child } from '../../support/paths';
import { list, quote, slug } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { unsafeFix, type Fix, type Subject } from '../check';

interface Move {
  heading: Heading;
  /** The section without its heading. */
  content: Span;
}

/** Undefined where the section works only in SKILL.md itself, or where links within the page would break. */
function moveOf(document: Document, heading: Heading): Move | undefined {
  const end = document.text
    .slice(0, sectionEnd(document.markdown, heading, document.text.length))
    .trimEnd().length;
  const content = { start: heading.end, end };
  const text = document.slice(content);
  if (
    !text.trim() ||
    heading.level < 2 ||
    /\$ARGUMENTS|\$\{CLAUDE_|(?:^|\s)!`|^```!|\]\(#|\]\[|^\[[^\]]{1,200}\]: /m.test(text)
  )
    return undefined;
  const isLinkedInto = referencesIn(document).some(({ path, anchor }) => {
    const target = !path && anchor && anchorsIn(document).get(anchor.name);
    return target && target.start > content.start && target.start < end;
  });
  return isLinkedInto ? undefined : { heading, content };
}

function fixFor({ workspace, artifact, path, document }: Subject, moves: readonly Move[]): Fix {
  const taken = new Set<string>();
  const edits: TextEdit[] = [];
  const created = moves.map(({ heading, content }): Operation => {
    const base = slug(heading.title).slice(0, 48) || 'details';
    let name = `references/${base}.md`;
    for (
      let number = 2;
      taken.has(name) || workspace.tree.findIgnoringCase(child(folderOf(artifact), name));
      number++
    )
      name = `references/${base}-${number}.md`;
    taken.add(name);
    const rebased = referencesIn(document)
      .filter(
        ({ form, span, path: target }) =>
          form === 'link' && touches(content, span.start) && !target.startsWith('/'),
      )
      .map(({ span }) => ({
        start: span.start - heading.start,
        end: span.start - heading.start,
        text: '../',
      }));
    edits.push({
      ...insertion(document.text, content.start, `\n\nRead [${name}](${name}).`),
      end: content.end,
    });
    const text =
      applyEdits(document.text.slice(heading.start, content.end), rebased) + lineEndNear(document.text);
    return { type: 'create', path: child(folderOf(artifact), name), text };
  });
  return unsafeFix(
    `Move ${list(
      moves.map(({ heading }) => quote(heading.title)),
      'and',
      3,
    )} to references/`,
    ...created,
    edit(path, ...edits),
  );
}

export function moveSectionFix(subject: Subject, heading: Heading): Fix | undefined {
  const move = moveOf(subject.document, heading);
  return move && fixFor(subject, [move]);
}

/** Moves the largest sections, as few as bring the skill within its limits. */
export function slimmingFixes(subject: Subject): Fix[] {
  const { document, workspace } = subject;
  const { skillLines, skillTokens } = workspace.config.limits;
  const sections = document.markdown.headings.filter(({ level }) => level === 2).slice(0, 100);
  const candidates = sections.flatMap((heading) => moveOf(document, heading) ?? []);
  const moves: Move[] = [];
  let lines = document.lineCount;
  let tokens = estimateTokens(document.body);
  for (const move of candidates.sort(
    (a, b) => b.content.end - b.content.start - (a.content.end - a.content.start),
  )) {
    moves.push(move);
    // The link that is left takes two lines, and some tokens.
    lines -= document.lineAt(move.content.end) - document.lineAt(move.content.start) - 2;
    tokens -= estimateTokens(document.slice(move.content)) - 40;
    if (lines <= skillLines && tokens <= skillTokens) return [fixFor(subject, moves)];
  }
  return [];
}
