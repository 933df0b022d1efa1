import type { Check } from '../check';
import { verdictOn } from '../verdict';

export const linkedFile: Check = {
  code: 'discovery/linked-file',
  summary: 'A SKILL.md or a sub-agent is a symbolic link.',
  why: 'Codex skips such a skill and Gemini CLI such a sub-agent, though both follow a link to a folder.',
  remedy: 'Link the whole folder instead of the file, or replace the link with a copy.',
  example: {},
  exampleInWords:
    '`.agents/skills/payroll/SKILL.md` is a symbolic link to `docs/payroll.md`. Codex skips the skill, so the link is reported.',
  runsOnCopies: 'links',
  *artifact({ workspace, artifact, path }) {
    const verdict = workspace.tree.entry(path)?.isLink && verdictOn(artifact, (format) => format.linkedFile);
    if (verdict)
      yield {
        severity: verdict.severity,
        message: `${verdict.sentence}. Link its folder instead, or copy the file.`,
      };
  },
};
