import { AGENTS, DEFAULT_HOST } from '../../hosts';
import { UserError } from '../../support/errors';
import { contains, extension, join } from '../../support/paths';
import { quote } from '../../support/wording';
import { renderRule } from '../../sync/render/rule';
import { classify, SKILL_FILE } from '../../workspace/artifact';
import { hostPath } from '../../workspace/places';
import type { Workspace } from '../../workspace/workspace';
import type { Bundle } from './bundle';
import { Gatherer } from './gather';
import type { SourceItem } from './items';
import { withCarriedFiles, type Contents } from './plugin/carry';
import type { OpenSource } from './source/tree';

/** Where an item is installed. */
export interface Destination {
  home: string;
  /** Whether paths in SKILL.md may start with the variable that Claude Code fills in. */
  usesVariable: boolean;
}

const LFS_POINTER = /^version https:\/\/(?:git-lfs|hawser)\.github\.com\/spec\/v1\r?\n/;
const MOST_POINTER_BYTES = 1024;

/** Sync takes the variable out for the hosts that do not know it. */
export function knowsSkillVariable({ config, inventory }: Workspace, home: string): boolean {
  const { from } = config.sync;
  const format = classify(join(home, SKILL_FILE), inventory.plugins, [])?.targets[0].format;
  return format?.substitutions !== undefined || (from !== undefined && contains(join(from), home));
}

/** A rule in another host's form is rewritten for the one that reads `home`. */
function ruleContents({ origin, document }: SourceItem, gatherer: Gatherer, home: string): Contents {
  // Outside any host's folder, an ending that only one host uses still tells whose rule it is.
  const byEnding = AGENTS.filter(
    ({ id }) => extension(hostPath(id, 'rule', 'x') ?? '') === extension(origin),
  );
  const writer = byEnding.length === 1 ? byEnding[0] : classify(origin, [], [])?.targets[0].host;
  const from = (writer ?? DEFAULT_HOST).id;
  const reader = classify(home, [], [])?.targets[0];
  const isRewritten = reader && reader.host.id !== from && !reader.host.role && document.text !== '';
  const text = isRewritten ? renderRule(document, from, reader).text : undefined;
  const file = gatherer.files.get(origin);
  if (!file) throw new UserError(`${quote(origin)} is not a file`);
  const files: Bundle = new Map([
    ['', { ...file, bytes: text === undefined ? file.bytes : Buffer.from(text) }],
  ]);
  return { files, emptyFolders: [], privateFolders: new Map(), notes: gatherer.notes };
}

/** Reads an item's files as they would be installed. Throws a UserError, with the reason, if it is refused. */
export async function contentsOf(
  source: OpenSource,
  item: SourceItem,
  items: readonly SourceItem[],
  { home, usesVariable }: Destination,
): Promise<Contents> {
  const gatherer = new Gatherer(source.tree, item.origin);
  await gatherer.take(item.origin);
  const contents =
    item.kind === 'rule'
      ? ruleContents(item, gatherer, home)
      : await withCarriedFiles(source, item.origin, gatherer, { items, usesVariable });
  const pointers = [...contents.files]
    .filter(
      ([, { bytes }]) => bytes.length <= MOST_POINTER_BYTES && LFS_POINTER.test(String(Buffer.from(bytes))),
    )
    .map(([name]) => `${join(home, name)} is a Git LFS pointer: the file that it stands for is not fetched.`);
  return { ...contents, notes: [...pointers, ...contents.notes] };
}
