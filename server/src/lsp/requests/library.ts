import type { Content } from '../../changes/change-set';
import { decode } from '../../documents/encoding';
import { withLineEnds } from '../../documents/text';
import { HOSTS } from '../../hosts';
import { fetchSource } from '../../library/adopt/fetch';
import { listAdopted, listSource } from '../../library/adopt/listing';
import { purposeOfTemplate, templatesIn } from '../../library/create/templates';
import { UserError } from '../../support/errors';
import { DEFAULT_SOURCE, hostsInUse } from '../../sync/set-up';
import { SYNC_HOSTS } from '../../sync/sources';
import { allStatuses, currentBytes } from '../../sync/status';
import type { Context } from './context';
import { orRefused, type Handlers } from './context';

export const libraryRequests = (
  context: Context,
): Handlers<`skillwright/${'choices' | 'contents' | 'drift'}`> => ({
  'skillwright/choices': ({ root }) => {
    const { workspace } = context.projects.byRoot(root);
    const inUse = hostsInUse(workspace);
    const { from, to } = workspace.config.sync;
    return {
      hosts: SYNC_HOSTS.map((id) => ({
        id,
        label: HOSTS[id].label,
        kinds: Object.keys(HOSTS[id].formats),
        isInUse: (to ?? inUse).includes(id),
      })),
      templates: [...templatesIn(workspace).keys()].map((name) => ({
        name,
        purpose: purposeOfTemplate(name),
      })),
      source: from ?? DEFAULT_SOURCE,
    };
  },
  'skillwright/contents': (params) =>
    orRefused(async () => {
      const project = context.projects.byRoot(params.root);
      if ('adopted' in params)
        return [listAdopted(project.workspace, context.artifactAt(params.adopted).artifact)];
      const fetched = await fetchSource(params.source, project.disk.root, project.disk.root);
      return listSource(project.workspace, fetched);
    }),
  'skillwright/drift': ({ uri }) =>
    orRefused(() => {
      const { project, path } = context.projects.ownerOf(uri) ?? {};
      const found = project && allStatuses(project.workspace).find((one) => one.path === path);
      if (!project || !found) throw new UserError('That file is not generated.');
      const text = (bytes: Content): string => (bytes ? withLineEnds(decode(bytes).text, '\n') : '');
      return {
        root: project.uri,
        path: found.path,
        expected: text(found.expected?.bytes),
        current: text(currentBytes(project.workspace, found.path)),
      };
    }),
});
