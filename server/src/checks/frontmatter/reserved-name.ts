import type { Format } from '../../hosts/types';
import { CONFIG_PATH } from '../../workspace/config';
import { defaultNameOf, nameOf } from '../../workspace/identity';
import type { Check } from '../check';
import { verdictOn } from '../verdict';

export const reservedName: Check = {
  code: 'frontmatter/reserved-name',
  summary: 'The name contains a word that a target host reserves.',
  why: 'An upload to Claude.ai is rejected for "claude" or "anthropic" in the name.',
  remedy: 'Choose a name without the reserved word, for both the skill and its folder.',
  example: {
    [CONFIG_PATH]: '{ "version": 1, "targets": ["claude-upload"] }\n',
    'skills/claude-pay/SKILL.md': '---\nname: claude-pay\ndescription: Use when payroll is due.\n---\n',
  },
  *artifact({ workspace, artifact, frontmatter }) {
    const names = [nameOf(workspace, artifact), defaultNameOf(workspace, artifact)];
    const wordIn = ({ reservedNames }: Format): string | undefined =>
      reservedNames && names.map((name) => new RegExp(reservedNames.pattern).exec(name)?.[0]).find(Boolean);
    const verdict = verdictOn(
      artifact,
      (format) => wordIn(format) !== undefined && format.reservedNames?.outcome,
    );
    if (!verdict) return;
    const message = `"${wordIn(verdict.reader.format)}" is reserved. ${verdict.sentence}. Choose another name.`;
    yield { span: frontmatter.get('name')?.span, severity: verdict.severity, message };
  },
};
