import { standingsOf } from '../../library/adopt/outdated';
import { contributionOf } from '../../library/contribute';
import { makeBranch } from '../../library/contribute-branch';
import { nearMatches } from '../../library/find/near';
import { search } from '../../library/find/search';
import { orRefused, type Context, type Handlers } from './context';

export const sourceRequests = (
  context: Context,
): Handlers<`skillwright/${'search' | 'near' | 'outdated' | 'branch'}`> => ({
  'skillwright/search': ({ root, need }) =>
    orRefused(() => {
      const { workspace, disk } = context.projects.byRoot(root);
      return search(workspace, disk.root, need);
    }),
  'skillwright/near': ({ root, need }) => {
    const project = context.projects.byRoot(root);
    return nearMatches(project.workspace, project.disk.root, need).map((match) => ({
      ...match,
      path: match.path && project.uriOf(match.path),
    }));
  },
  'skillwright/outdated': async ({ root }) => {
    const project = context.projects.byRoot(root);
    const { skills, faults } = await standingsOf(project.workspace, project.disk.root);
    const outdated = skills.filter(({ status }) => status === 'outdated');
    project.outdated = new Set(outdated.map(({ path }) => path));
    return {
      outdated: outdated.map(({ name }) => name),
      problems: [...faults, ...skills.flatMap(({ message }) => message ?? [])],
    };
  },
  'skillwright/branch': ({ uri, reason }) =>
    orRefused(() => {
      const { project, artifact } = context.artifactAt(uri);
      return makeBranch(project.disk, contributionOf(project.workspace, artifact, reason), reason);
    }),
});
