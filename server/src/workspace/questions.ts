import { memoize } from '../support/collections';
import { contentId } from '../support/hash';
import { contains } from '../support/paths';
import { question } from './facts';
import type { Inventory } from './inventory';
import type { Ignoring } from './walk';

// What a check of one artifact may ask of the inventory without resting on all of it.

export const isArtifact = question('artifact', ({ inventory }, path) => inventory.byPath.has(path));

const ignoringOf = memoize((inventory: Inventory): Ignoring & { toJSON(): string } => ({
  isIgnored: (path) => inventory.isIgnored(path),
  isIgnoredByGit: (path) => inventory.isIgnoredByGit(path),
  toJSON: () => contentId(inventory.ignoreRules, 32),
}));

export const ignoringIn = question('ignoring', ({ inventory }): Ignoring => ignoringOf(inventory));

export const isCodiProject = question('codi project', ({ inventory }, scope) =>
  inventory.codiProjects.includes(scope),
);

export const pluginRootsAround = question('plugins', ({ inventory }, path) =>
  inventory.plugins.filter(({ root }) => contains(root, path)).map(({ root }) => root),
);
