import { estimateTokens } from '../../documents/text';
import { count, formatNumber } from '../../support/wording';
import { CONFIG_PATH } from '../../workspace/config';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';
import { worstOf } from '../verdict';
import { excessOver } from './advice';
import { slimmingFixes } from './move-sections';

export const longSkill: Check = {
  code: 'size/long-skill',
  summary: 'A SKILL.md is over 500 lines or about 5,000 tokens.',
  why: 'All of it loads each time the skill starts, and Claude Code keeps only the first 5,000 tokens after compaction. Up to one and a half times that is a note, unless the config sets the limit.',
  remedy:
    'Keep the main steps in SKILL.md. Move the detail into files under `references/`, and link to them.',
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
    const { config } = workspace;
    const { lineCount, body, bodyStart } = document;
    const tokens = body.length > config.limits.skillTokens ? estimateTokens(body) : 0;
    const inLines = excessOver(config, 'skillLines', lineCount);
    const inTokens = excessOver(config, 'skillTokens', tokens);
    const excess = worstOf([inLines ?? [], inTokens ?? []].flat());
    if (!excess) return;
    const size =
      excess === inLines ? count(lineCount, 'line') : `an estimated ${formatNumber(tokens)} tokens`;
    const line =
      excess === inLines
        ? excess.most
        : document.lineAt(bodyStart + Math.floor((body.length * excess.most) / tokens));
    yield {
      span: document.lineSpan(line),
      severity: excess.severity,
      message: `The skill has ${size}, and ${excess.phrase}. All of it loads whenever the skill starts. Move detail into files under references/.`,
      get fixes() {
        return slimmingFixes(subject);
      },
    };
  },
};
