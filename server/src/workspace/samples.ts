import { AGENT_FOLDERS } from '../hosts/locations';
import { baseName, contains, parent } from '../support/paths';
import { SKILL_FILE } from './artifact';

// Files that look like an agent's, in places from which no agent loads them.

const FIXTURES = /^_*(?:(?:test[-_]?)?fixtures?|test[-_]?data|snapshots?)_*$/i;
const VENDORED = /^_?(?:vendor(?:ed)?|third[-_]?party|site-packages|Pods)$/i;
const SHIPPED = /^_?(?:static|public|assets|templates?)$/i;
const TESTS = /^_*(?:tests?|e2e|specs?)_*$/i;
const DISPLAY = /^(?:docs?|examples?|samples?|templates?|archived?|deprecated)$/i;

/** The folders above the point at which a path takes the shape of an agent's file. */
function foldersAbove(path: string): { folders: string[]; isShaped: boolean } {
  const folders = path.split('/').slice(0, -1);
  const start = folders.findIndex((name) => AGENT_FOLDERS.has(name) || /^skills$|^\.\w+-plugin$/.test(name));
  if (start >= 0) return { folders: folders.slice(0, start), isShaped: folders[start] === 'skills' };
  const isSkill = baseName(path) === SKILL_FILE;
  return { folders: isSkill ? folders.slice(0, -1) : folders, isShaped: isSkill };
}

const upTo = (folders: readonly string[], at: number): string | undefined =>
  at < 0 ? undefined : folders.slice(0, at + 1).join('/');

/** The folder of test input, or of other people's code, that holds `path`. A `tests/AGENTS.md` is about the tests, and is no input. */
export function foreignFolderOf(path: string): string | undefined {
  if (!/fixture|test|snapshot|e2e|spec|vendor|party|site-|Pods/i.test(path)) return undefined;
  const { folders, isShaped } = foldersAbove(path);
  const isMemory = /^[A-Z]+(?:\.\w+)?\.md$/.test(baseName(path)) && baseName(path) !== SKILL_FILE;
  const at = folders.findIndex((name, index) => {
    const isLast = index === folders.length - 1;
    if (VENDORED.test(name)) return true;
    if (FIXTURES.test(name)) return !(isLast && isMemory);
    // A plugin or a package may be called `test`.
    const isNamedSo = /^(?:plugins|packages|apps)$/.test(folders[index - 1] ?? '');
    return TESTS.test(name) && !isMemory && !isNamedSo && (isShaped || !isLast);
  });
  return upTo(folders, at);
}

/** The folder of documentation or examples that holds a skill for people to read or copy. */
export function displayFolderOf(path: string): string | undefined {
  if (/^_|^(?:skill-)?template(?:-skill)?$/.test(baseName(parent(path))) && baseName(path) === SKILL_FILE)
    return parent(path);
  const { folders } = foldersAbove(path);
  return upTo(
    folders,
    folders.findIndex((name) => DISPLAY.test(name)),
  );
}

/** The folder of files that the project hands out, such as a starter for its users. They are written for another place. */
export function handOutFolderOf(path: string): string | undefined {
  const { folders } = foldersAbove(path);
  return upTo(
    folders,
    folders.findIndex((name) => SHIPPED.test(name)),
  );
}

/** Whoever names such a folder, or something in it, wants it checked like any other. */
export const isSetAside = (folder: string | undefined, focus: readonly string[] = []): boolean =>
  folder !== undefined && !focus.some((asked) => contains(folder, asked));
