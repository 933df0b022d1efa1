import picomatch from 'picomatch';
import type { Document } from '../documents/document';
import { itemsOf, type Item } from '../documents/list-items';
import { fieldOf } from '../hosts';
import type { Format } from '../hosts/types';
import type { Artifact } from './artifact';

/** Past this, a glob's expression could take very long to match. */
const isTame = (glob: string): boolean =>
  glob.length < 300 && glob.split(/\*+/).length <= 6 && !/[+@!?*]\(|\.\.\w*\}/.test(glob);

/** Hosts differ on bare names and folders, so this takes the widest reading. Undefined if it cannot tell. */
export function matcherOf(written: string): ((path: string) => boolean) | undefined {
  const glob = written.replace(/^\.?\//, '').replace(/\/$/, '');
  if (!glob || !isTame(glob)) return undefined;
  // A folder such as `(shop)` is a name, which picomatch would take for a group.
  const escaped = glob.replace(/(?<!\\)[()]/g, '\\$&');
  const anywhere = glob.includes('/') ? escaped : `**/${escaped}`;
  const matches = picomatch([anywhere, `${anywhere}/**`], { dot: true, windows: false });
  return (path) => matches(path);
}

/** The globs that limit when an artifact loads. */
export function globsOf(artifact: Artifact, document: Document): Item[] {
  const [{ format }] = artifact.targets;
  return document.frontmatter.entries.flatMap((entry) =>
    fieldOf(format, entry.key)?.refersTo === 'globs' ? itemsOf(document, entry) : [],
  );
}

/** Whether a flag loads the rule on every request, so that its globs are unused. */
export const overridesGlobs = ({ activation }: Format, { frontmatter }: Document): boolean =>
  activation?.alwaysKey !== undefined && frontmatter.flag(activation.alwaysKey) === true;

export const matchesAll = (glob: string): boolean => /^\*\*(?:\/\*)?$/.test(glob);

/** Whether a host that reads the rule sends it with every request. */
export function isAlwaysOn(artifact: Artifact, document: Document, { activation }: Format): boolean {
  const { alwaysKey, mode, unscoped, emptyListIsOff } = activation ?? {};
  if (alwaysKey) return document.frontmatter.flag(alwaysKey) === true;
  if (mode) return document.frontmatter.text(mode.key) === mode.always;
  const globs = globsOf(artifact, document).map(({ text }) => text);
  if (globs.length) return globs.some(matchesAll);
  return (
    unscoped === 'always' && !(emptyListIsOff && Array.isArray(document.frontmatter.get('paths')?.value))
  );
}
