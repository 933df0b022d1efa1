import * as vscode from 'vscode';
import type { Changes } from '../changes';
import { inform, oneLine, plainLabel, unlessRefused } from '../messages';
import type { Server } from '../server';
import type { Target } from '../targets';

export async function showHistory(
  server: Server,
  changes: Changes,
  { root, artifact: { uri, name } }: Target,
): Promise<void> {
  const versions = unlessRefused(await server.ask('skillwright/versions', { uri }));
  if (!versions) return;
  if (versions.length < 2)
    return void inform(
      `Skillwright and Codi have no earlier version of ${oneLine(name)}. The Timeline view shows those in git.`,
    );
  const items = versions.map((version) => ({
    label: plainLabel(version.label),
    description: version.time ? new Date(version.time).toLocaleString() : undefined,
    version,
  }));
  const first = await vscode.window.showQuickPick(items, { title: `History of ${plainLabel(name)}` });
  if (!first) return;
  const { id, path, text, label } = first.version;
  const others = items
    .filter((item) => item !== first)
    .map((item) => ({ ...item, label: `Compare with: ${item.label}` }));
  const second = await vscode.window.showQuickPick(
    [
      ...(id === 'current' ? [] : [{ label: '$(history) Restore this version', version: undefined }]),
      ...others,
    ],
    { title: first.label },
  );
  if (second?.version)
    await changes.compare(path, text, second.version.text, oneLine(`${label} ↔ ${second.version.label}`));
  else if (second) await changes.preview(root, { type: 'restore', ref: uri, version: id });
}
