import * as vscode from 'vscode';
import type { Action, PlanView } from '../../server/src/protocol';
import { registerCommands } from './commands';
import { announce, confirming, count, inform, oneLine, unlessRefused } from './messages';
import { button, escaped, link, mediaOf, paragraph } from './pages/html';
import { Panel } from './pages/panel';
import { ScratchFiles } from './scratch-files';
import type { Server } from './server';
import { openFile } from './targets';

const SCHEME = 'skillwright-preview';
const MOST_LISTED = 100;

function planHtml({ title, notes, files, alternative }: PlanView): string {
  const rows = files
    .slice(0, MOST_LISTED)
    .map(
      ({ path, before, after }, index) =>
        `<p>${link('reveal', path, index)} <span class="facts">${after === undefined ? 'removed' : before === undefined ? 'new' : 'changed'}</span></p>`,
    );
  return `<header><h2>${escaped(title, 100)}</h2><span class="position">${count(files.length, 'file')}</span></header>
    <nav>${button('apply', 'Apply', 'primary')}${alternative ? button('alternative', 'Open that skill') : ''}${button('cancel', 'Cancel')}</nav>
    ${notes.map((note) => paragraph(note, /^(?:Risk: )?high|^Used by|^Not over|already\. /.test(note) ? 'concern' : '')).join('')}<section>${rows.join('')}</section>`;
}

/** Plans a change on the server, shows it as diffs, and applies it when the user says so. */
export class Changes implements vscode.Disposable {
  shown?: { plan: PlanView; onApplied?: (plan: PlanView) => unknown };
  readonly #scratch = new ScratchFiles(SCHEME, true);
  readonly #panel: Panel;
  readonly #owned: vscode.Disposable;
  #serial = Date.now();
  #tabs: vscode.Tab[] = [];

  constructor(
    context: vscode.ExtensionContext,
    private readonly server: Server,
  ) {
    this.#panel = new Panel(
      'skillwright.change',
      'skillwright.isPreviewing',
      mediaOf(context),
      (action, value) => {
        if (action === 'reveal')
          void this.#reveal(this.shown?.plan.files.slice(Number(value), Number(value) + 1));
        else if (action === 'alternative') void this.#openAlternative();
        else if (action === 'apply' || action === 'cancel') void this[action]();
      },
    );
    this.#owned = vscode.Disposable.from(
      this.#scratch.registration,
      this.#panel.registration,
      ...registerCommands({ 'change.apply': () => this.apply(), 'change.cancel': () => this.cancel() }),
    );
  }

  async preview(root: string, action: Action, onApplied?: (plan: PlanView) => unknown): Promise<void> {
    await this.cancel();
    const plan = await this.#plan(root, action);
    if (!plan) return;
    this.shown = { plan, onApplied };
    await this.#panel.show(planHtml(plan));
    const own = plan.files.filter(({ path }) => !path.startsWith('.skillwright/'));
    await this.#reveal((own.length ? own : plan.files).slice(0, MOST_LISTED));
  }

  /** For what only adds to our own records, or has been shown already. */
  async applyAtOnce(root: string, action: Action): Promise<PlanView | undefined> {
    const plan = await this.#plan(root, action);
    return plan && (await this.#write(plan, plan.notes)) ? plan : undefined;
  }

  async apply(): Promise<void> {
    const { plan, onApplied } = this.shown ?? {};
    if (!plan || !(await this.#write(plan))) return;
    await this.cancel();
    await onApplied?.(plan);
  }

  async cancel(): Promise<void> {
    if (!this.shown) return;
    this.shown = undefined;
    const open = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
    await vscode.window.tabGroups.close(this.#tabs.splice(0).filter((tab) => open.includes(tab)));
    await this.#panel.show(undefined);
  }

  /** Opens two texts side by side, read-only. */
  compare(path: string, before: string, after: string, title: string): Thenable<unknown> {
    return vscode.commands.executeCommand(
      'vscode.diff',
      this.#put(path, before),
      this.#put(path, after),
      title,
    );
  }

  dispose(): void {
    this.#owned.dispose();
  }

  async #openAlternative(): Promise<void> {
    const uri = this.shown?.plan.alternative;
    await this.cancel();
    await openFile(uri);
  }

  #put(path: string, text: string): vscode.Uri {
    return this.#scratch.put(path, this.#serial++, text);
  }

  async #plan(root: string, action: Action): Promise<PlanView | undefined> {
    const progress = { location: vscode.ProgressLocation.Window, title: 'Skillwright: planning' };
    const plan = unlessRefused(
      await vscode.window.withProgress(progress, () => this.server.ask('skillwright/plan', { root, action })),
    );
    return plan?.files.length === 0
      ? void inform([`${plan.title}: nothing to write.`, ...plan.notes.slice(0, 3)].join(' '))
      : plan;
  }

  async #write({ id }: PlanView, notes: string[] = []): Promise<boolean> {
    const result = await confirming((paths) =>
      this.server.ask('skillwright/apply', { id, isAcknowledged: paths !== undefined }),
    );
    if (result) announce(result, notes);
    return result?.status === 'done';
  }

  async #reveal(files: PlanView['files'] = []): Promise<void> {
    const [only] = files;
    const title = `Preview: ${oneLine(this.shown?.plan.title ?? '', 60)}`;
    if (!only) return;
    const side = (path: string, text?: string): vscode.Uri | undefined =>
      text === undefined ? undefined : this.#put(path, text);
    if (files.length === 1) await this.compare(only.path, only.before ?? '', only.after ?? '', title);
    else
      await vscode.commands.executeCommand(
        'vscode.changes',
        title,
        files.map(({ path, uri, before, after }) => [
          vscode.Uri.parse(uri),
          side(path, before),
          side(path, after),
        ]),
      );
    this.#tabs = vscode.window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ label }) => label.startsWith(title));
  }
}
