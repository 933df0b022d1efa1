import { join, parent } from '../../support/paths';
import { quote } from '../../support/wording';
import { classify } from '../../workspace/artifact';
import type { Check } from '../check';

export const brokenLink: Check = {
  code: 'discovery/broken-link',
  summary: 'A symbolic link leads to nothing, or was checked out as a text file.',
  why: 'The agent gets no instructions from it. Git on Windows writes a link as a file that holds its target, unless `core.symlinks` is on.',
  example: { 'CLAUDE.md': 'AGENTS.md', 'AGENTS.md': '# Shop\n' },
  *artifact({ workspace, document: { text }, path }) {
    if (!/^[\w./-]{1,200}\.mdc?$/.test(text) || !workspace.tree.isFile(join(parent(path), text))) return;
    const message = `This file holds only the path ${quote(text)}: it is a link that was checked out as text, and agents do not follow it. Turn on git's core.symlinks.`;
    yield { severity: 'warning', message };
  },
  *library({ inventory }) {
    for (const path of inventory.brokenLinks) {
      const isForAgents =
        classify(path, inventory.plugins, []) ??
        /(?:^|\/)(?:\.\w+\/(?:skills|rules|agents|commands)|skills\/[^/]+)$/.test(path);
      if (!isForAgents) continue;
      yield {
        path,
        severity: 'warning',
        message: 'This link leads to nothing, so no agent loads it. Point it at its target, or delete it.',
      };
    }
  },
};
