import { Document } from '../../documents/document';
import { decode } from '../../documents/encoding';
import { compareText, unique } from '../../support/collections';
import { UserError } from '../../support/errors';
import { baseName, child, contains, parent, relative, selfAndAncestors } from '../../support/paths';
import { list, quote, slug } from '../../support/wording';
import { SKILL_FILE } from '../../workspace/artifact';
import { MOST_DOCUMENT_BYTES } from '../../workspace/texts';
import { Allowance } from './bundle';
import type { Fetched } from './fetch';
import type { SourceTree } from './source/tree';

/** A skill or rule that a source offers. */
export interface SourceItem {
  kind: 'skill' | 'rule';
  name: string;
  /** Its folder or file in the source. */
  origin: string;
  document: Document;
  /** The folder of the nearest skill that holds this one. */
  holder?: string;
}

const MOST_NAME_LENGTH = 64;
const RULE_FILE = /(?:^|\/)rules\/.*\.mdc?$/;

/** One that cannot be read is empty here. Gathering or reviewing its files says why. */
async function documentAt(tree: SourceTree, path: string, allowance: Allowance): Promise<Document> {
  const { entry } = tree.find(path) ?? {};
  const file = entry?.kind === 'file' && entry.size <= MOST_DOCUMENT_BYTES ? entry : undefined;
  allowance.spend(file?.size ?? 0);
  const bytes = await file?.read().catch(() => undefined);
  return new Document(decode(bytes ?? new Uint8Array()));
}

function skillFoldersIn({ tree, scope }: Fetched): string[] {
  const folders = [...tree.below(scope)].flatMap(({ path, folder, entry }) => {
    if (baseName(path) === SKILL_FILE && entry.kind !== 'folder') return folder;
    const linked = entry.kind === 'link' ? tree.find(path)?.path : undefined;
    const isBeyondScope = linked !== undefined && !contains(scope, linked) && !contains(linked, scope);
    return isBeyondScope && !tree.holds(folder, SKILL_FILE) && tree.holds(linked, SKILL_FILE) ? linked : [];
  });
  return unique(folders);
}

/** Every skill and rule. Of several with one name, such as copies and translations, the likeliest original is first. */
export async function itemsIn(fetched: Fetched): Promise<SourceItem[]> {
  const { tree, scope, source } = fetched;
  const allowance = new Allowance((excess) => `${source} is refused: its skills and rules have ${excess}.`);
  const folders = new Set(skillFoldersIn(fetched));
  const skillAround = (path: string): string | undefined =>
    path === '' ? undefined : selfAndAncestors(parent(path)).find((folder) => folders.has(folder));
  const items: SourceItem[] = [];
  for (const origin of folders) {
    const document = await documentAt(tree, child(origin, SKILL_FILE), allowance);
    const names = [document.frontmatter.text('name') ?? '', baseName(origin) || fetched.name];
    const name = names.map(slug).find(Boolean)?.slice(0, MOST_NAME_LENGTH) ?? 'adopted';
    items.push({ kind: 'skill', name, origin, document, holder: skillAround(origin) });
  }
  for (const { path, entry } of tree.below(scope)) {
    const isRule = entry.kind !== 'folder' && RULE_FILE.test(path) && !/^readme/i.test(baseName(path));
    if (!isRule || skillAround(path) !== undefined) continue;
    const name = slug(path.replace(/^(?:.*\/)?rules\/|\.mdc?$/g, '')) || 'adopted';
    items.push({ kind: 'rule', name, origin: path, document: await documentAt(tree, path, allowance) });
  }
  const isLink = ({ kind, origin }: SourceItem): boolean => {
    const path = kind === 'skill' ? child(origin, SKILL_FILE) : origin;
    return tree.find(path)?.path !== path;
  };
  const depthOf = ({ origin }: SourceItem): number => selfAndAncestors(origin).length;
  return items.sort(
    (a, b) =>
      compareText(b.kind, a.kind) ||
      Number(a.holder !== undefined) - Number(b.holder !== undefined) ||
      Number(isLink(a)) - Number(isLink(b)) ||
      depthOf(a) - depthOf(b) ||
      compareText(a.origin, b.origin),
  );
}

export function oneOfEachName(items: readonly SourceItem[]): SourceItem[] {
  const seen = new Set<string>();
  return items.filter(({ kind, name }) => !seen.has(`${kind} ${name}`) && seen.add(`${kind} ${name}`));
}

/** Each of `wanted` is a name, or a path in the source. */
export function itemsNamed(
  fetched: Fetched,
  all: readonly SourceItem[],
  wanted: readonly string[],
): SourceItem[] {
  const picked = wanted.flatMap((given) => {
    const named = all.filter(({ name }) => name === given);
    const path = given.replace(/\/$/, '');
    const found = named.length ? named : all.filter(({ origin }) => relative(fetched.scope, origin) === path);
    if (found.length) return found;
    const names = unique(all.map(({ name }) => name));
    throw new UserError(`${fetched.source} has no ${quote(given)}. It has ${list(names, 'and', 20)}.`);
  });
  return oneOfEachName(picked);
}
