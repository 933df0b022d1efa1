import { posix } from 'node:path';

// Inside the core a path is relative to the workspace root and uses `/`. The root itself is ''.

/** Stands for the user's home folder as the first segment of a path. */
export const HOME = '~';

const NEEDS_NORMALISING = /(?:^|\/)\.{0,2}(?:\/|$)/;

export function join(...parts: string[]): string {
  const plain = parts.length === 1 ? parts[0]! : parts.filter(Boolean).join('/');
  if (!NEEDS_NORMALISING.test(plain)) return plain;
  const joined = posix.join(...parts).replace(/\/$/, '');
  return joined === '.' ? '' : joined;
}

/** `join` for a plain name, which needs no normalising. */
export function child(folder: string, name: string): string {
  return folder ? `${folder}/${name}` : name;
}

export function parent(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf('/')));
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Lower-cased, with its dot. */
export function extension(path: string): string {
  return posix.extname(path).toLowerCase();
}

export function stem(path: string): string {
  const name = baseName(path);
  return name.slice(0, name.length - extension(name).length);
}

export function relative(fromFolder: string, to: string): string {
  if (to.startsWith(`${fromFolder}/`) && !NEEDS_NORMALISING.test(to)) return to.slice(fromFolder.length + 1);
  return posix.relative(`/${fromFolder}`, `/${to}`);
}

/** Whether `path` is `folder` or lies below it. */
export function contains(folder: string, path: string): boolean {
  return folder === '' ? !isOutside(path) : path === folder || path.startsWith(`${folder}/`);
}

export function isInHome(path: string): boolean {
  return path === HOME || path.startsWith(`${HOME}/`);
}

export function isOutside(path: string): boolean {
  return /^(?:\.\.(?:\/|$)|\/|[a-z]:\/)/i.test(path) || isInHome(path);
}

/** The folder itself, then each folder above it, ending with the root. */
export function selfAndAncestors(folder: string): string[] {
  const folders = [folder];
  while (folder !== '') folders.push((folder = parent(folder)));
  return folders;
}

export function isMarkdown(path: string): boolean {
  return /\.(?:md|mdc|mdx|markdown)$/i.test(path);
}
