import { memoize } from '../support/collections';
import { baseName, child, isOutside } from '../support/paths';
import { list } from '../support/wording';
import { folderOf, SKILL_FILE, type Artifact } from './artifact';
import { BUNDLE_FOLDERS, sharesFolder } from './bundle';
import type { Inventory } from './inventory';
import { privacyOf } from './privacy';
import type { Workspace } from './workspace';

/** What goes along when a skill is copied to where others may see it. SKILL.md is not listed. */
export interface Shipment {
  files: string[];
  /** Empty ones too. */
  folders: string[];
  /** With `keepsLinks` only. */
  links: string[];
  /** Private files and folders, and links that lead out of the workspace or to another skill. */
  leftOut: string[];
}

/** An agent needs neither a skill's tests nor its history. */
const NOT_FOR_AGENTS = ['evals', 'versions'];
const LITTER = ['.DS_Store', '__pycache__', '.git'];

const walkedFolders = memoize(({ folders }: Inventory) => new Set(folders));

export function shipmentOf(
  workspace: Workspace,
  skill: Artifact,
  { withTests = false, keepsLinks = false } = {},
): Shipment {
  const { tree, inventory } = workspace;
  const privacy = privacyOf(workspace);
  const home = folderOf(skill);
  const shipment: Shipment = { files: [], folders: [], links: [], leftOut: [] };
  const isOwn = (name: string): boolean =>
    name !== SKILL_FILE &&
    (withTests || !NOT_FOR_AGENTS.includes(name)) &&
    (!sharesFolder(workspace, home) || BUNDLE_FOLDERS.includes(name));
  const leadsOut = (path: string): boolean =>
    isOutside(tree.realPath(path)) && !isOutside(tree.realPath(skill.path));

  function visit(folder: string): void {
    for (const { name, kind, isLink } of tree.entries(folder).values()) {
      const path = child(folder, name);
      if (LITTER.includes(baseName(path)) || (folder === home && !isOwn(name))) continue;
      if (privacy.isSingledOut(path, skill.path)) shipment.leftOut.push(path);
      else if (isLink && keepsLinks) shipment.links.push(path);
      else if (leadsOut(path) || kind === 'broken') shipment.leftOut.push(path);
      else if (kind === 'file') shipment.files.push(path);
      else if (!walkedFolders(inventory).has(path)) shipment.leftOut.push(path);
      else if (!inventory.byPath.has(child(path, SKILL_FILE))) {
        shipment.folders.push(path);
        visit(path);
      }
    }
  }
  visit(home);
  return shipment;
}

export const describeLeftOut = (paths: readonly string[]): string[] =>
  paths.length ? [`Left out, because they are private or not part of a skill: ${list(paths)}.`] : [];
