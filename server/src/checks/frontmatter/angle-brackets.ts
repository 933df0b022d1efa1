import { spanAt } from '../../documents/text';
import { quote } from '../../support/wording';
import type { Check } from '../check';
import { verdictOn } from '../verdict';

export const angleBrackets: Check = {
  code: 'frontmatter/angle-brackets',
  summary: 'The description contains angle brackets that a target host does not accept.',
  why: 'An upload to Claude.ai is rejected, and Copilot deletes what is between them.',
  remedy: 'Reword the description without `<` and `>`.',
  example: {
    '.github/skills/payroll/SKILL.md':
      '---\nname: payroll\ndescription: Use when <month> wages are due.\n---\n',
  },
  runsOnCopies: 'links',
  *artifact({ artifact, document, frontmatter }) {
    const entry = frontmatter.get('description');
    const verdict = entry && verdictOn(artifact, (format) => format.angleBrackets);
    if (!entry || !verdict) return;
    // The sign that opens a folded value is not part of it.
    const written = document.slice(entry.span).replace(entry.style === 'block' ? /^>/ : /^$/, ' ');
    const found = (verdict.severity === 'error' ? /<[^<>]{0,200}>|[<>]/ : /<[^<>]{1,200}>/).exec(written);
    if (!found) return;
    const message = `The description contains ${quote(found[0])}. ${verdict.sentence}. Say it without angle brackets.`;
    yield {
      span: spanAt(entry.span.start + found.index, found[0].length),
      severity: verdict.severity,
      message,
    };
  },
};
