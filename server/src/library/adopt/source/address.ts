import { existsSync } from 'node:fs';
import { join as joinNative, resolve } from 'node:path';
import { UserError } from '../../../support/errors';
import { quote } from '../../../support/wording';

export interface GitAddress {
  /** A URL, or the absolute path of a repository. */
  url: string;
  /** A branch, a tag or a commit. Empty for the default branch. */
  ref: string;
  folder: string;
}

const GIT_URL = /^(?:(?:https?|ssh|git|file):\/\/|[\w.-]+@[\w.-]+:)/;
const WEB_PAGE = /^(https:\/\/[^/]+\/[^/]+\/[^/]+)(?:\/-)?\/tree\/([^/#?]+)(?:\/([^#?]*))?(?:[#?].*)?$/;
const FRAGMENT = /^([^#]+)#([^:]*)(?::(.*))?$/;
/** A user, host or path that ssh could take for an option. */
const DASHED = /^(?:\w+:\/\/)?(?:[^/]*@)?\[?(?:-|%2d)|^[^/]*:-/i;
const NO_REF = /^[-+/]|\.\.|@\{|[\s\p{Cc}~^:?*[\\]/u;

export const isUrl = (source: string): boolean => GIT_URL.test(source);

export const withoutCredentials = (text: string): string =>
  text.replace(/(?<=https?:\/\/)[^/@\s]{1,500}@/g, '');

const isBareRepository = (path: string): boolean =>
  existsSync(joinNative(path, 'HEAD')) && existsSync(joinNative(path, 'objects'));

function partsOf(source: string): GitAddress {
  const page = WEB_PAGE.exec(source);
  const [, url = source, ref = '', folder = ''] = page ?? FRAGMENT.exec(source) ?? [];
  return page
    ? { url, ref: decodeURIComponent(ref), folder: decodeURIComponent(folder) }
    : { url, ref, folder };
}

function checked(address: GitAddress): GitAddress {
  if (DASHED.test(address.url) || /\p{Cc}/u.test(address.url))
    throw new UserError('its address could be taken for an option');
  if (NO_REF.test(address.ref))
    throw new UserError(`${quote(address.ref)} is not the name of a branch, a tag or a commit`);
  return address;
}

/** Undefined for a plain folder or a ZIP. A relative path starts from `base`. */
export function gitAddressOf(source: string, base: string): GitAddress | undefined {
  if (isUrl(source)) return checked(partsOf(source));
  const path = resolve(base, source);
  if (existsSync(path)) return isBareRepository(path) ? { url: path, ref: '', folder: '' } : undefined;
  const parts = partsOf(source);
  const url = resolve(base, parts.url);
  return isBareRepository(url) || existsSync(joinNative(url, '.git'))
    ? checked({ ...parts, url })
    : undefined;
}

export const fragmentOf = ({ ref, folder }: GitAddress): string =>
  ref || folder ? `#${ref}${folder && `:${folder}`}` : '';

/** The same repository and folder, at another branch, tag or commit. */
export function sourceAt(source: string, ref: string): string {
  const parts = checked({ ...partsOf(source), ref });
  return parts.url + fragmentOf(parts);
}
