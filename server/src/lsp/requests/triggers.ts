import { ProgressType } from 'vscode-languageserver/node';
import { skillIndexOf } from '../../triggers/skill-index';
import { judgeTests } from '../../triggers/judge';
import { judgeOverlaps, planVerdicts, questionsOn } from '../../triggers/judge-overlaps';
import { groundsFor, overlapsIn } from '../../triggers/overlaps';
import { route } from '../../triggers/route';
import { testsPathOf } from '../../triggers/test-files';
import { runTests } from '../../triggers/test-runs';
import type { Context } from './context';
import { orRefused, type Handlers } from './context';

const MOST_MATCHES = 10;

export const triggerRequests = (
  context: Context,
): Handlers<
  'skillwright/route' | 'skillwright/overlaps' | 'skillwright/judgeOverlaps' | 'skillwright/runTests'
> => ({
  'skillwright/route': ({ root, request }) => {
    const project = context.projects.byRoot(root);
    return route(skillIndexOf(project.workspace), request)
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
  'skillwright/overlaps': ({ root, uri }) =>
    orRefused(() => {
      const { project, artifact } = uri
        ? context.artifactAt(uri)
        : { project: context.projects.byRoot(root), artifact: undefined };
      return overlapsIn(project.workspace).flatMap(({ own, rival }) => {
        const pair = rival.contender.artifact === artifact ? [rival.contender, own] : [own, rival.contender];
        const [first = own, second = own] = pair;
        if (artifact ? first.artifact !== artifact : !pair.some((one) => project.shows(one.artifact.path)))
          return [];
        return {
          names: pair.map(({ name }) => name),
          uri: project.uriOf((artifact ? second : first).artifact.path),
          request: rival.request,
          isSure: rival.strength === 'strong',
          grounds: groundsFor(rival),
        };
      });
    }),
  'skillwright/judgeOverlaps': ({ root, model, progress }, token) =>
    orRefused(async () => {
      const project = context.projects.byRoot(root);
      const questions = questionsOn(project.workspace, (path) => project.shows(path));
      const { readings, failure } = await judgeOverlaps(
        project.workspace,
        questions,
        context.model(model, token),
        (done) => {
          void context.connection.sendProgress(
            new ProgressType<string>(),
            progress,
            `group ${done + 1} of ${questions.length}`,
          );
        },
      );
      const written = readings.length
        ? context.applying(root, ({ workspace }) => planVerdicts(workspace, readings))
        : undefined;
      return { judged: readings.flatMap(({ judged }) => judged).length, failure, written };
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
