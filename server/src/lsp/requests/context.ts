import { type CancellationToken, CancellationTokenSource, type Connection } from 'vscode-languageserver/node';
import { type ChangeSet, StaleError, UnconfirmedError } from '../../changes/change-set';
import { InterruptedError } from '../../changes/transaction';
import { pageAt } from '../../library/usages';
import { agentsOnPath, type FoundAgent } from '../../model/agents';
import { replyCache } from '../../model/cache';
import { commandTransport, splitCommand } from '../../model/command';
import { type Model, type Transport, withTimeLimit } from '../../model/model';
import { ASK_MODEL, type ModelChoice, type Refused, type Requests, type WriteResult } from '../../protocol';
import { causeOf, UserError } from '../../support/errors';
import type { Artifact } from '../../workspace/artifact';
import { sourceOf } from '../../workspace/identity';
import { offerRecovery } from '../interruptions';
import type { Project } from '../project';
import type { Projects } from '../projects';
import type { Publisher } from '../publisher';

export type Handlers<Methods extends keyof Requests> = {
  [Method in Methods]: (
    params: Requests[Method]['params'],
    token: CancellationToken,
  ) => Requests[Method]['result'] | Promise<Requests[Method]['result']>;
};

/** What the handlers of our own requests share. */
export class Context {
  constructor(
    readonly connection: Connection,
    readonly projects: Projects,
    readonly publisher: Publisher,
  ) {}

  artifactAt(uri: string): { project: Project; artifact: Artifact } {
    const { project, path = '' } = this.projects.ownerOf(uri) ?? {};
    const artifact = project && pageAt(project.workspace, path)?.artifact;
    if (!project || !artifact) throw new UserError('That is not a skill or rule in an open folder.');
    return { project, artifact: sourceOf(project.workspace, artifact) };
  }

  offerRecovery(): void {
    for (const project of this.projects.all)
      void offerRecovery(this.connection.window, project).then(() => this.publisher.schedule());
  }

  writing(action: () => ChangeSet): WriteResult {
    try {
      return { status: 'done', title: action().title };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error instanceof InterruptedError) this.offerRecovery();
      if (error instanceof UnconfirmedError)
        return { status: 'unconfirmed', message: error.message, paths: error.paths };
      return { status: error instanceof StaleError ? 'stale' : 'refused', message: error.message };
    } finally {
      this.publisher.schedule();
    }
  }

  applying(root: string, plan: (project: Project) => ChangeSet): WriteResult {
    return this.writing(() => {
      const project = this.projects.byRoot(root);
      const changeSet = plan(project);
      project.apply(changeSet);
      return changeSet;
    });
  }

  agents(): FoundAgent[] {
    return agentsOnPath(this.projects.all.map(({ disk }) => disk.root));
  }

  model(choice: ModelChoice, token: CancellationToken): Model {
    const cancelled = new AbortController();
    token.onCancellationRequested(() => cancelled.abort());
    const limited = (id: string, transport: Transport): Model => ({
      id,
      ask: withTimeLimit(transport, choice.timeoutSeconds, cancelled.signal),
      cache: replyCache(),
    });
    if ('command' in choice) {
      const command = typeof choice.command === 'string' ? splitCommand(choice.command) : choice.command;
      return limited(command.join(' '), commandTransport(command));
    }
    if ('agent' in choice) {
      const agent = this.agents().find(({ id }) => id === choice.agent);
      if (!agent) throw new UserError('That agent is no longer on PATH.');
      return limited(agent.id, agent.transport);
    }
    return limited(choice.editorModel, (prompt, signal) => {
      const request = new CancellationTokenSource();
      signal.addEventListener('abort', () => request.cancel());
      return this.connection
        .sendRequest<string>(ASK_MODEL, { id: choice.editorModel, prompt }, request.token)
        .catch((error: unknown) => {
          throw new UserError(`The model did not answer: ${causeOf(error)}`);
        });
    });
  }
}

/** A failure that the user can act on is an answer, not an error of the protocol. */
export async function orRefused<T>(action: () => T | Promise<T>): Promise<T | Refused> {
  try {
    return await action();
  } catch (error) {
    if (error instanceof UserError) return { refused: error.message };
    throw error;
  }
}
