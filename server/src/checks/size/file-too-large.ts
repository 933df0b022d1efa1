import { loadFaultOf } from '../../workspace/identity';
import type { Check } from '../check';

export const fileTooLarge: Check = {
  code: 'size/file-too-large',
  summary: 'An instruction file is over 2 MB.',
  why: 'It does not fit in a context window, and Skillwright does not read it.',
  remedy: 'Move the data into a separate file that a script reads, and keep only the instructions here.',
  example: {},
  exampleInWords:
    'A 3 MB table of wages was pasted into `.claude/skills/payroll/SKILL.md`. Skillwright reports an error on the file, and checks nothing else in it.',

  *library(workspace) {
    for (const artifact of workspace.inventory.artifacts) {
      const { path } = artifact;
      const fault = loadFaultOf(workspace, artifact);
      if (!fault?.isTooLarge) continue;
      const message = `This file was not checked, because ${fault.cause}. No agent can load that much: move the data into a file that a script reads.`;
      yield { path, severity: 'error', message };
    }
  },
};
