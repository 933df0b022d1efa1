import { contentOf, distinct, wordsIn } from '../../meaning/words';
import { contenderOf, type Contender } from '../../triggers/contender';
import { EXAMPLE_SKILL, type Check } from '../check';
import { isEmptyStem } from './empty-words';

/** A request names at least an action and its object. */
export const isVague = ({ text }: Contender): boolean =>
  text.length <= 120 &&
  !/["“]/.test(text) &&
  distinct(contentOf(wordsIn(text))).filter(({ stem }) => !isEmptyStem(stem)).length < 2;

export const vagueDescription: Check = {
  code: 'trigger/vague-description',
  summary: 'A description is too vague to match any request.',
  why: 'The agent picks a skill by its description alone.',
  remedy: 'Say what the skill does, what it works on, and which requests it is for.',
  example: { [EXAMPLE_SKILL]: '---\nname: payroll\ndescription: Helps with various tasks.\n---\n' },
  *artifact({ workspace, artifact }) {
    const contender = artifact.kind === 'skill' ? contenderOf(workspace, artifact) : undefined;
    if (!contender || !isVague(contender)) return;
    const message = 'This is too vague for the agent to pick the skill. Say what it does and when to use it.';
    yield { span: contender.span, severity: 'info', message };
  },
};
