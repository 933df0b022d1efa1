import { edit } from '../../changes/operations';
import { itemsOf } from '../../documents/list-items';
import { unsafeFix, type Check } from '../check';
import { verdictOn } from '../verdict';

export const quotedGlobs: Check = {
  code: 'frontmatter/quoted-globs',
  summary: "A Cursor rule's globs are in quotes or in a list.",
  why: 'In tests by its users, Cursor keeps quotes as part of the pattern and reads a block list as empty.',
  remedy: 'Write the globs on one line, without quotes or brackets, and with commas between them.',
  example: { '.cursor/rules/types.mdc': '---\nglobs: "src/**/*.ts"\n---\n\nPrefer const.\n', 'src/a.ts': '' },
  runsOnCopies: 'links',
  *artifact({ artifact, document, frontmatter, path }) {
    const entry = frontmatter.get('globs');
    const verdict = verdictOn(artifact, ({ parser }) => parser?.dressedGlobs);
    const globs = itemsOf(document, entry).map(({ text }) => text);
    if (!entry || !verdict || !globs.length || frontmatter.flag('alwaysApply')) return;
    const written = document.slice(entry.span);
    if (!/^["'[-]/.test(written)) return;
    const isFlowList = written.startsWith('[');
    const effect = isFlowList
      ? "Cursor's docs do not use a list here, and it may not match any file"
      : verdict.sentence;
    const bare = { start: entry.keySpan.end, end: entry.span.end, text: `: ${globs.join(',')}` };
    yield {
      span: entry.span,
      severity: isFlowList ? 'info' : verdict.severity,
      message: `${effect}. Write the globs without quotes or brackets, with commas between them.`,
      fixes: [unsafeFix('Write the globs as plain text', edit(path, bare))],
    };
  },
};
