import type { CancellationToken, Connection } from 'vscode-languageserver/node';
import { timeOfLastChange } from '../../changes/history';
import type { Requests } from '../../protocol';
import { maxBy } from '../../support/collections';
import { UserError } from '../../support/errors';
import { overviewOf } from '../overview';
import type { Projects } from '../projects';
import type { Publisher } from '../publisher';
import { Context, type Handlers } from './context';
import { feedbackRequests } from './feedback';
import { insightRequests } from './insight';
import { libraryRequests } from './library';
import { modelRequests } from './models';
import { planRequests } from './plans';
import { sourceRequests } from './sources';
import { triggerRequests } from './triggers';
import { verifyRequests } from './verify';

export function answerRequests(connection: Connection, projects: Projects, publisher: Publisher): void {
  const context = new Context(connection, projects, publisher);
  const handlers: Handlers<keyof Requests> = {
    ...feedbackRequests(context),
    ...triggerRequests(context),
    ...modelRequests(context),
    'skillwright/overview': async ({ rereads }) => {
      if (rereads) for (const project of projects.all) project.rereadEverything();
      await publisher.flush();
      return projects.ofFolders.map(overviewOf);
    },
    ...insightRequests(context),
    ...libraryRequests(context),
    ...sourceRequests(context),
    ...planRequests(context),
    ...verifyRequests(context),
    'skillwright/undo': ({ confirmed }) =>
      context.writing(() => {
        const latest = maxBy(projects.all, ({ disk }) => timeOfLastChange(disk));
        if (!latest) throw new UserError('There is no change to undo.');
        return latest.undo(confirmed);
      }),
  };
  for (const [method, handler] of Object.entries<(params: never, token: CancellationToken) => unknown>(
    handlers,
  )) {
    connection.onRequest(method, (params: unknown, token: CancellationToken) =>
      handler(params as never, token),
    );
  }
}
