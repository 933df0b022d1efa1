import { decode } from '../../documents/encoding';
import { parseFrontmatter } from '../../documents/frontmatter';
import { PROGRAM_KEYS } from '../../hosts/inspection';
import { AGENT_FOLDERS } from '../../hosts/locations';
import type { Kind } from '../../hosts/types';
import { groupBy } from '../../support/collections';
import { causeOf } from '../../support/errors';
import { isOutside } from '../../support/paths';
import type { Artifact } from '../../workspace/artifact';
import type { Workspace } from '../../workspace/workspace';

type Content = { bytes: Uint8Array } | { withheld: string };

/** One file that an agent might load. */
export interface Candidate {
  /** The path to show. */
  path: string;
  kind: Kind;
  /** The file at each path that leads to it. */
  artifacts: readonly [Artifact, ...Artifact[]];
  content: Content;
}

// gray-matter takes whatever follows the opening dashes for a language, and evaluates some.
const NAMES_LANGUAGE = /^\s*---+[^\S\n]*[^\s-]/;
const BLOCK = /^\s*---[^]*?(?:\n---|$)/;

/** Hosts repair YAML in their own ways, so a key counts if either its line or our parser shows it. */
function dangerIn(text: string): string | undefined {
  if (NAMES_LANGUAGE.test(text)) return 'its frontmatter names a language, so an agent might run it as code';
  const [block = ''] = BLOCK.exec(text) ?? [];
  const frontmatter = parseFrontmatter(text);
  const key = PROGRAM_KEYS.find(
    (one) => frontmatter.get(one) ?? new RegExp(`^[ \\t]*["']?${one}["']?[ \\t]*:`, 'm').test(block),
  );
  return key && `its frontmatter has "${key}", which can start a program`;
}

function contentOf(workspace: Workspace, artifact: Artifact): Content {
  try {
    const loaded = workspace.load(artifact.path);
    if (loaded instanceof Error) throw loaded;
    // The very bytes that are looked at here are the ones copied.
    const bytes = workspace.files.readBytes(artifact.path);
    if (!bytes) return { withheld: 'it no longer exists' };
    const withheld = dangerIn(decode(bytes).text) ?? dangerIn(Buffer.from(bytes).toString());
    return withheld ? { withheld } : { bytes };
  } catch (error) {
    return { withheld: `it cannot be read: ${causeOf(error)}` };
  }
}

/** The Markdown files of these kinds in the agents' folders at the root, whether or not we think that they load. */
export function candidatesIn(workspace: Workspace, kinds: readonly Kind[]): Candidate[] {
  const artifacts = workspace.inventory.artifacts.filter(
    ({ path, kind }) =>
      kinds.includes(kind) && path.endsWith('.md') && AGENT_FOLDERS.has(path.split('/')[0] ?? ''),
  );
  return [...groupBy(artifacts, ({ path, kind }) => `${kind} ${workspace.tree.realPath(path)}`).values()].map(
    (group) => {
      const [first] = group;
      const real = workspace.tree.realPath(first.path);
      const path = isOutside(real) ? first.path : real;
      return { path, kind: first.kind, artifacts: group, content: contentOf(workspace, first) };
    },
  );
}
