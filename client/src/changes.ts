import * as vscode from 'vscode';
import type { Action, PlanView } from '../../server/src/protocol';
import { registerCommands } from './commands';
import { announce, confirming, inform, oneLine, unlessRefused } from './messages';
import { mediaOf } from './pages/html';
import { Panel } from './pages/panel';
import { planHtml } from './pages/plan';
import { RiskMarks } from './risk-marks';
import { ScratchFiles } from './scratch-files';
import type { Server } from './server';
import { openFile } from './targets';

const SCHEME = 'skillwright-preview';

const MOST_RISKS_NAMED = 6;

const unlessEmpty = (plan: PlanView | undefined): PlanView | undefined =>
  plan?.files.length === 0
    ? void inform([`${plan.title}: nothing to write.`, ...plan.notes.slice(0, 3)].join(' '))
    : plan;

/** Plans a change on the server, shows it as diffs, and applies it when the user says so. */
export class Changes implements vscode.Disposable {
  shown?: { root: string; action: Action; plan: PlanView; onApplied?: (plan: PlanView) => unknown };
  readonly #scratch = new ScratchFiles(SCHEME, true);
  readonly #marks = new RiskMarks();
  readonly #panel: Panel;
  readonly #owned: vscode.Disposable;
  #serial = Date.now();
  #tabs: vscode.Tab[] = [];
  #latestTicks?: string[];
  #replanning = Promise.resolve();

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
        else if (action === 'tick') void this.tick(value.split(' '));
        else if (action === 'doubt') void this.#openDoubt(Number(value));
        else if (action === 'alternative') void this.#openAlternative();
        else if (action === 'apply' || action === 'cancel') void this[action]();
      },
    );
    this.#owned = vscode.Disposable.from(
      this.#marks,
      this.#scratch.registration,
      this.#panel.registration,
      ...registerCommands({ 'change.apply': () => this.apply(), 'change.cancel': () => this.cancel() }),
    );
  }

  async preview(root: string, action: Action, onApplied?: (plan: PlanView) => unknown): Promise<void> {
    await this.cancel();
    const plan = await this.plan(root, action);
    if (plan) await this.show(root, action, plan, onApplied);
  }

  async plan(root: string, action: Action): Promise<PlanView | undefined> {
    const progress = { location: vscode.ProgressLocation.Window, title: 'Skillwright: planning' };
    return unlessRefused(
      await vscode.window.withProgress(progress, () => this.server.ask('skillwright/plan', { root, action })),
    );
  }

  async show(
    root: string,
    action: Action,
    plan: PlanView,
    onApplied?: (plan: PlanView) => unknown,
  ): Promise<void> {
    await this.cancel();
    if (!unlessEmpty(plan)) return;
    this.shown = { root, action, plan, onApplied };
    await this.#panel.show(planHtml(plan));
    await this.#reveal(plan.files);
  }

  /** Plans the rename again, with these of its doubtful mentions. */
  tick(ticked: string[]): Promise<void> {
    const replan = async (): Promise<void> => {
      const { shown } = this;
      if (shown?.action.type !== 'rename' || this.#latestTicks !== ticked) return;
      const plan = unlessEmpty(await this.plan(shown.root, { ...shown.action, ticked }));
      if (this.shown !== shown || this.#latestTicks !== ticked) return;
      // Without a fresh plan, Apply would write what the ticks no longer show.
      if (!plan) return this.cancel();
      shown.plan = plan;
      this.#panel.update(planHtml(plan));
      await this.#closeTabs();
      await this.#reveal(plan.files);
    };
    this.#latestTicks = ticked;
    return (this.#replanning = this.#replanning.then(replan).catch(() => this.cancel()));
  }

  /** For what only adds to our own records, or has been shown already. */
  async applyAtOnce(root: string, action: Action): Promise<PlanView | undefined> {
    const plan = unlessEmpty(await this.plan(root, action));
    return plan && (await this.#write(plan, plan.notes)) ? plan : undefined;
  }

  async apply(): Promise<void> {
    await this.#replanning;
    const { plan, onApplied } = this.shown ?? {};
    if (!plan || !(await this.#write(plan))) return;
    await this.cancel();
    await onApplied?.(plan);
  }

  async cancel(): Promise<void> {
    if (!this.shown) return;
    this.shown = undefined;
    await this.#closeTabs();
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

  async #closeTabs(): Promise<void> {
    this.#marks.clear();
    const open = vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);
    await vscode.window.tabGroups.close(this.#tabs.splice(0).filter((tab) => open.includes(tab)));
  }

  async #openDoubt(index: number): Promise<void> {
    const doubt = this.shown?.plan.doubts[index];
    const selection = doubt && new vscode.Range(doubt.line, 0, doubt.line, 0);
    if (doubt) await vscode.window.showTextDocument(vscode.Uri.parse(doubt.uri), { selection });
  }

  async #openAlternative(): Promise<void> {
    const uri = this.shown?.plan.alternative;
    await this.cancel();
    await openFile(uri);
  }

  /** The right side, at the path that it will have, with its high-risk lines marked. */
  #putResult({ path, to = path, after = '' }: PlanView['files'][number]): vscode.Uri {
    const uri = this.#put(to, after);
    const risks = (this.shown?.plan.risks ?? []).filter((risk) => risk.path === path);
    this.#marks.set(uri, risks);
    return uri;
  }

  #put(path: string, text: string): vscode.Uri {
    return this.#scratch.put(path, this.#serial++, text);
  }

  async #write({ id, risks }: PlanView, notes: string[] = []): Promise<boolean> {
    const lines = risks
      .slice(0, MOST_RISKS_NAMED)
      .map(({ path, line, reason }) => oneLine(`${path}:${line} ${reason}`));
    const result = await confirming(
      (paths) => this.server.ask('skillwright/apply', { id, isAcknowledged: paths !== undefined }),
      [...lines, ...(risks.length > lines.length ? [`and ${risks.length - lines.length} more`] : [])].join(
        '\n',
      ),
    );
    if (result) announce(result, notes);
    return result?.status === 'done';
  }

  async #reveal(files: PlanView['files'] = []): Promise<void> {
    const [only] = files;
    const title = `Preview: ${oneLine(this.shown?.plan.title ?? '', 60)}`;
    if (!only) return;
    if (files.length === 1) {
      const left = this.#put(only.path, only.before ?? '');
      await vscode.commands.executeCommand('vscode.diff', left, this.#putResult(only), title);
    } else {
      const rows = files.map((file) => [
        vscode.Uri.parse(file.uri),
        file.before === undefined ? undefined : this.#put(file.path, file.before),
        file.after === undefined ? undefined : this.#putResult(file),
      ]);
      await vscode.commands.executeCommand('vscode.changes', title, rows);
    }
    this.#marks.draw();
    this.#tabs = vscode.window.tabGroups.all
      .flatMap(({ tabs }) => tabs)
      .filter(({ label }) => label.startsWith(title));
  }
}
