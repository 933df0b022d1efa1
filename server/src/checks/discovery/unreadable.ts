import { loadFaultOf } from '../../workspace/identity';
import type { Check } from '../check';

export const unreadable: Check = {
  code: 'discovery/unreadable',
  summary: 'A file or folder cannot be read.',
  why: 'It was not checked, and an agent that runs as the same user cannot read it either.',
  remedy:
    'Deal with the cause that the message gives. Usually that means giving your user permission to read the file or folder.',
  example: {},
  exampleInWords:
    '`CLAUDE.md` belongs to another user, and only that user may read it. Skillwright reports that the file cannot be read, and gives the cause.',

  prepare: loadFaultOf,
  *library(workspace) {
    for (const artifact of workspace.inventory.artifacts) {
      const { path } = artifact;
      const fault = loadFaultOf(workspace, artifact);
      if (!fault || fault.isTooLarge) continue;
      yield { path, severity: 'error', message: `This file cannot be read: ${fault.cause}.` };
    }
    for (const [path, cause] of workspace.tree.unreadable) {
      const severity = /(?:^|\/)(?:\.\w+\/)?(?:skills|rules|agents|commands)(?:\/|$)/.test(path)
        ? 'warning'
        : 'info';
      yield {
        path,
        severity,
        message: `This folder cannot be read, so nothing in it was checked: ${cause}.`,
      };
    }
  },
};
