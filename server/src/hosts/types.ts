import type { AsModel } from './as-model';
import type { Listing } from './inspection';
import type { Kind } from './kinds';
import type { Outcome } from './outcome';
import type { Wiring } from './wiring/types';

export type HostId =
  | 'spec'
  | 'claude-code'
  | 'claude-upload'
  | 'codex'
  | 'cursor'
  | 'copilot'
  | 'copilot-cli'
  | 'windsurf'
  | 'cline'
  | 'gemini'
  | 'opencode'
  | 'codi';

export type { Kind, Outcome };

export type JsonSchema = Record<string, unknown>;

export interface Field {
  schema: JsonSchema;
  /** The schema in words: "true or false". */
  expects: string;
  /** What the field does on this host. */
  doc: string;
  /** Values to offer where the schema allows more than these. */
  suggestions?: readonly string[];
  /** Set on a field that is required, or sorely missed. */
  missing?: Outcome;
  /** Set where an empty value fares better than none. */
  empty?: Outcome;
  /** Overrides the format's `invalidValue`. */
  invalid?: Outcome;
  /** What the value names, for completion and for finding dead references. */
  refersTo?: 'tools' | 'globs' | 'skills' | 'agent';
  /** The field has an effect only where another has this value. */
  needs?: { key: string; value: string };
  /** The key without a value is a fault, rather than the same as no key. */
  refusesBlank?: boolean;
  /** The field may be left out where one of these is set. */
  optionalWith?: readonly string[];
  /** Keys that may not stand beside this one. */
  excludes?: readonly string[];
  ignoredInPlugin?: boolean;
  /** The key to use instead. */
  replacedBy?: string;
}

export interface Location {
  /** Below any project folder. `*` is part of one segment, `**` any folders, `{a,b}` a choice. */
  pattern: string;
  /** The host reads the files, but the folder is another host's. */
  shared?: boolean;
  /** `plugin`: below the root of one of the host's plugins. `user`: below the home folder only. */
  base?: 'plugin' | 'user';
  /** The most folders that `**` stands for. */
  mostFolders?: number;
  /** `**` stands for no folder whose name starts with a dot. */
  skipsDotFolders?: boolean;
  /** Paths that fit the pattern, and that the host passes over. */
  except?: RegExp;
  /** The host reads the file only if none of these stands in the same project folder. */
  hiddenBy?: readonly string[];
  /** The ending to give a new file, where it says more than the pattern's. */
  ending?: string;
  /** A run shows that the host reads it, so sync may count on a file there. */
  confirmedByRun?: boolean;
  /** A run shows that a file here quietly takes the place of its namesakes in the shared folders. */
  winsClash?: boolean;
  /** Sync did not write here while it gave each host its own copy, so a project with that layout gets none. */
  onlyInSharedLayout?: boolean;
}

/**
 * Common ways to write invalid YAML. `colon`: `key: a: b`. `brackets`: `key: [a] [b]`.
 * `indicator`: a value that opens with a character such as `*`. `list-item`: the same in a list.
 */
export type YamlQuirk = 'colon' | 'brackets' | 'indicator' | 'list-item';

/** What a host tries after its parser has failed. */
export interface Repair {
  /** A line that fits is split into its key and its value, and the value is put in quotes. */
  quotedLines?: RegExp;
  /** Values that are left as they are, if they are valid by themselves. */
  sparesValid?: RegExp;
  /** Values that are not repaired in a file with CRLF line ends. */
  missesWithCrlf?: RegExp;
  /** A comment at the end of the line stays a comment. */
  keepsComments?: boolean;
  /** The `>` or `|` that opens a block is put in quotes too, which breaks the block. */
  breaksBlocks?: boolean;
  /** The value becomes a block in place of a quoted text, so it may run on over indented lines. */
  asBlock?: boolean;
  /** No repair is tried behind a byte-order mark. */
  failsAfterByteOrderMark?: boolean;
  /** Tabs that indent a line become spaces. */
  tabs?: boolean;
  /** Only these keys are read, each from its lines as they were written. This is also done if one is not text. */
  byLine?: readonly string[];
}

