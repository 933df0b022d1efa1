import * as vscode from 'vscode';
import type { Requests } from '../../../server/src/protocol';
import { inform, unlessRefused } from '../messages';
import { chooseModel, withProgress } from '../model';
import type { Server } from '../server';

type Asked = Omit<Requests['skillwright/consult']['params'], 'model'>;

export async function copyPrompt(server: Server, asked: Asked): Promise<void> {
  const answer = unlessRefused(await server.ask('skillwright/consult', asked));
  if (!answer) return;
  await vscode.env.clipboard.writeText(answer.remark);
  void inform(
    'The prompt is on the clipboard. Give it to your agent, and make its edit on the right side of the diff.',
  );
}

/** What the model said, or why it said nothing. Undefined if there is no model, or the user cancelled. */
export async function consult(
  server: Server,
  asked: Asked,
): Promise<{ text?: string; remark: string } | undefined> {
  const model = await chooseModel(server, 'feedback', {
    title: 'Copy prompt',
    run: () => copyPrompt(server, asked),
  });
  const answer =
    model &&
    (await withProgress('Asking the model', (token) =>
      server.ask('skillwright/consult', { ...asked, model }, token),
    ));
  return answer && 'refused' in answer
    ? { remark: `${answer.refused} The proposal stands as it was.` }
    : answer;
}
