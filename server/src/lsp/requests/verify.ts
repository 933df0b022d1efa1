import { verify } from '../../library/verify/index';
import { Workspace } from '../../workspace/workspace';
import { orRefused, type Context, type Handlers } from './context';

export const verifyRequests = (context: Context): Handlers<'skillwright/verify'> => ({
  'skillwright/verify': ({ root }, token) =>
    orRefused(async () => {
      const project = context.projects.byRoot(root);
      const cancelled = new AbortController();
      token.onCancellationRequested(() => cancelled.abort());
      // Agents read what is saved, so our expectation must not rest on an editor's buffer.
      const saved = new Workspace(project.disk, { ...project.workspace.options, user: false });
      const roots = context.projects.ofFolders.map(({ disk }) => disk.root);
      const found = await verify(saved, {
        roots: [project.disk.root, ...roots],
        env: process.env,
        signal: cancelled.signal,
      });
      const links = [...found.files, ...found.withheld].map(({ path }) => ({
        path,
        uri: project.uriOf(path),
      }));
      return { ...found, links };
    }),
});
