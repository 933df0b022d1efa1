import { estimateTokens } from '../../documents/text';
import { count, formatNumber } from '../../support/wording';
import { CONFIG_PATH } from '../../workspace/config';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';
import { slimmingFixes } from './move-sections';

export const longSkill: Check = {
  code: 'size/long-skill',
  summary: 'A SKILL.md is over 500 lines or about 5,000 tokens.',
  why: 'All of it loads each time the skill starts, and Claude Code keeps only the first 5,000 tokens after compaction.',
  example: {
    [CONFIG_PATH]: '{ "version": 1, "limits": { "skillLines": 12 } }\n',
    [EXAMPLE_SKILL]: exampleSkill(
      '',
      '# Payroll\n\nCollect the figures.\n\n## Tax bands\n\n- Low: 10%\n- Middle: 25%\n- High: 40%',
    ),
  },

  *artifact(subject) {
    const { workspace, artifact, document } = subject;
    if (artifact.kind !== 'skill') return;
    const { skillLines, skillTokens } = workspace.config.limits;
    const remedy = 'All of it loads whenever the skill starts. Move detail into files under references/.';
    if (document.lineCount > skillLines) {
      const message = `The skill has ${count(document.lineCount, 'line')}; the limit of ${formatNumber(skillLines)} ends above this one. ${remedy}`;
      yield {
        span: document.lineSpan(skillLines),
        severity: 'warning',
        message,
        get fixes() {
          return slimmingFixes(subject);
        },
      };
      return;
    }
    if (document.text.length <= skillTokens) return;
    const tokens = estimateTokens(document.body);
    if (tokens <= skillTokens) return;
    const crossing = document.bodyStart + Math.floor((document.body.length * skillTokens) / tokens);
    yield {
      span: document.lineSpan(document.lineAt(crossing)),
      severity: 'warning',
      message: `The skill has an estimated ${formatNumber(tokens)} tokens; the limit of ${formatNumber(skillTokens)} ends near this line. ${remedy}`,
      get fixes() {
        return slimmingFixes(subject);
      },
    };
  },
};