export interface Parser {
  failure: Outcome;
  /** The host parses with this library, so we do too. Otherwise it is taken to follow YAML 1.2. */
  library?: 'gray-matter';
  repair?: Repair;
  /** Invalid YAML that the host reads as it was meant, where its way of reading is not known in detail. */
  tolerates?: readonly YamlQuirk[];
  /** A key that is set twice is no fault: for any key, or only for one that the host does not read. */
  allowsRepeats?: 'any' | 'unread';
  /** A text in quotes may run on at the left margin. */
  takesQuotesAtMargin?: boolean;
  /** The frontmatter may be a list of maps. */
  takesList?: boolean;
  /** The host reads each line as text, so bare values are right and quotes are not. */
  literal?: boolean;
  /** What comes of globs in quotes or in a block list. */
  dressedGlobs?: Outcome;
  byteOrderMark?: Outcome;
  /** The `---` lines that may have white space before them. */
  indents?: readonly ('opening' | 'closing')[];
  /** A line of more than three hyphens closes the block too. */
  closesOnLongerRun?: boolean;
  /** `---` inside a value ends the block, and so does a longer run. */
  dashesInValue?: Outcome;
}

/** The room for all names and descriptions together. */
export interface ListingLimit extends Limit {
  /** The room on a model with a small context. Passing only that is a note. */
  onSmallModels?: number;
  /** What the host's own skills take of it. */
  builtIn?: number;
  /** What each entry takes besides its name and description. */
  perEntry: number;
  /** The project's JSON settings that move it, the later file winning, and their keys. */
  settings?: {
    files: readonly string[];
    fraction: { key: string; byDefault: number };
    descriptionCharacters: string;
    withoutBuiltIns: string;
    /** A map from a skill's name to how it is shown. Any value but "on" drops its description. */
    overrides: string;
  };
}

/** When a rule loads. */
export interface Activation {
  /** For a rule that says nothing. `on-request` is by its description, or else by hand. */
  unscoped: 'always' | 'on-request';
  /** A flag that loads it on every request, whatever its globs. */
  alwaysKey?: string;
  /** A key that names the way it loads, and the key that each way needs. */
  mode?: { key: string; always: string; needs: Readonly<Record<string, string>> };
  /** An empty list of globs turns it off. */
  emptyListIsOff?: boolean;
  /** A glob that starts with `./`, or has a `[` that is never closed, matches nothing. */
  hasStrictGlobs?: boolean;
}

/** How `@path` is read. */
export interface Imports {
  hops: number;
  skippedExtensions?: readonly string[];
  /** What may stand right before the `@`, besides white space. */
  opensAfter?: RegExp;
  /** How the path must start, where a digit or `_` will not do. */
  startsWith?: RegExp;
  /** What may follow the path without being taken for a part of it. */
  closers?: RegExp;
  /** `#part` is dropped, and `\ ` is a space. */
  readsAnchorsAndEscapes?: boolean;
  /** Any `@word` that is no file is dropped from the text. */
  dropsFailedWords?: boolean;
}

/** A file beside SKILL.md by which a skill is made manual-only. */
export interface Policy {
  file: string;
  /** The keys that lead to the flag, which is then false. */
  keys: readonly string[];
  /** The whole file for a manual-only skill. */
  text: string;
}

export interface Limit {
  characters: number;
  outcome: Outcome;
}

