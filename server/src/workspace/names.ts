import type { Document } from '../documents/document';
import { itemsOf } from '../documents/list-items';
import type { NameMention } from '../documents/name-mentions';
import { fieldOf } from '../hosts';
import type { Kind } from '../hosts/types';
import { groupBy, maxBy, unique } from '../support/collections';
import { baseName, child, contains, parent, selfAndAncestors } from '../support/paths';
import { isInPlugin, type Artifact } from './artifact';
import { defaultNameOf, nameOf, sourceOf } from './identity';
import type { Inventory } from './inventory';
import { tracked } from './tracked';
import type { Workspace } from './workspace';

const NAMED_KINDS: readonly Kind[] = ['skill', 'command', 'prompt', 'agent'];

const indexOfNames = tracked((workspace, inventory: Inventory) => {
  const entries = inventory.artifacts
    .filter(({ kind }) => NAMED_KINDS.includes(kind))
    .flatMap((artifact) =>
      unique([nameOf(workspace, artifact), defaultNameOf(workspace, artifact)]).map((name) => ({
        name,
        artifact,
      })),
    );
  return new Map(
    [...groupBy(entries, ({ name }) => name)].map(([name, group]) => [
      name,
      group.map(({ artifact }) => artifact),
    ]),
  );
});

/** The skills, commands, prompts and sub-agents, by each name that they answer to. */
export function artifactsByName(workspace: Workspace): ReadonlyMap<string, readonly Artifact[]> {
  return indexOfNames(workspace, workspace.inventory);
}

/** The names in frontmatter fields that hold one, such as `agent` and `skills`. */
export function namesInFields(artifact: Artifact, document: Document): NameMention[] {
  return document.frontmatter.entries.flatMap((entry) => {
    const refersTo = artifact.targets.map(({ format }) => fieldOf(format, entry.key)?.refersTo).find(Boolean);
    if (refersTo !== 'skills' && refersTo !== 'agent') return [];
    return itemsOf(document, entry).map(({ text, span }): NameMention => {
      const [name = '', qualifier] = text.split(':').reverse();
      return {
        name,
        qualifier,
        span: { start: Math.max(span.start, span.end - name.length), end: span.end },
        form: 'marked',
        label: refersTo === 'agent' ? 'agent' : 'skill',
      };
    });
  });
}

/** The length of the folder that two paths share. */
export function nearnessOf(a: string, b: string): number {
  return selfAndAncestors(parent(a)).find((folder) => contains(folder, b))?.length ?? -1;
}

/** Whether a mention could mean the artifact, by what the text calls it and by its plugin. */
export function fitsMention(
  workspace: Workspace,
  artifact: Artifact,
  { label, form, qualifier }: Pick<NameMention, 'label' | 'form' | 'qualifier'>,
): boolean {
  return (
    (artifact.kind === 'agent' ? label !== 'skill' && form !== 'slash' : label !== 'agent') &&
    (qualifier === undefined ||
      (baseName(artifact.scope) || workspace.rootName) === qualifier ||
      pluginNameOf(workspace, artifact) === qualifier)
  );
}

/** What a mention in the file at `from` means, if it is clear that it is a name and not a plain word. */
export function resolveName(
  workspace: Workspace,
  from: string,
  { name, label, form, qualifier }: NameMention,
): Artifact | undefined {
  const isClear =
    label !== undefined ||
    form === 'slash' ||
    form === 'hand-off' ||
    qualifier !== undefined ||
    (form === 'marked' && name.includes('-'));
  const candidates = (isClear ? (artifactsByName(workspace).get(name) ?? []) : []).filter((artifact) =>
    fitsMention(workspace, artifact, { label, form, qualifier }),
  );
  const nearest = maxBy(
    candidates,
    ({ path, kind }) => nearnessOf(from, path) + Number(kind === 'skill') / 2,
  );
  return nearest && sourceOf(workspace, nearest);
}

function pluginNameOf(workspace: Workspace, artifact: Artifact): string | undefined {
  const manifest = workspace.document(child(artifact.scope, '.claude-plugin/plugin.json'));
  return isInPlugin(artifact) ? /"name"\s*:\s*"([^"]+)"/.exec(manifest?.text ?? '')?.[1] : undefined;
}
