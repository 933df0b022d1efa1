import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import spawn from 'cross-spawn';
import { GLOBAL_FILES, StaleError, UnconfirmedError } from '../changes/change-set';
import { decode } from '../documents/encoding';
import { challenge, improve } from '../feedback/consult';
import { impactOf } from '../feedback/impact';
import { itemsToRefine } from '../feedback/insight/recommendations';
import { readFeedback } from '../feedback/items';
import {
  itemsDismissedWith,
  needsInput,
  propose,
  withItsAnswers,
  type Proposal,
} from '../feedback/proposals';
import { planApproval, planDecision, settledBy } from '../feedback/settle';
import { splitCommand } from '../model/command';
import { UserError } from '../support/errors';
import { baseName } from '../support/paths';
import { quote } from '../support/wording';
import { ask } from './ask';
import type { Arguments } from './command';
import { describeProposal } from './describe-proposal';
import { modelFor } from './model';
import { inert, print, tell } from './output';
import type { Project } from './project';

export function editInOwnEditor(path: string, text: string): string {
  const isWindows = process.platform === 'win32';
  const fallback = isWindows ? 'notepad' : 'vi';
  const [editor = fallback, ...flags] = splitCommand(process.env.VISUAL || process.env.EDITOR || fallback);
  const folder = mkdtempSync(join(tmpdir(), 'skillwright-'));
  const draft = join(folder, baseName(path));
  try {
    writeFileSync(draft, text);
    // Windows looks for a program in the current folder first, where a clone may have put one.
    const cwd = isWindows ? folder : undefined;
    const { error } = spawn.sync(editor, [...flags, draft], { cwd, stdio: 'inherit' });
    if (error) tell(`Cannot start "${editor}". Set VISUAL or EDITOR to your editor.`);
    return decode(readFileSync(draft)).text;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function choicesFor(proposal: Proposal, isEdited: boolean, hasModel: boolean): string {
  const targets = [...proposal.nearest.map((name, index) => `[${index + 1}] ${name}`), '[n]ew rule'];
  const own =
    proposal.path === undefined
      ? targets
      : [
          ...(needsInput(proposal) && !isEdited ? [] : ['[a]pprove']),
          '[e]dit',
          ...(proposal.notes.length > 1 && !isEdited ? ['[o]ne by one'] : []),
          ...(hasModel ? ['[i]mprove', '[c]hallenge'] : []),
        ];
  return `${[...own, '[r]eject', '[s]kip', '[q]uit'].join(', ')}? `;
}

/** Walks the open feedback on a terminal, one rule at a time. */
export async function reviewInTerminal(
  project: Project,
  args: Arguments,
  retargets: Map<string, string | null>,
): Promise<void> {
  const counts = { approved: 0, rejected: 0, skipped: 0 };
  const model = args.has('model') ? await modelFor(project, args, 'feedback') : undefined;
  const seen = new Set<string>();
  const singly = new Set<string>();
  let draft: { id: string; text: string; alsoSettles?: string[] } | undefined;

  for (;;) {
    const workspace = project.open();
    const open = itemsToRefine(workspace, readFeedback(workspace), args.text('since')).filter(
      ({ id }) => !seen.has(id),
    );
    const left = propose(workspace, open, retargets);
    const next = open.find(({ id }) => singly.has(id));
    const [proposal] = next ? propose(workspace, withItsAnswers(open, next.id), retargets) : left;
    if (!proposal) break;
    const text = draft?.id === proposal.id ? draft.text : undefined;
    const done = counts.approved + counts.rejected + counts.skipped;
    const shown =
      text === undefined
        ? proposal
        : {
            ...proposal,
            after: text,
            notes: proposal.notes.map((note) => ({ ...note, outcome: 'edit' as const })),
          };
    print(
      '',
      ...describeProposal(project, shown, `${done + 1} of ${done + left.length}`, impactOf(workspace, shown)),
    );

    const answer = (await ask(choicesFor(proposal, text !== undefined, model !== undefined))) ?? 'q';
    if (answer.startsWith('q')) break;
    const finish = (outcome: keyof typeof counts): void => {
      counts[outcome]++;
      for (const { item } of proposal.notes) seen.add(item.id);
    };
    try {
      if (proposal.path === undefined && (answer === 'n' || proposal.nearest[Number(answer) - 1])) {
        retargets.set(proposal.name, proposal.nearest[Number(answer) - 1] ?? null);
      } else if (answer.startsWith('e') && proposal.path !== undefined) {
        draft = { id: proposal.id, text: editInOwnEditor(proposal.path, text ?? proposal.after) };
      } else if (answer.startsWith('o') && text === undefined) {
        for (const { item } of proposal.notes) singly.add(item.id);
      } else if (model && answer.startsWith('i')) {
        const alsoSettles = proposal.notes.map(({ item }) => item.id);
        draft = { id: proposal.id, text: (await improve(proposal, model)).after, alsoSettles };
      } else if (model && answer.startsWith('c')) tell(await challenge(proposal, model, text));
      else if (answer.startsWith('a')) {
        const confirmed = GLOBAL_FILES.filter((path) => path === proposal.path);
        if (
          confirmed.length &&
          (await ask(`${new UnconfirmedError(confirmed).message} Write it? [y/N] `)) !== 'y'
        )
          continue;
        const amendments = draft?.id === proposal.id ? draft : {};
        project.write({ ...planApproval(project.files, proposal, amendments), confirmed }, args);
        const settled = settledBy(proposal, amendments);
        for (const note of proposal.notes)
          if (!settled.includes(note)) tell(`This stays open: ${inert(quote(note.item.text))}`);
        finish('approved');
      } else if (answer.startsWith('r')) {
        project.write(planDecision(project.files, itemsDismissedWith(proposal), 'dismissed'), args);
        finish('rejected');
      } else if (answer.startsWith('s')) finish('skipped');
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      tell(error instanceof StaleError ? `${error.message} Here is a new proposal.` : error.message);
      if (text !== undefined && error instanceof StaleError)
        print('Your edit of the older text was:', inert(text));
    }
  }
  print(`${counts.approved} approved, ${counts.rejected} rejected, ${counts.skipped} skipped.`);
}
