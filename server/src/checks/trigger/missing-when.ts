import { contenderOf } from '../../triggers/contender';
import { saysWhen } from '../../triggers/rewording';
import { EXAMPLE_SKILL, type Check } from '../check';
import { isVague } from './vague-description';

const isEnglish = (text: string): boolean =>
  /\b(?:the|and|for|with|from|of)\b/.test(text) && !/[\u0400-\u1fff\u3040-\ud7af]/.test(text);

export const missingWhen: Check = {
  code: 'trigger/missing-when',
  summary: 'A description says what the skill is, but never when to use it.',
  why: 'The agent must then guess which requests it is for. Only English is checked.',
  remedy: 'Add a sentence that starts with "Use when", in the words that a user would type.',
  example: { [EXAMPLE_SKILL]: '---\nname: payroll\ndescription: Totals the monthly wages and taxes.\n---\n' },
  *artifact({ workspace, artifact, frontmatter }) {
    const contender =
      artifact.kind === 'skill' && !frontmatter.get('when_to_use')
        ? contenderOf(workspace, artifact)
        : undefined;
    if (!contender || !isEnglish(contender.text) || saysWhen(contender.text) || isVague(contender)) return;
    const message =
      'This never says when to use the skill, so the agent may not pick it. Add "Use when…", with the words that a user would type.';
    yield { span: contender.span, severity: 'info', message };
  },
};
