import { spanAt } from '../../documents/text';
import { count } from '../../support/wording';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

const LEFT_BEHIND =
  /\[(?:TODO|FIXME)\b[^\]\n]{0,300}\]?|(?<=^|^[-*] |^description: ["']?)(?:TODO|FIXME|TBD)(?::.{0,200}|$)|[[<](?:INSERT|FILL IN|REPLACE ME)\b[^\]>\n]{0,100}[\]>]|Replace with description of the skill|Lorem ipsum dolor/gm;

export const placeholder: Check = {
  code: 'body/placeholder',
  summary: "A template's placeholder was never filled in.",
  why: 'The agent takes it for an instruction.',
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
      message: `A placeholder is left here${others.length ? ` and in ${count(others.length, 'more place')}` : ''}, and the agent reads it as an instruction. Fill it in, or remove it.`,
      related: others.slice(0, 12).map((other) => ({ path, span: other, message: 'Placeholder' })),
    };
  },
};
