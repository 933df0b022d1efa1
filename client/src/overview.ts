import * as vscode from 'vscode';
import { CHANGED, type ProjectOverview } from '../../server/src/protocol';
import type { Server } from './server';

const DELAY_MS = 250;

/** The server's latest account of every open project. */
export class Overview implements vscode.Disposable {
  projects: ProjectOverview[] = [];
  readonly #changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.#changed.event;
  #json?: string;
  #timer?: NodeJS.Timeout;

  constructor(private readonly server: Server) {
    server.onNotification(CHANGED, () => {
      clearTimeout(this.#timer);
      // A failure here is the server's, which the language client reports and restarts.
      this.#timer = setTimeout(() => void this.refresh().catch(() => undefined), DELAY_MS);
    });
  }

  /** The project of the file that is in front, or else the first. */
  get activeProject(): ProjectOverview | undefined {
    const uri = vscode.window.activeTextEditor?.document.uri.toString();
    return this.projects.find(({ root }) => uri?.startsWith(`${root}/`)) ?? this.projects[0];
  }

  get openFeedback(): number {
    return this.projects.flatMap(({ feedback }) => feedback.flatMap(({ items }) => items)).length;
  }

  async refresh(rereads = false): Promise<ProjectOverview[]> {
    const projects = await this.server.ask('skillwright/overview', { rereads });
    const json = JSON.stringify(projects);
    if (json !== this.#json) {
      this.projects = projects;
      this.#json = json;
      this.#changed.fire();
      await vscode.commands.executeCommand('setContext', 'skillwright.isReady', true);
    }
    return projects;
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#changed.dispose();
  }
}
