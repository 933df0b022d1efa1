import { contentOf, wordsIn } from '../../meaning/words';
import { count, quote } from '../../support/wording';
import { rivalFinderOf } from '../../triggers/overlaps';
import type { Indexed } from '../../triggers/indexed';
import { skillIndexOf } from '../../triggers/skill-index';
import { memoize } from '../../support/collections';
import { exampleSkill, type Check } from '../check';

/** As many as this are "many". */
const MANY = 5;
const LEAST_OTHERS = 2;
const WORK = '(?:task|request|question|message|prompt|response|conversation|session|work)s?';
const EVERYTHING = new RegExp(
  String.raw`\b(?:any|all|every) ((?:[\w-]+ ){0,2})${WORK}(?=[.,;:]|$| -| —| or )|\bfor (?:anything|everything)(?=[.,;:]|$)`,
  'i',
);

/** Words such as "any coding task", unless they name a subject that this skill has to itself. */
const catchAllOf = memoize(({ claimed }: Indexed) => EVERYTHING.exec(claimed.join(' ')));

function isUnbounded(own: Indexed): string | undefined {
  const { neighbours } = own;
  const { 0: phrase, 1: subject = '' } = catchAllOf(own) ?? [];
  if (!phrase) return undefined;
  const isShared = contentOf(wordsIn(subject)).every(
    ({ stem }) =>
      /^(?:code|develop|softwar|program|engin|user)$/.test(stem) ||
      neighbours.filter(({ entry }) => entry.profile.stems.has(stem)).length >= MANY,
  );
  return isShared && neighbours.length >= LEAST_OTHERS ? phrase : undefined;
}

export const broadDescription: Check = {
  code: 'trigger/broad-description',
  summary: 'A description is so broad that it takes requests from many other skills.',
  why: 'The agent starts it in place of the skill that was made for the request.',
  remedy:
    'Replace catch-all phrases such as "any task" with the requests that only this skill should handle.',
  example: {
    '.claude/skills/helper/SKILL.md':
      '---\nname: helper\ndescription: Plans and checks the work. Use for any task.\n---\n',
    '.claude/skills/payroll/SKILL.md': exampleSkill(''),
    '.claude/skills/travel/SKILL.md':
      '---\nname: travel\ndescription: Books trains. Use when planning a trip.\n---\n',
  },
  *library(workspace) {
    const rivalsOf = rivalFinderOf(workspace, workspace.inventory);
    for (const entry of skillIndexOf(workspace).placed()) {
      const phrase = isUnbounded(entry);
      const rivals = rivalsOf(entry).length;
      if (!phrase && rivals < MANY) continue;
      const fault = phrase
        ? `${quote(phrase)} also covers the requests meant for every other skill`
        : `This also covers requests meant for ${count(rivals, 'other skill')}`;
      const { artifact, range } = entry.contender;
      yield {
        path: artifact.path,
        range,
        severity: 'info',
        message: `${fault}. Name the requests that only this skill should handle.`,
      };
    }
  },
};
