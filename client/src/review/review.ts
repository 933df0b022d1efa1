import * as vscode from 'vscode';
import type { ProposalView, Selection, WriteResult } from '../../../server/src/protocol';
import { confirming, inform, warn } from '../messages';
import { mediaOf } from '../pages/html';
import { Panel } from '../pages/panel';
import type { Server } from '../server';
import { commitMessageFor, suggestCommit } from './commit-message';
import { consult, copyPrompt } from './consult';
import { DiffEditor } from './diff-editor';
import { askToDraftAhead, DraftsAhead } from './drafts-ahead';
import { stepHtml, type Step } from './page';

type Counts = Record<'approved' | 'rejected' | 'skipped', number>;

/** Kept by the editor, so that a review goes on after a reload. */
interface Progress {
  steps: Selection[];
  index: number;
  counts: Counts;
}

const PROGRESS = 'review';
const RECHECK_MS = 700;

function unsavedDocument({ file }: ProposalView): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find(({ uri, isDirty }) => isDirty && uri.toString() === file?.uri);
}

/** "Refine rules": walks the open feedback, one rule at a time. Each decision is written as it is made. */
export class Review implements vscode.Disposable {
  step?: Step;
  #steps: Selection[] = [];
  #index = 0;
  #counts: Counts = { approved: 0, rejected: 0, skipped: 0 };
  #isBusy = false;
  readonly #diff: DiffEditor;
  readonly #ahead: DraftsAhead;
  readonly #panel: Panel;
  #recheck?: NodeJS.Timeout;
  #refined: { root: string; name: string }[] = [];

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly server: Server,
    private readonly onRefined: (root: string) => unknown,
  ) {
    this.#diff = new DiffEditor(context.workspaceState, () => {
      clearTimeout(this.#recheck);
      this.#recheck = setTimeout(() => void this.#check(), RECHECK_MS);
    });
    this.#ahead = new DraftsAhead(server, () => this.#onStep(() => this.#takeDraft()));
    this.#panel = new Panel(
      'skillwright.review',
      'skillwright.isReviewing',
      mediaOf(context),
      (action, value) => {
        if (action === 'retarget') void this.retarget(value || null);
        else if (action === 'reveal') void this.#diff.reveal();
        else if (action === 'tick' && this.step) this.step.ticked = value.split(' ');
        else if (action === 'accept' || action === 'drop') void this.decideOn(value, action);
        else if (action === 'draftAhead') void askToDraftAhead().then(() => this.#draftAhead());
        else if (action === 'improve' || action === 'challenge') void this.consult(action);
        else if (action === 'copyPrompt')
          void this.#onStep((selection, { id }) => copyPrompt(server, { ...selection, id, task: 'improve' }));
        else if (action === 'approve' || action === 'reject' || action === 'skip') void this[action]();
      },
    );
  }

  async start(selections: readonly Selection[]): Promise<void> {
    const steps: Selection[] = [];
    for (const selection of selections) {
      const proposals = await this.server.ask('skillwright/proposals', selection);
      steps.push(
        ...proposals.map(({ notes }) => ({
          ...selection,
          retargets: [],
          feedback: notes.map(({ item }) => item.id),
        })),
      );
    }
    if (steps.length === 0) return void inform('There is no open feedback to refine rules from.');
    await this.#begin({ steps, index: 0, counts: { approved: 0, rejected: 0, skipped: 0 } });
  }

  /** Goes on with a review that a reload cut off. */
  async resume(roots: readonly string[]): Promise<void> {
    const progress = this.context.workspaceState.get<Progress>(PROGRESS);
    if (progress?.steps.every(({ root }) => roots.includes(root))) await this.#begin(progress);
  }

  get threads(): DiffEditor['threads']['shown'] {
    return this.#diff.threads.shown;
  }

  approve(): Promise<void> {
    return this.#onStep(async (selection, proposal) => {
      const result = await this.#write(selection, proposal);
      if (result) await this.#conclude(result, 'approved');
    });
  }

  /** Writes or dismisses one piece of feedback at once, and goes on with the others. */
  decideOn(id: string | undefined, decision: 'accept' | 'drop'): Promise<void> {
    return this.#onStep(async (selection, { notes }) => {
      const note = notes.find(({ item }) => item.id === id);
      if (!note) return;
      if (this.#diff.editedText !== undefined)
        return void inform(
          'You have edited the right side, so use Approve. Feedback whose edit you took out stays open.',
        );
      const own = { ...selection, feedback: decision === 'accept' ? note.decidedWith : [note.item.id] };
      const [alone] = await this.server.ask('skillwright/proposals', own);
      if (!alone) return this.#show();
      // By itself, an edit can come out otherwise than it did after the others.
      const isAsShown = (one: (typeof notes)[number]): boolean =>
        notes.some(
          ({ item, change }) =>
            item.id === one.item.id && JSON.stringify(change) === JSON.stringify(one.change),
        );
      if (decision === 'accept' && !alone.notes.every(isAsShown)) {
        selection.feedback = selection.feedback.filter((other) => !own.feedback.includes(other));
        this.#steps.splice(this.#index, 0, own);
        return this.#show('By itself, the edit comes out like this.');
      }
      const result =
        decision === 'accept'
          ? await this.#write(own, alone)
          : await this.server.ask('skillwright/decide', { ...own, decision: 'dismissed' });
      if (result?.status !== 'done') return result && this.#conclude(result, 'skipped');
      this.#counts[decision === 'accept' ? 'approved' : 'rejected']++;
      await this.#show();
    });
  }

  reject(): Promise<void> {
    return this.#onStep(async ({ root, since }, { dismisses }) => {
      await this.#conclude(
        await this.server.ask('skillwright/decide', {
          root,
          since,
          feedback: dismisses,
          decision: 'dismissed',
        }),
        'rejected',
      );
    });
  }

  skip(): Promise<void> {
    return this.#onStep(() => this.#advance('skipped'));
  }

  /** Sends feedback on a missing rule to the rule of that name, or to a new one. */
  retarget(name: string | null): Promise<void> {
    return this.#onStep((selection, proposal) => {
      selection.retargets.push([proposal.name, name]);
      return this.#show();
    });
  }

  consult(task: 'improve' | 'challenge'): Promise<void> {
    return this.#onStep(async (selection, { id }) => {
      const { step } = this;
      const answer = await consult(this.server, { ...selection, id, task, text: this.#diff.editedText });
      if (answer && step === this.step) await this.#showAnswer(answer);
    });
  }

  async end(): Promise<void> {
    if (!this.step) return this.context.workspaceState.update(PROGRESS, undefined);
    const { approved, rejected, skipped } = this.#counts;
    const left = this.#steps.length - this.#index;
    this.step = undefined;
    this.#ahead.stop();
    await this.context.workspaceState.update(PROGRESS, undefined);
    await this.#diff.close();
    await this.#panel.show(undefined);
    const refined = this.#refined.splice(0);
    for (const root of new Set(refined.map((one) => one.root))) this.onRefined(root);
    const summary = `Refine rules: ${approved} approved, ${rejected} rejected, ${skipped} skipped${left ? `, ${left} not reviewed` : ''}.`;
    void inform(summary, ...(refined.length ? ['Draft a commit message'] : [])).then(async (choice) => {
      for (const root of new Set(choice ? refined.map((one) => one.root) : [])) {
        await suggestCommit(
          root,
          commitMessageFor([...new Set(refined.filter((one) => one.root === root).map(({ name }) => name))]),
        );
      }
    });
  }

  dispose(): void {
    this.#ahead.stop();
    this.#diff.dispose();
    this.#panel.registration.dispose();
    clearTimeout(this.#recheck);
  }

  async #begin({ steps, index, counts }: Progress): Promise<void> {
    this.#steps = steps;
    this.#index = index;
    this.#counts = counts;
    await this.#show();
    void this.#draftAhead();
  }

  #draftAhead(): Promise<void> {
    return this.#ahead.start(this.#steps.slice(this.#index));
  }

  async #takeDraft(): Promise<void> {
    const draft = this.step && this.#diff.editedText === undefined && this.#ahead.take(this.step.proposal);
    if (draft) await this.#showAnswer(draft);
  }

  async #showAnswer({ text, remark }: { text?: string; remark: string }): Promise<void> {
    if (!this.step) return;
    this.step.notice = remark;
    if (text !== undefined) {
      // The model was given all of the feedback, and may have reworded any edit.
      this.step.ticked = this.step.proposal.notes.map(({ item }) => item.id);
      await this.#diff.replaceRightSide(text);
    }
    await this.#check();
  }

  async #write(selection: Selection, proposal: ProposalView): Promise<WriteResult | undefined> {
    const text = this.#diff.editedText;
    const [current] = await this.server.ask('skillwright/proposals', selection);
    const hasEdit = text !== undefined || proposal.notes.some(({ outcome }) => outcome === 'edit');
    // The proposal was made on the buffer, so the file must match it before it is replaced.
    if (current?.id === proposal.id && hasEdit) await unsavedDocument(proposal)?.save();
    const params = { ...selection, id: proposal.id, text, alsoSettles: this.step?.ticked ?? [] };
    const result = await confirming((confirmed) =>
      this.server.ask('skillwright/approve', { ...params, confirmed }),
    );
    if (result?.status === 'done' && hasEdit)
      this.#refined.push({ root: selection.root, name: proposal.name });
    return result;
  }

  /** A second click while the first is under way must not decide the next step unseen. */
  async #onStep(action: (selection: Selection, proposal: ProposalView) => Promise<void>): Promise<void> {
    const selection = this.#steps[this.#index];
    if (!selection || !this.step || this.#isBusy) return;
    this.#isBusy = true;
    try {
      await action(selection, this.step.proposal);
    } catch (error) {
      void warn(`The review cannot go on: ${error instanceof Error ? error.message : String(error)}`);
    } finally {
      this.#isBusy = false;
    }
  }

  async #conclude(result: WriteResult, outcome: keyof Counts): Promise<void> {
    if (result.status === 'refused') return void warn(result.message);
    if (result.status === 'stale') return this.#show(`${result.message} This is a fresh proposal.`);
    await this.#diff.discardDraft();
    await this.#advance(outcome);
  }

  #advance(outcome: keyof Counts): Promise<void> {
    this.#counts[outcome]++;
    this.#index++;
    return this.#show();
  }

  async #show(notice?: string): Promise<void> {
    const selection = this.#steps[this.#index];
    if (!selection) return this.end();
    const [proposal] = await this.server.ask('skillwright/proposals', selection);
    if (!proposal) {
      // It was settled elsewhere in the meantime.
      this.#steps.splice(this.#index, 1);
      return this.#show();
    }
    const progress: Progress = { steps: this.#steps, index: this.#index, counts: this.#counts };
    await this.context.workspaceState.update(PROGRESS, progress);
    const position = `${this.#index + 1} of ${this.#steps.length}`;
    this.step = {
      position,
      proposal,
      notice,
      savesEdits: unsavedDocument(proposal) !== undefined,
      ticked: [],
    };
    const { step } = this;
    await this.#diff.open(selection.root, proposal, `Refine ${position}`);
    await this.#check();
    if (step === this.step) await this.#panel.show(stepHtml(step));
    await this.#diff.reveal();
    await this.#takeDraft();
  }

  /** Tries the right side as it is now, and shows what would come of it. */
  async #check(): Promise<void> {
    const { step } = this;
    const selection = this.#steps[this.#index];
    if (!step || !selection) return;
    const impact = await this.server.ask('skillwright/impact', {
      ...selection,
      id: step.proposal.id,
      text: this.#diff.editedText,
    });
    step.impact = 'refused' in impact ? undefined : impact;
    if (step === this.step) this.#panel.update(stepHtml(step));
  }
}
