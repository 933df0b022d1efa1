import type { Document } from '../../documents/document';
import { spanAt } from '../../documents/text';
import { quote } from '../../support/wording';
import { edit } from '../../changes/operations';
import { quoted } from '../../documents/frontmatter-edits';
import { readingBy } from '../../documents/host-reading';
import { EXAMPLE_SKILL, safeFix, unsafeFix, type Check } from '../check';

const PROSE_KEYS = ['description', 'when_to_use', 'argument-hint'];

/** The rest of the line at `offset`, and the indented lines that wrap from it. */
function lostAfter({ text }: Document, offset: number): string {
  return /^.*(?:\r?\n[ \t]+\S.*)*/.exec(text.slice(offset, offset + 4000))?.[0].trimEnd() ?? '';
}

export const cutValue: Check = {
  code: 'frontmatter/cut-value',
  summary: 'A bare description is cut short at " #", or loses a first word that starts with "&" or "!".',
  why: 'YAML takes that part for a comment or a label, so the agent never sees it.',
  remedy: 'Put the whole value in quotes.',
  example: {
    [EXAMPLE_SKILL]: '---\nname: payroll\ndescription: Use when wages go to the #finance channel.\n---\n',
  },
  runsOnCopies: 'links',
  *artifact({ artifact, document, frontmatter, path }) {
    if (artifact.targets.every(({ format }) => !format.parser || format.parser.literal)) return;
    for (const { key, keySpan, style, value, span } of frontmatter.entries) {
      if (!PROSE_KEYS.includes(key) || style !== 'plain' || typeof value !== 'string') continue;
      const before = document.text.slice(keySpan.end, span.start);
      const [, word] = /^\s*:\s+((?:&|!(?!!))\S*)\s+$/.exec(before) ?? [];
      // Some parsers fail on an unknown tag, and the host then reads the line another way.
      const dropsTags = artifact.targets.some(
        ({ format: { parser } }) => !parser?.library && !parser?.repair?.byLine,
      );
      // A repair of some other slip may put this value in quotes as well.
      const isKept = artifact.targets.every(
        ({ format }) => word && String(readingBy(document, format)?.[key]).startsWith(word),
      );
      if (
        word &&
        !isKept &&
        (dropsTags || word.startsWith('&')) &&
        !document.text.includes(`*${word.slice(1)}`)
      ) {
        const start = keySpan.end + before.indexOf(word);
        yield {
          span: spanAt(start, word.length),
          severity: 'warning',
          message: `YAML reads a first word that starts with "${word.charAt(0)}" as a label, so the agent never sees ${quote(word)}. Put the value in quotes.`,
          fixes: [
            safeFix(
              'Put the value in quotes',
              edit(path, { start, end: span.end, text: quoted(`${word} ${value}`) }),
            ),
          ],
        };
        continue;
      }
      const rest = lostAfter(document, span.end);
      // With a space after it, the sign mostly starts a comment that is meant as one.
      if (!/^\s+#(?:\S| (?:\d|of\b))/.test(rest)) continue;
      const end = span.end + rest.length;
      const fix = /[.!?]$/.test(value) ? unsafeFix : safeFix;
      yield {
        span: { start: span.end + rest.indexOf('#'), end },
        severity: 'warning',
        message: `" #" starts a YAML comment, so the agent never sees this part of "${key}". Put the value in quotes.`,
        fixes: [
          fix(
            'Put the value in quotes',
            edit(path, { start: span.start, end, text: quoted(value + rest.replace(/\s*\n\s*/g, ' ')) }),
          ),
        ],
      };
    }
  },
};
