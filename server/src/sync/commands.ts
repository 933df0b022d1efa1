import { formatOf, HOSTS, type HostFormat } from '../hosts';
import type { HostId } from '../hosts/types';
import { groupBy } from '../support/collections';
import { child, contains, join, parent, relative } from '../support/paths';
import { bytesOf, isText } from '../workspace/all-files';
import type { Inventory } from '../workspace/inventory';
import { hostPath } from '../workspace/places';
import { privacyOf } from '../workspace/privacy';
import { outputRecordOf } from '../workspace/sync-state';
import { tracked } from '../workspace/tracked';
import type { Workspace } from '../workspace/workspace';
import { outputOf, type Output } from './copies';
import { renderCommand } from './render/command';
import { withTargets } from './render/paths';
import { syncSettingsOf } from './sources';

/** One command, for the hosts that read it from one place. */
interface CommandCopy {
  hosts: HostId[];
  name: string;
  output?: Output;
  losses: string[];
}

const folderIn = (workspace: Workspace): string => child(syncSettingsOf(workspace)?.from ?? '', 'commands');

const sources = tracked<Inventory, string[]>((workspace, { files }) => {
  if (!syncSettingsOf(workspace)?.include.includes('commands')) return [];
  const folder = folderIn(workspace);
  return files.filter(
    (path) => contains(folder, path) && path.endsWith('.md') && !outputRecordOf(workspace, path),
  );
});

/** Empty until the user opts in. */
export const commandSourcesOf = (workspace: Workspace): string[] => sources(workspace, workspace.inventory);

function copyFor(
  workspace: Workspace,
  source: string,
  name: string,
  reader: HostFormat | undefined,
): Pick<CommandCopy, 'output' | 'losses'> {
  const takesFolders = reader?.format.locations[0]?.pattern.includes('**');
  const path =
    reader && hostPath(reader.host.id, reader.kind, takesFolders ? name : name.replaceAll('/', '-'));
  if (!path) return { losses: ['has no command files, so it is left out'] };
  const { tree } = workspace;
  if (tree.realPath(path) === tree.realPath(source)) return { losses: [] };
  const privacy = privacyOf(workspace);
  if (privacy.isPrivate(source) && !privacy.isIgnored(path))
    return { losses: ['gets no copy of a private command'] };
  const document = workspace.document(source);
  const original = bytesOf(workspace, source);
  if (!document || !original || !isText(document))
    return { losses: ['gets no copy of a file that cannot be read as text'] };
  if (!document.frontmatter.isComplete) return { losses: ['needs valid frontmatter, so it is left out'] };
  const page = withTargets(document, path, (reference) => {
    const target = join(parent(source), reference.path);
    return tree.exists(target) ? target : undefined;
  });
  const { text, losses, isTranslated } = renderCommand(page, reader, (file) => tree.isFile(file));
  if (text === undefined) return { losses };
  return { output: { ...outputOf(path, source, original, Buffer.from(text)), reader, isTranslated }, losses };
}

export function commandCopies(workspace: Workspace): CommandCopy[] {
  const byOwner = groupBy(syncSettingsOf(workspace)?.to ?? [], (host) => HOSTS[host].borrowsFrom ?? host);
  return commandSourcesOf(workspace).flatMap((source) => {
    const name = relative(folderIn(workspace), source).replace(/\.md$/, '');
    return [...byOwner].flatMap(([owner, hosts]) => {
      const reader = formatOf(owner, 'command') ?? formatOf(owner, 'prompt');
      const flat = hosts.filter(
        (host) => host !== owner && !formatOf(host, 'command')?.format.locations[0]?.pattern.includes('**'),
      );
      const unread = { hosts: flat, name, losses: ['reads no command in a subfolder'] };
      return [
        { hosts, name, ...copyFor(workspace, source, name, reader) },
        ...(name.includes('/') ? [unread] : []),
      ];
    });
  });
}
