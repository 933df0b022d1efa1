import { decode } from '../../documents/encoding';
import { audit, auditDigest } from '../../feedback/insight/audit';
import { retroDigest, retrospective } from '../../feedback/insight/retro';
import { readFeedback } from '../../feedback/items';
import { versionsOf } from '../../library/versions';
import type { Context } from './context';
import { orRefused, type Handlers } from './context';

export const insightRequests = (
  context: Context,
): Handlers<'skillwright/digest' | 'skillwright/versions'> => ({
  'skillwright/digest': ({ root, since }) =>
    orRefused(() => {
      const project = context.projects.byRoot(root);
      const { workspace, disk } = project;
      const feedback = readFeedback(workspace);
      const digest =
        since === undefined
          ? auditDigest(audit(workspace, disk, feedback))
          : retroDigest(retrospective(workspace, feedback, since));
      for (const link of digest.sections.flatMap(({ entries }) => entries.flatMap(({ links }) => links)))
        link.path &&= project.uriOf(link.path);
      return digest;
    }),
  'skillwright/versions': ({ uri }) =>
    orRefused(() => {
      const { project, artifact } = context.artifactAt(uri);
      return versionsOf(project.workspace, artifact.path).map(({ bytes, ...version }) => ({
        ...version,
        path: artifact.path,
        text: decode(bytes).text,
      }));
    }),
});
