import { claimIndexOf } from '../../triggers/claim-index';
import { contenderOf } from '../../triggers/contender';
import { judgeOverlap, judgeTests } from '../../triggers/judge';
import { rivalsAt } from '../../triggers/overlaps';
import { route } from '../../triggers/route';
import { testsPathOf } from '../../triggers/test-files';
import { runTests } from '../../triggers/test-runs';
import type { Context } from './context';
import { orRefused, type Handlers } from './context';

const MOST_MATCHES = 10;

export const triggerRequests = (
  context: Context,
): Handlers<'skillwright/route' | 'skillwright/rivals' | 'skillwright/runTests'> => ({
  'skillwright/route': ({ root, request }) => {
    const project = context.projects.byRoot(root);
    return route(claimIndexOf(project.workspace), request)
      .slice(0, MOST_MATCHES)
      .map(
        ({
          contender: {
            name,
            artifact: { path },
          },
          score,
          words,
        }) => ({ name, path, uri: project.uriOf(path), score, words }),
      );
  },
  'skillwright/rivals': ({ uri, model }, token) =>
    orRefused(async () => {
      const { project, artifact } = context.artifactAt(uri);
      const own = contenderOf(project.workspace, artifact);
      const rivals = [];
      for (const { contender, requests, strength } of rivalsAt(project.workspace, artifact.path)) {
        const judged = model && own && (await judgeOverlap([own, contender], context.model(model, token)));
        const verdict = judged
          ? `The model says they ${judged.overlaps ? 'overlap' : 'are distinct'}: ${judged.reason}`
          : `Offline estimate: ${strength} evidence`;
        rivals.push({
          name: contender.name,
          uri: project.uriOf(contender.artifact.path),
          request: requests[1],
          verdict,
        });
      }
      return rivals;
    }),
  'skillwright/runTests': ({ uri, model }, token) =>
    orRefused(() => {
      const { project, artifact } = context.artifactAt(uri);
      // File events can lag behind a test that was just saved.
      project.changedOnDisk([testsPathOf(artifact)]);
      const { artifact: skill } = context.artifactAt(uri);
      return model
        ? judgeTests(project.workspace, skill, context.model(model, token))
        : runTests(project.workspace, skill);
    }),
});
