import { encode } from '../../../documents/encoding';
import { applyEdits } from '../../../documents/text';
import { unique } from '../../../support/collections';
import { child, contains, isMarkdown, join, parent, relative } from '../../../support/paths';
import { count, list } from '../../../support/wording';
import { SKILL_FILE } from '../../../workspace/artifact';
import type { Bundle } from '../bundle';
import type { Gatherer } from '../gather';
import type { SourceItem } from '../items';
import { folded } from '../source/names';
import type { OpenSource } from '../source/tree';
import { Follower, type Lead } from './follow';
import { SKILL_VARIABLE } from './mentions';

/** What is installed, by paths from the skill's folder. A rule's one file is at ''. */
export interface Contents {
  files: Bundle;
  emptyFolders: string[];
  /** The modes of the folders that other users may not read. */
  privateFolders: Map<string, number>;
  notes: string[];
}

const CARRIED_FOLDER = 'plugin-files';

function freeFolder(ownPaths: readonly string[]): string {
  const taken = new Set(ownPaths.map((path) => folded(path.split('/')[0] ?? '')));
  let name = CARRIED_FOLDER;
  for (let number = 2; taken.has(name); number++) name = `${CARRIED_FOLDER}-${number}`;
  return name;
}

/** Steps that may climb above the skill's folder, where `relative` would stop. */
const stepsBetween = (folder: string, path: string): string =>
  relative(join('skill', folder), join('skill', path)) || '.';

/**
 * Adds what a skill uses from around its folder, in the layout that it had there, and rewrites the paths to it.
 * With `usesVariable`, SKILL.md reaches its files through the variable that Claude Code fills in.
 */
export async function withCarriedFiles(
  source: OpenSource,
  origin: string,
  gatherer: Gatherer,
  { items, usesVariable }: { items: readonly SourceItem[]; usesVariable: boolean },
): Promise<Contents> {
  const isOwn = (path: string): boolean => contains(origin, path);
  const folder = freeFolder(
    [...gatherer.files.keys(), ...gatherer.emptyFolders].map((path) => relative(origin, path)),
  );
  const follower = new Follower(source, origin, gatherer);
  const followed = await follower.follow();
  const carried = [...gatherer.files.keys(), ...gatherer.emptyFolders].filter((path) => !isOwn(path));
  const top = follower.pluginRoots.find((root) => carried.every((path) => contains(root, path))) ?? '';
  const neighbours: string[] = [];

  const placeOf = (path: string): string => {
    if (isOwn(path)) return relative(origin, path);
    const other = follower.otherSkillAt(path);
    if (other === undefined) return join(folder, relative(top, path));
    const name = items.find((item) => item.origin === other)?.name ?? relative(parent(other), other);
    neighbours.push(name);
    return join('..', name, relative(other, path));
  };
  const rewritten = (path: string, lead: Lead, written: string): string => {
    const place = placeOf(lead.target);
    if (lead.anchor !== 'file') {
      const isFilledIn = usesVariable && path === child(origin, SKILL_FILE);
      if (isFilledIn || !isMarkdown(path)) return SKILL_VARIABLE + lead.closingQuote + (place && `/${place}`);
      return (place || '.') + lead.closingQuote;
    }
    const steps = stepsBetween(lead.isFromSkill ? '' : parent(placeOf(path)), place);
    // Without the dot, an import would look for a package.
    const led = isMarkdown(path) || steps.startsWith('../') ? steps : `./${steps}`;
    return written.includes('%20') ? led.replaceAll(' ', '%20') : led;
  };

  const files: Bundle = new Map();
  for (const [path, { bytes, isExecutable, privateMode }] of gatherer.files) {
    const { document, leads = [] } = followed.get(path) ?? {};
    const edits = leads.map((lead) => ({
      ...lead.span,
      text: rewritten(path, lead, document?.slice(lead.span) ?? ''),
    }));
    const edited =
      document && edits.length ? encode(document.withText(applyEdits(document.text, edits))) : bytes;
    files.set(placeOf(path), { bytes: edited, isExecutable, privateMode });
  }
  const notes = [...gatherer.notes];
  if (carried.length)
    notes.push(
      `It brings ${count(carried.length, 'file')} from outside its folder into ${folder}/: ${list(carried, 'and', 5)}.`,
    );
  if (neighbours.length)
    notes.push(`It expects to find ${list(unique(neighbours), 'and', 8)} installed beside it.`);
  const privateFolders = new Map([...gatherer.privateFolders].map(([path, mode]) => [placeOf(path), mode]));
  return {
    files,
    privateFolders,
    emptyFolders: [...gatherer.emptyFolders].map(placeOf).filter(Boolean),
    notes: unique(notes),
  };
}
