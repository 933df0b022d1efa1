import { spanAt } from '../../documents/text';
import { error, info, warning } from '../../hosts/fields';
import { exampleSkill, safeFix, type Check } from '../check';
import { verdictOn } from '../verdict';

const BY_DEFAULT = {
  'utf-16': error('reads only UTF-8, and gets nothing but garbled text'),
  legacy: warning('gets garbled text here'),
};
const LONE_RETURNS = warning('may not read the frontmatter');
const COPES = info('reads it, but other agents do not');

export const encoding: Check = {
  code: 'frontmatter/encoding',
  summary: 'The file is not saved as plain UTF-8.',
  why: 'Hosts read UTF-8 only, and some do not find the frontmatter behind a byte-order mark.',
  remedy: 'Save the file as UTF-8 without a byte-order mark, with LF or CRLF line endings.',
  example: { '.agents/skills/payroll/SKILL.md': `\ufeff${exampleSkill('')}` },
  runsOnCopies: 'links',

  *artifact({ artifact, document, frontmatter, path }) {
    const fixes = [safeFix('Save as UTF-8 without a byte-order mark', { type: 'save-as-utf8', path })];
    if (document.encoding !== 'utf-8') {
      const kind = document.encoding === 'unknown' ? 'legacy' : 'utf-16';
      const verdict = verdictOn(artifact, ({ encodings }) =>
        encodings?.[kind] === null && document.byteOrderMark
          ? COPES
          : (encodings?.[kind] ?? BY_DEFAULT[kind]),
      );
      if (!verdict) return;
      const { severity, sentence } = verdict;
      if (kind === 'utf-16') {
        yield { severity, message: `The file is saved as UTF-16. ${sentence}. Save it as UTF-8.`, fixes };
        return;
      }
      const start = Math.max(0, document.text.indexOf('\ufffd'));
      yield {
        span: { start, end: Math.min(start + 1, document.text.length) },
        severity,
        message: `The file is not valid UTF-8; it may be in a legacy code page. ${sentence}. Save it as UTF-8.`,
      };
    } else if (document.byteOrderMark && frontmatter.block) {
      const verdict = verdictOn(artifact, ({ parser }) => parser?.byteOrderMark);
      const message = `The file starts with a byte-order mark (BOM). ${verdict?.sentence}. Save it as UTF-8 without one.`;
      if (verdict) yield { severity: verdict.severity, message, fixes };
    }
    const loneReturn = frontmatter.block ? document.text.search(/\r(?!\n)/) : -1;
    const verdict =
      document.syntax === 'markdown' &&
      loneReturn >= 0 &&
      loneReturn < (frontmatter.block?.bodyStart ?? 0) &&
      verdictOn(artifact, ({ parser }) => parser && LONE_RETURNS);
    if (!verdict) return;
    const edits = [...document.text.matchAll(/\r(?!\n)/g)].map(({ index }) => ({
      ...spanAt(index, 1),
      text: '\n',
    }));
    yield {
      severity: verdict.severity,
      message: `The lines end with a carriage return alone. ${verdict.sentence}. Save the file with LF or CRLF line endings.`,
      fixes: [safeFix('Change the line endings to LF', { type: 'edit', path, edits })],
    };
  },
};
