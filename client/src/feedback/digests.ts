import * as vscode from 'vscode';
import type { Digest, DigestEntry } from '../../../server/src/protocol';
import { registerCommands } from '../commands';
import { unlessRefused } from '../messages';
import type { Overview } from '../overview';
import { button, escaped, link, mediaOf, paragraph, prepare, render } from '../pages/html';
import type { Review } from '../review/review';
import type { Server } from '../server';
import { openFile, pickRoot } from '../targets';

const WINDOWS = ['1 week', '2 weeks', '1 month', '3 months', 'all'];

function digestHtml(
  { title, sections }: Digest,
  entries: readonly DigestEntry[],
  uris: readonly string[],
): string {
  const entryHtml = (entry: DigestEntry): string => {
    const at = String(entries.indexOf(entry));
    const links = entry.links.map(({ label, path }) =>
      path ? link('open', label, uris.indexOf(path)) : escaped(label),
    );
    const create = entry.create ? button('create', 'Create', 'primary', at) : '';
    const action = entry.review ? button('review', 'Review', 'primary', at) : create;
    return `<section><header><b>${escaped(entry.title, 300)}</b>${action}</header>${paragraph(entry.facts, 'facts')}${paragraph(entry.text)}<p class="facts">${links.join(' · ')}</p></section>`;
  };
  const shown = sections.filter(({ note, entries: own }) => note ?? own.length);
  return `<main><h1>${escaped(title)}</h1>${shown.map((section) => `<h2>${escaped(section.title)}</h2>${section.entries.map(entryHtml).join('')}${paragraph(section.note)}`).join('')}</main>`;
}

/** The retrospective and the audit, each as a page in the editor. */
export function digestCommands(
  context: vscode.ExtensionContext,
  server: Server,
  overview: Overview,
  review: Review,
): vscode.Disposable[] {
  async function show(root: string, since?: string): Promise<void> {
    const progress = { location: vscode.ProgressLocation.Window, title: 'Skillwright: reading the feedback' };
    const digest = unlessRefused(
      await vscode.window.withProgress(progress, () => server.ask('skillwright/digest', { root, since })),
    );
    if (!digest) return;
    const entries = digest.sections.flatMap((section) => section.entries);
    const uris = entries.flatMap(({ links }) => links.flatMap(({ path }) => path ?? []));
    const { webview } = vscode.window.createWebviewPanel(
      'skillwright.digest',
      digest.title,
      vscode.ViewColumn.Active,
    );
    prepare(webview, mediaOf(context), (action, value) => {
      const entry = entries[Number(value)];
      if (action === 'open') void openFile(uris[Number(value)]);
      else if (action === 'create')
        void vscode.commands.executeCommand('skillwright.new', root, entry?.create);
      else if (entry?.review) void review.start([{ root, feedback: entry.review, retargets: [], since }]);
    });
    render(webview, mediaOf(context), digestHtml(digest, entries, uris));
  }
  return registerCommands({
    retro: async () => {
      const root = await pickRoot(overview);
      const since = root && (await vscode.window.showQuickPick(WINDOWS, { title: 'Look back over' }));
      if (root && since) await show(root, since);
    },
    audit: async () => {
      const root = await pickRoot(overview);
      if (root) await show(root);
    },
  });
}
