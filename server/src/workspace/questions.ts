import { contains } from '../support/paths';
import { question } from './facts';

// What a check of one artifact may ask of the inventory without resting on all of it.

export const isArtifact = question('artifact', ({ inventory }, path) => inventory.byPath.has(path));

export const isIgnored = question('ignored', ({ inventory }, path) => inventory.isIgnored(path));

export const isIgnoredByGit = question('ignored by git', ({ inventory }, path) =>
  inventory.isIgnoredByGit(path),
);

export const isCodiProject = question('codi', ({ inventory }, scope) =>
  inventory.codiProjects.includes(scope),
);

export const pluginRootsAround = question('plugins', ({ inventory }, path) =>
  inventory.plugins.filter(({ root }) => contains(root, path)).map(({ root }) => root),
);
