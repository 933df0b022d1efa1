import type { Document } from '../../documents/document';
import { stringsInJson, type JsonString } from '../../documents/json-strings';
import { touches } from '../../documents/text';
import { memoize } from '../../support/collections';
import { baseName, extension, join, parent, relative, selfAndAncestors } from '../../support/paths';
import { CONFIG_PATH } from '../../workspace/config';
import { ignoreRules } from '../../workspace/privacy';
import { around, type Certainty, type Occurrence } from './occurrence';

const PATH_CHARACTER = String.raw`[\p{L}\p{N}_.@+/\\-]`;
const LEAD = new RegExp(`${PATH_CHARACTER}*$`, 'u');
const REST = new RegExp(`^${PATH_CHARACTER}*`, 'u');
/** A variable or a command that gives some folder above the file, as in `"$CLAUDE_PROJECT_DIR"/…`. */
const ROOT = /(?:\$\{?\w*(?:DIR|ROOT|PWD|workspace\w*)\}?|\$\((?:git rev-parse[^)]*|pwd)\)|\]\()\\?["']?$/i;

const jsonStringsOf = memoize(({ text }: Document) => stringsInJson(text));

export const jsonStringAt = ({
  document,
  span,
}: Pick<Occurrence, 'document' | 'span'>): JsonString | undefined =>
  jsonStringsOf(document).find((one) => touches(one.span, span.start));

/** The folders that a path in the file may start from, likeliest first. */
export function basesAt({ path, document, span }: Pick<Occurrence, 'path' | 'document' | 'span'>): string[] {
  if (path === CONFIG_PATH) return [''];
  const above = selfAndAncestors(parent(path));
  if (baseName(path) !== 'marketplace.json') return above;
  // The paths of a marketplace's entry start from its plugin.
  const strings = jsonStringsOf(document);
  const [, entry, key] = jsonStringAt({ document, span })?.at ?? [];
  const source = strings.find(({ at, isKey }) => !isKey && at.join('/') === `plugins/${entry}/source`);
  return source && key !== 'source' ? [join(parent(parent(path)), source.value)] : above;
}

/** A pattern with wildcards is no path, but must go on ignoring what it did. */
function isInIgnorePattern(occurrence: Occurrence): boolean {
  const { path, name, homes } = occurrence;
  const { before, after } = around(occurrence);
  if (baseName(path) !== '.gitignore' || !before.endsWith('/') || !/^(?:\/|\s*$)/.test(after)) return false;
  const rules = ignoreRules(before.replace(/^!/, '') + name);
  return homes.some((home) => baseName(home) === name && rules.ignores(relative(parent(path), home)));
}

/** What stands before the name, from where the path starts. Undefined for a route, a URL or a path in a home folder. */
function relativeLead({ workspace, path }: Occurrence, before: string, written: string): string | undefined {
  const lead = written.replace(/^\\?@/, '').replace(/\\+/g, '/');
  const outer = before.slice(0, before.length - written.length);
  const [variable = ''] = outer.endsWith('$') ? lead.split('/') : [];
  const rest = lead.slice(variable.length);
  if (!rest.startsWith('/')) return variable ? undefined : rest;
  if (ROOT.test(outer + variable) || baseName(path) === '.gitignore' || path === CONFIG_PATH)
    return rest.slice(1);
  if (variable || /[~})]$|\w\w:$/.test(outer) || rest === '/') return undefined;
  const drive = /\b[a-z]:$/i.exec(outer)?.[0] ?? '';
  return `${relative(parent(path), workspace.files.relative(drive + rest)) || '.'}/`;
}

/** For a name that is one step of a path. Undefined if it is none, or one that leads nowhere. */
export function certaintyAsPath(occurrence: Occurrence): Certainty | undefined {
  if (isInIgnorePattern(occurrence)) return 'sure';
  const { workspace, homes, name } = occurrence;
  const { tree } = workspace;
  const { before, after } = around(occurrence);
  const lead = relativeLead(occurrence, before, LEAD.exec(before)?.[0] ?? '');
  const written = (REST.exec(after)?.[0] ?? '').replace(/[.\\]+$/, '').replace(/\\+/g, '/');
  const [ending = '', ...steps] = written.split('/');
  const isLinkTarget = before.endsWith('](');
  if (lead === undefined || !(lead || isLinkTarget || steps.some(Boolean) || extension(name + ending)))
    return undefined;
  const step = lead + name + ending;
  // After a folder, the name is proof enough. At the start of a path, the whole of it must be there.
  const wanted = lead.includes('/') ? [step + written.slice(ending.length), step] : [lead + name + written];
  for (const whole of wanted) {
    const base = basesAt(occurrence).find((folder) => tree.entry(join(folder, whole)));
    if (base !== undefined) return homes.includes(tree.unfollowed(join(base, step))) ? 'sure' : 'unrelated';
  }
  return undefined;
}
