import { skillIndexOf } from '../../triggers/skill-index';
import { testsPathOf } from '../../triggers/test-files';
import { runTests, testedSkills } from '../../triggers/test-runs';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

export const failingTest: Check = {
  code: 'trigger/failing-test',
  summary: 'By the offline estimate, a trigger test fails.',
  why: 'It is a warning where a description quotes the request, and otherwise a note, since an agent may read more into the words.',
  remedy:
    'Reword the description so that it covers the request, or rules it out, as the test expects. If the test is wrong, change the test.',
  example: {
    [EXAMPLE_SKILL]: exampleSkill(''),
    '.claude/skills/payroll/evals/triggers.json':
      '[{ "query": "total the payroll wages", "should_trigger": false }]\n',
  },
  *library(workspace) {
    const index = skillIndexOf(workspace);
    for (const skill of testedSkills(workspace)) {
      for (const { outcome, span, message, isCertain } of runTests(workspace, skill, index)) {
        if (outcome !== 'failed') continue;
        const related = [
          {
            path: skill.path,
            span: index.byPath.get(skill.path)?.contender.span,
            message: 'The description under test',
          },
        ];
        yield {
          path: testsPathOf(skill),
          span,
          severity: isCertain ? 'warning' : 'info',
          message: `This test fails in the offline estimate. ${message}`,
          related,
        };
      }
    }
  },
};
