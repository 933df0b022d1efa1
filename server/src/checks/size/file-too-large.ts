import { TooLargeError } from '../../workspace/files';
import type { Check } from '../check';

export const fileTooLarge: Check = {
  code: 'size/file-too-large',
  summary: 'An instruction file is over 2 MB.',
  why: 'It does not fit in a context window, and Skillwright does not read it.',
  example: {},

  *library(workspace) {
    for (const { path } of workspace.inventory.artifacts) {
      const loaded = workspace.load(path);
      if (!(loaded instanceof TooLargeError)) continue;
      const message = `This file was not checked, because ${loaded.message}. No agent can load that much: move the data into a file that a script reads.`;
      yield { path, severity: 'error', message };
    }
  },
};
