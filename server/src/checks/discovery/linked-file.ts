import type { Check } from '../check';
import { verdictOn } from '../verdict';

export const linkedFile: Check = {
  code: 'discovery/linked-file',
  summary: 'A SKILL.md is a symbolic link.',
  why: "Codex skips such a file, though it follows a link to the skill's folder.",
  example: {},
  runsOnCopies: 'links',
  *artifact({ workspace, artifact, path }) {
    const verdict = workspace.tree.entry(path)?.isLink && verdictOn(artifact, (format) => format.linkedFile);
    if (verdict)
      yield {
        severity: verdict.severity,
        message: `${verdict.sentence}. Link the skill's folder instead, or copy the file.`,
      };
  },
};
