import { testFileOf, testsPathOf } from '../../triggers/test-files';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

export const invalidTests: Check = {
  code: 'trigger/invalid-tests',
  summary: 'A trigger test cannot be read.',
  why: 'It does not run, so it guards nothing.',
  remedy:
    'Make the file a JSON list in which each test has a `query` and a `should_trigger` of true or false.',
  example: {
    [EXAMPLE_SKILL]: exampleSkill(''),
    '.claude/skills/payroll/evals/triggers.json': '[{ "query": "run the payroll" }]\n',
  },
  *artifact({ workspace, artifact }) {
    for (const problem of testFileOf(workspace, artifact)?.problems ?? [])
      yield { ...problem, path: testsPathOf(artifact), severity: 'warning' };
  },
};
