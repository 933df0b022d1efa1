import { plan, type Plan } from '../changes/plan';
import { UserError } from '../support/errors';
import { contenderOf } from '../triggers/contender';
import { starterTests, testsPathOf, withTests } from '../triggers/test-files';
import type { Artifact } from '../workspace/artifact';
import type { Workspace } from '../workspace/workspace';

export function planStarterTests(workspace: Workspace, skill: Artifact): Plan {
  const contender = contenderOf(workspace, skill);
  if (!contender)
    throw new UserError('Only a skill that an agent may pick by its description has trigger tests.');
  const path = testsPathOf(skill);
  return plan(workspace, 'Add trigger tests', (staged) =>
    staged.putText(path, withTests(staged.textAt(path), starterTests(contender))),
  );
}
