import type { Kind } from './kinds';

/** One list in an agent's JSON. */
export interface JsonList {
  /** The keys that lead to it. Lists on the way are entered. */
  at: readonly string[];
  /** Only entries with these values count. */
  where?: Readonly<Record<string, string | boolean>>;
  /** The model is not told of an entry that lacks this key. */
  needs?: string;
  /** The key of the file's or the skill folder's path, or else the keys of its name, of which the first present counts. */
  identity: { path: string } | { names: readonly string[]; kinds: readonly Kind[] };
  /** Set on a list of files that were refused: the key that says why. */
  refusal?: string;
}

export type ListingOutput =
  | { format: 'json' | 'json-lines'; lists: readonly JsonList[] }
  /** The first group of `path` is a loaded file. `empty` is what it prints when there is none. */
  | { format: 'text'; path: RegExp; empty: RegExp };

/** How to ask an agent what it has loaded, without a model. It runs in a copy, with an empty home folder. */
export interface Listing {
  /** The release on which all of this was run. */
  source: string;
  program: string;
  args: readonly string[];
  /** A leading `~` stands for the empty home folder. */
  variables: Readonly<Record<string, string>>;
  /** JSON files to put in that folder. */
  settings?: Readonly<Record<string, object>>;
  /** Lines of JSON for its input, which stays open until the output matches `answered`. */
  dialogue?: { requests: readonly object[]; answered: RegExp };
  kinds: readonly Kind[];
  output: ListingOutput;
  /** Frontmatter that keeps a loaded file out of the listing. Without `flag`, any value does. */
  hiddenBy?: readonly { key: string; flag?: boolean }[];
}

/** Frontmatter keys under which some host takes programs to start. */
export const PROGRAM_KEYS: readonly string[] = ['hooks', 'mcpServers', 'mcp_servers', 'mcp-servers'];