/** One kind of file on one host. */
export interface Format {
  /** Where every fact below comes from. */
  source: string;
  /** Nothing below is confirmed, so none of it yields an error. */
  unconfirmed?: boolean;
  locations: readonly Location[];
  /** Absent where the file has no frontmatter. */
  parser?: Parser;
  fields?: Readonly<Record<string, Field>>;
  invalidValue?: Outcome;
  /** Any key without a value is a fault, rather than the same as no key. */
  refusesBlanks?: boolean;
  /** Set where the frontmatter is required though none of its fields is. */
  withoutBlock?: Outcome;
  /** Set where the host does worse than ignore a key that it does not know. */
  unknownKey?: Outcome;
  /** Keys that authors bring from other hosts, and this host's key for the same thing. */
  foreignKeys?: Readonly<Record<string, string>>;
  nameMismatch?: Outcome;
  reservedNames?: { pattern: string; outcome: Outcome };
  angleBrackets?: Outcome;
  descriptionLimit?: Limit & { alsoCounts?: string; countsEmojiTwice?: boolean };
  bodyLimit?: Limit;
  listingLimit?: ListingLimit;
  /** Its name and description are sent with every request. Skills and sub-agents always are. */
  isListed?: boolean;
  /** Where the host does not garble a file in that encoding. `null` where it reads it well. */
  encodings?: Partial<Record<'utf-16' | 'legacy', Outcome | null>>;
  activation?: Activation;
  policy?: Policy;
  /** The memory file that it reads at a project's root. */
  rootFile?: string;
  /** The project's JSON setting that names the root files to read. */
  rootFileSetting?: { file: string; keys: readonly string[] };
  /** With this value, one of these keys must be set. */
  requires?: { key: string; value: string; oneOf: readonly string[] };
  /** A skill in another skill's folder is not found. */
  skipsNestedSkills?: boolean;
  /** The room for all memory files from the project root down to one folder. */
  chainLimit?: { bytes: number; outcome: Outcome; setting: { file: string; key: string } };
  linkedFile?: Outcome;
  /** A file with such a name makes the host pass over the others in its folder. */
  hidesNeighbours?: RegExp;
  /** Which of two files with one name is used. */
  clashWinner?: 'user' | 'project' | 'both' | 'either';
  /** `$ARGUMENTS` and shell injections are expanded; `$N` counts from `firstArgument`. */
  substitutions?: { firstArgument: 0 | 1; hasEscape?: boolean };
  /** The host's own spelling of a command's arguments, and of a shell command or a file to take in, with `…` for it. */
  placeholders?: { arguments: string; shell?: string; file?: string };
  /** In a TOML command, the key that holds the text. */
  bodyKey?: string;
  /** `$ARGUMENTS` is known to be left as it is written. */
  keepsArguments?: boolean;
  imports?: Imports;
  /** What ships with the host, and gives way to a file of the same name. */
  builtInNames?: readonly string[];
  /** A file with one of those names is listed beside the built-in. */
  keepsBuiltIns?: boolean;
  /** The commands that work the host itself. */
  coreCommands?: readonly string[];
}

/** How feedback capture is installed. */
export type LogForm = 'messages' | 'rollout';

export interface Capture {
  log: LogForm;
  /** The project's file that takes MCP servers, and their key in it. */
  servers: { file: string; key: string; note: string };
  /** The project's JSON file that takes the Stop hook. */
  settings: string;
  /** Files and folders that show that the project uses the host. */
  signs: readonly string[];
  /** The variable in which a hook gets the session's folder. Otherwise it starts there. */
  folderVariable?: string;
  hasWindowsCommand?: boolean;
  /** What the user must still do. */
  note?: string;
}

export interface Host {
  id: HostId;
  /** Absent for an agent. A `standard` holds skills in no agent's folder, and a `generator` rewrites its sources for agents. */
  role?: 'standard' | 'upload' | 'generator';
  label: string;
  /** How a sentence about the host starts, where the label does not fit. */
  subject?: string;
  /** The folder that marks the root of one of this host's plugins. */
  pluginMarker?: string;
  /** Files and folders below the home folder that the host reads in every project. */
  userPaths?: readonly string[];
  tools?: readonly string[];
  capture?: Capture;
  /** Absent where no listing command is known that is sure to start nothing. */
  inspection?: Listing;
  asModel?: AsModel;
  /** Its manifests, hooks and MCP servers. */
  wiring?: Wiring;
  /** It has no project files of its own for commands and MCP servers, but reads this host's. */
  borrowsFrom?: HostId;
  formats: Partial<Record<Kind, Format>>;
}
