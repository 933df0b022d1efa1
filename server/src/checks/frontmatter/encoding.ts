import { KIND_NOUNS } from '../../hosts/index';
import { exampleSkill, safeFix, type Check } from '../check';
import { verdictOn } from '../verdict';

export const encoding: Check = {
  code: 'frontmatter/encoding',
  summary: 'The file is not saved as plain UTF-8.',
  why: 'Hosts read UTF-8 only, and some do not find the frontmatter behind a byte-order mark.',
  example: { '.agents/skills/payroll/SKILL.md': `\ufeff${exampleSkill('')}` },
  runsOnCopies: 'links',

  *artifact({ artifact, document, frontmatter, path }) {
    const fixes = [safeFix('Save as UTF-8 without a byte-order mark', { type: 'save-as-utf8', path })];
    if (document.encoding === 'unknown') {
      const start = Math.max(0, document.text.indexOf('\ufffd'));
      yield {
        span: { start, end: Math.min(start + 1, document.text.length) },
        severity: 'warning',
        message:
          'The file is not valid UTF-8; it may be in a legacy code page. Agents get garbled text here, or skip the file. Save it as UTF-8.',
      };
    } else if (document.encoding !== 'utf-8') {
      const message = `The file is saved as UTF-16. Agents read only UTF-8, so this ${KIND_NOUNS[artifact.kind]} is unreadable to them. Save it as UTF-8.`;
      yield { severity: 'error', message, fixes };
    } else if (document.byteOrderMark && frontmatter.block) {
      const verdict = verdictOn(artifact, ({ parser }) => parser?.byteOrderMark);
      const message = `The file starts with a byte-order mark (BOM). ${verdict?.sentence}. Save it as UTF-8 without one.`;
      if (verdict) yield { severity: verdict.severity, message, fixes };
    }
  },
};
