import { groupBy } from '../../support/collections';
import { baseName, join, parent } from '../../support/paths';
import { quote } from '../../support/wording';
import { classify, SKILL_FILE } from '../../workspace/artifact';
import type { Check } from '../check';

export const brokenLink: Check = {
  code: 'discovery/broken-link',
  summary: 'A symbolic link leads to nothing, or was checked out as a text file.',
  why: 'The agent gets no instructions from it. Git on Windows writes a link as a file that holds its target, unless `core.symlinks` is on.',
  remedy:
    'Point the link at a file that exists, or delete it. If git checked it out as text, run `git config core.symlinks true` and check the file out again.',
  example: { 'CLAUDE.md': 'AGENTS.md', 'AGENTS.md': '# Shop\n' },
  *artifact({ workspace, document: { text }, path }) {
    if (!/^[\w./-]{1,200}\.mdc?$/.test(text) || !workspace.tree.isFile(join(parent(path), text))) return;
    const message = `This file contains only the path ${quote(text)}: it is a link that was checked out as text, and agents do not follow it. Turn on git's core.symlinks.`;
    yield { severity: 'warning', message };
  },
  *library({ inventory }) {
    const isForAgents = (path: string): boolean =>
      classify(path, inventory.plugins, []) !== undefined ||
      /(?:^|\/)(?:\.\w+\/(?:skills|rules|agents|commands)|skills\/[^/]+)$/.test(path);
    // Links in one folder mostly break together, when their targets move.
    const byFolder = groupBy(inventory.brokenLinks.filter(isForAgents), (path) =>
      parent(baseName(path) === SKILL_FILE ? parent(path) : path),
    );
    for (const [folder, [path, ...others]] of byFolder) {
      const message = others.length
        ? `This link and ${others.length} more in ${quote(`${folder}/`)} are broken, so no agent loads them. Fix or delete them.`
        : 'This link is broken, so no agent loads it. Fix or delete it.';
      yield {
        path,
        severity: 'warning',
        message,
        related: others.map((other) => ({ path: other, message: 'Also broken' })),
      };
    }
  },
};
