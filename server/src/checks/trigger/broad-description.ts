import { count, quote } from '../../support/wording';
import { MANY } from '../../triggers/catch-all';
import { rivalFinderOf } from '../../triggers/overlaps';
import { skillIndexOf } from '../../triggers/skill-index';
import { exampleSkill, type Check } from '../check';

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
      const phrase = entry.catchAll;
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
