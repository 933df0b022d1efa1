import type { Document } from '../documents/document';
import { parseJsonObject } from '../documents/json';
import { isRecord, unique } from '../support/collections';
import type { Inventory } from './inventory';
import { tracked } from './tracked';

export function scriptsIn(document: Document | undefined): string[] | undefined {
  try {
    const { scripts } = parseJsonObject(document?.text ?? '');
    return isRecord(scripts) ? Object.keys(scripts) : [];
  } catch {
    return undefined;
  }
}

/** Undefined where includes, patterns or variables may give more targets than the text shows. */
export function makeTargetsIn(document: Document | undefined): string[] | undefined {
  const heads = [...(document?.text ?? '').matchAll(/^([^\s:=#][^:=#\n]{0,300}):(?!=)/gm)].map(
    ([, head = '']) => head,
  );
  if (
    !heads.length ||
    /^[-s]?include /m.test(document?.text ?? '') ||
    heads.some((head) => /^%$|\$/.test(head.trim()))
  )
    return undefined;
  return heads.flatMap((head) => head.trim().split(/\s+/)).filter((name) => !/^\.|%/.test(name));
}

const MANIFESTS = { script: /(?:^|\/)package\.json$/, 'make target': /(?:^|\/)(?:GNUm|M|m)akefile$/ };
export type CommandKind = keyof typeof MANIFESTS;

/** The scripts and make targets of every package together, since a text seldom says which it means. Undefined if they cannot be known. */
export const commandsIn = tracked(
  (workspace, inventory: Inventory): Record<CommandKind, string[] | undefined> => {
    const manifests = inventory.files.filter(
      (path) => path.endsWith('package.json') || path.endsWith('akefile'),
    );
    const gather = (kind: CommandKind, read: typeof scriptsIn): string[] | undefined => {
      const lists = manifests
        .filter((path) => MANIFESTS[kind].test(path))
        .map((path) => read(workspace.document(path)));
      return lists.length && lists.every((names) => names !== undefined) ? unique(lists.flat()) : undefined;
    };
    return { script: gather('script', scriptsIn), 'make target': gather('make target', makeTargetsIn) };
  },
);
