import * as vscode from 'vscode';
import type { Changes } from '../changes';
import hosts from '../generated/hosts.json';
import { inform, mayRun, plainLabel, unlessRefused } from '../messages';
import { withProgress } from '../model';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { openFile, type Target } from '../targets';

async function askForSource(): Promise<string | undefined> {
  const title = 'Adopt skills and rules';
  const from = await vscode.window.showQuickPick(['A git URL', 'A folder', 'A ZIP file'], {
    title,
    placeHolder: 'You see a review before anything is installed',
  });
  if (from === 'A git URL')
    return vscode.window.showInputBox({
      title,
      prompt: 'The address, with #branch or #branch:folder if you like',
      ignoreFocusOut: true,
    });
  const isFolder = from === 'A folder';
  return (
    from &&
    (
      await vscode.window.showOpenDialog({ title, canSelectFolders: isFolder, canSelectFiles: !isFolder })
    )?.[0]?.fsPath
  );
}

export async function adopt(server: Server, changes: Changes, root: string, given?: string): Promise<void> {
  const source = mayRun() && (given ?? (await askForSource()))?.trim();
  if (!source) return;
  const progress = { location: vscode.ProgressLocation.Notification, title: 'Fetching' };
  const contents = unlessRefused(
    await vscode.window.withProgress(progress, () => server.ask('skillwright/contents', { root, source })),
  );
  const items = contents?.map(({ name, kind, description, risk, reasons, isNested }) => ({
    name,
    label: plainLabel(name),
    description: [kind, isNested && 'inside another skill', risk ? `${risk} risk` : 'cannot be adopted']
      .filter(Boolean)
      .join(', '),
    detail: plainLabel(reasons.join('; ') || description),
    picked: contents.length <= 10 && !isNested && (risk === 'low' || risk === 'medium'),
  }));
  const picked =
    items && items.length > 1
      ? await vscode.window.showQuickPick(items, {
          title: 'Adopt which?',
          placeHolder: 'What is high risk is adopted only if you tick it',
          canPickMany: true,
          matchOnDescription: true,
        })
      : items;
  if (picked?.length || contents?.length === 0)
    await changes.preview(root, { type: 'adopt', source, only: picked?.map(({ name }) => name) });
}

export async function update(
  server: Server,
  changes: Changes,
  { root, artifact: { uri } }: Target,
): Promise<void> {
  if (!mayRun()) return;
  // The record may have come with a clone, so the user sees its source before anything is fetched.
  const listed = unlessRefused(await server.ask('skillwright/contents', { root, adopted: uri }));
  if (!listed) return;
  const title = 'Update from upstream';
  const fetch = { label: 'Fetch the update', detail: plainLabel(listed[0]?.source ?? '') };
  if (!(await vscode.window.showQuickPick([fetch], { title }))) return;
  const action = { type: 'update', ref: uri, overwrites: false } as const;
  const plan = await changes.plan(root, action);
  if (!plan?.conflicts.length) return plan && changes.show(root, action, plan);
  const choice = await vscode.window.showQuickPick(
    [
      { label: 'Keep mine', overwrites: false },
      { label: "Take upstream's", description: 'Your edits to those files are lost', overwrites: true },
    ],
    {
      title,
      placeHolder: `You and upstream changed the same lines in ${plainLabel(plan.conflicts.join(', '))}`,
    },
  );
  if (choice?.overwrites) await changes.preview(root, { ...action, overwrites: true });
  else if (choice) await changes.show(root, action, plan);
}

const FORMS = [
  { label: 'A ZIP file', isZip: true },
  {
    label: 'A ZIP for Claude.ai',
    description: 'One skill, checked against the stricter rules of an upload',
    isZip: true,
    target: hosts.uploadTarget,
  },
  { label: 'A folder', isZip: false },
];

export async function exportArtifacts(
  overview: Overview,
  changes: Changes,
  { root, artifact }: Target,
): Promise<void> {
  const all = (overview.projects.find((project) => project.root === root)?.artifacts ?? []).filter(
    ({ kind, copy, path }) => (kind === 'skill' || kind === 'rule') && !copy && !path.startsWith('~/'),
  );
  const items = all
    .map(({ name, kind, uri }) => ({
      label: plainLabel(name),
      description: kind,
      uri,
      picked: uri === artifact.uri,
    }))
    .sort((a, b) => Number(b.picked) - Number(a.picked));
  const picked = await vscode.window.showQuickPick(items, { title: 'Export which?', canPickMany: true });
  const form = picked?.length ? await vscode.window.showQuickPick(FORMS, { title: 'Export as' }) : undefined;
  if (!picked || !form) return;
  const defaultUri = vscode.Uri.joinPath(
    vscode.Uri.parse(root),
    `${picked.length > 1 ? 'pack' : artifact.name.replace(/[^\w-]/g, '-')}.zip`,
  );
  const output = form.isZip
    ? await vscode.window.showSaveDialog({ defaultUri, filters: { ZIP: ['zip'] } })
    : (await vscode.window.showOpenDialog({ canSelectFolders: true, canSelectFiles: false }))?.[0];
  if (output)
    await changes.preview(root, {
      type: 'export',
      refs: picked.map(({ uri }) => uri),
      output: output.toString(),
      target: form.target,
    });
}

async function offerBranch(server: Server, uri: string, reason: string): Promise<void> {
  if (
    !(await inform(
      'Commit the change on a branch, in a clone of the upstream? Nothing is pushed.',
      'Make a branch',
    )) ||
    !mayRun()
  )
    return;
  const made = unlessRefused(
    await withProgress('Cloning the upstream', () => server.ask('skillwright/branch', { uri, reason })),
  );
  if (made && (await inform(`The change is on the branch ${made.branch}.`, 'Copy the commands to push it')))
    await vscode.env.clipboard.writeText(made.commands.join('\n'));
}

export async function contribute(
  server: Server,
  changes: Changes,
  { root, artifact: { uri } }: Target,
): Promise<void> {
  const reason = await vscode.window.showInputBox({
    title: 'Contribute back',
    prompt: 'Why did you make the change?',
    ignoreFocusOut: true,
  });
  if (!reason) return;
  await changes.preview(root, { type: 'contribute', ref: uri, reason }, async ({ files }) => {
    await openFile(files[0]?.uri);
    void offerBranch(server, uri, reason);
  });
}
