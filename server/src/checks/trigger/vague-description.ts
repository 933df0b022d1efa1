import { groupBy } from '../../support/collections';
import { contenderOf, type Contender } from '../../triggers/contender';
import { termsIn, weightOf } from '../../triggers/terms';
import { EXAMPLE_SKILL, type Check } from '../check';

/** The weight of terms below which a description gives an agent nothing to go on. */
const LEAST_SUBSTANCE = 1.5;

export function isVague({ text }: Contender): boolean {
  if (text.length > (/[\u3040-\ud7af]/.test(text) ? 20 : 120)) return false;
  const terms = groupBy(termsIn(text), ({ term }) => term.id);
  return !/["“]/.test(text) && weightOf([...terms.values()].map(([{ term }]) => term)) < LEAST_SUBSTANCE;
}

export const vagueDescription: Check = {
  code: 'trigger/vague-description',
  summary: 'A description names almost nothing that a request would.',
  why: 'The agent picks a skill by its description alone.',
  example: { [EXAMPLE_SKILL]: '---\nname: payroll\ndescription: Helps with various tasks.\n---\n' },
  *artifact({ workspace, artifact }) {
    const contender = artifact.kind === 'skill' ? contenderOf(workspace, artifact) : undefined;
    if (!contender || !isVague(contender)) return;
    const message =
      'This gives the agent too little to pick the skill by. Say what it does, to what, and for which requests.';
    yield { span: contender.span, severity: 'info', message };
  },
};
