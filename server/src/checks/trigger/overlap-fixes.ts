import { configEdit } from '../../changes/config-edit';
import { edit } from '../../changes/operations';
import { rewordValue, setKey } from '../../documents/frontmatter-edits';
import { fieldOf } from '../../hosts';
import { child } from '../../support/paths';
import { list, oneLine, quote } from '../../support/wording';
import type { Contender } from '../../triggers/contender';
import type { Rival } from '../../triggers/overlaps';
import { handingOff, quotable } from '../../triggers/rewording';
import { folderOf } from '../../workspace/artifact';
import type { Workspace } from '../../workspace/workspace';
import { unsafeFix, type Fix } from '../check';

function handOff(
  workspace: Workspace,
  { artifact: { path } }: Contender,
  rivals: readonly Rival[],
  names: string,
): Fix[] {
  const document = workspace.document(path);
  const entry = document?.frontmatter.get('description');
  if (!document || !entry || rivals.length > 3) return [];
  const text = rivals.reduce(
    (current, { requests, isQuoted, contender }) =>
      handingOff(current, requests[isQuoted ? 0 : 1], isQuoted, quotable(contender.name)),
    oneLine(String(entry.value)),
  );
  return [unsafeFix(`Hand these requests off to ${names}`, edit(path, rewordValue(document, entry, text)))];
}

function makeManualOnly(workspace: Workspace, { artifact, name }: Contender): Fix[] {
  const title = `Make ${quote(name)} manual-only`;
  const document = workspace.document(artifact.path);
  const { policy } = artifact.targets[0].format;
  if (policy) {
    const path = child(folderOf(artifact), policy.file);
    return workspace.tree.entry(path) ? [] : [unsafeFix(title, { type: 'create', path, text: policy.text })];
  }
  const key = ['disable-model-invocation', 'disableModelInvocation'].find((one) =>
    fieldOf(artifact.targets[0].format, one),
  );
  return key && document ? [unsafeFix(title, edit(artifact.path, setKey(document, key, 'true')))] : [];
}

export function overlapFixes(workspace: Workspace, own: Contender, rivals: readonly Rival[]): Fix[] {
  const names = list(
    rivals.map(({ contender }) => quote(contender.name)),
    'and',
    3,
  );
  const pairs = rivals.map(({ contender }) => [own.name, contender.name].sort());
  const accept = configEdit(workspace, 'acceptedOverlaps', [...workspace.config.acceptedOverlaps, ...pairs]);
  return [
    ...handOff(workspace, own, rivals, names),
    ...makeManualOnly(workspace, own),
    ...(accept ? [unsafeFix(`Accept the overlap with ${names}`, accept)] : []),
  ];
}
