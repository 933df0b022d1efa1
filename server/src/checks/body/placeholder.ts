import { spanAt } from '../../documents/text';
import { count } from '../../support/wording';
import { anyOf } from '../any-of';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

const BRACKETED_TODO = /\[(?:TODO|FIXME)\b[^\]\n]{0,300}\]?/;
const LEADING_TODO = /(?<=^|^[-*] |^description: ["']?)(?:TODO|FIXME|TBD)(?::.{0,200}|$)/;
const BLANK_TO_FILL = /[[<](?:INSERT|FILL IN|REPLACE ME)\b[^\]>\n]{0,100}[\]>]/;
const FILLER_TEXT = /Replace with description of the skill|Lorem ipsum dolor/;
const LEFT_BEHIND = anyOf([BRACKETED_TODO, LEADING_TODO, BLANK_TO_FILL, FILLER_TEXT], 'gm');

export const placeholder: Check = {
  code: 'body/placeholder',
  summary: "A template's placeholder was never filled in.",
  why: 'The agent takes it for an instruction.',
  remedy: 'Replace the placeholder with real instructions, or delete it.',
  example: { [EXAMPLE_SKILL]: exampleSkill('', '[TODO: list the steps]') },
  *artifact({ document, path }) {
    if (
      document.syntax !== 'markdown' ||
      /template/i.test(path) ||
      !/TODO|FIXME|TBD|[[<][IFR][NIE][SLP]|Replace with d|Lorem ips/.test(document.text)
    )
      return;
    const spans = [...document.text.matchAll(LEFT_BEHIND)]
      .filter(
        ({ index }) =>
          (index < document.bodyStart || document.isProse(index)) &&
          !/["“(]$|\b(?:as|with|like|use|write|mark|no) \W{0,2}$/i.test(
            document.text.slice(Math.max(0, index - 12), index).replace(/description: "$/, ''),
          ),
      )
      .map(({ 0: text, index }) => spanAt(index, text.length));
    const [span, ...others] = spans;
    if (!span) return;
    yield {
      span,
      severity: 'warning',
      message: `A placeholder was left here${others.length ? ` and in ${count(others.length, 'more place')}` : ''}, and the agent reads it as an instruction. Fill it in, or remove it.`,
      related: others.slice(0, 12).map((other) => ({ path, span: other, message: 'Placeholder' })),
    };
  },
};
