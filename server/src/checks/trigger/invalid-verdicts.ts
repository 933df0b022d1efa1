import { VERDICTS, verdictsIn } from '../../triggers/verdicts';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

export const invalidVerdicts: Check = {
  code: 'trigger/invalid-verdicts',
  summary: "A file of a model's verdicts on overlaps cannot be read.",
  why: 'The pairs that it judged fall back to the offline estimate.',
  remedy: 'Restore the file from git, or delete it and judge the overlaps again.',
  example: { [EXAMPLE_SKILL]: exampleSkill(''), [`${VERDICTS}/a.json`]: '{ "version": 1 }\n' },
  library: (workspace) =>
    verdictsIn(workspace).problems.map(({ path, cause }) => ({
      path,
      severity: 'warning',
      message: `These verdicts are not used, because ${cause}. Restore the file, or delete it and judge the overlaps again.`,
    })),
};
