import type { Kind } from '../kinds';
import type { Outcome } from '../outcome';

/** What a value must be like. */
export interface Shape {
  /** In words: "a list of texts". */
  expects: string;
  accepts(value: unknown): boolean;
  choices?: readonly string[];
}

export interface ValueRule {
  /** The keys that lead to the value. `*` is any key. */
  at: readonly string[];
  shape: Shape;
  required?: boolean;
  outcome: Outcome;
}

/** `json-comments` allows comments, and `jsonc` a comma after the last item as well. */
export type DataSyntax = 'json' | 'json-comments' | 'jsonc' | 'toml';

/** What a faulty hook costs, which depends on where it is written. */
export interface HookLosses {
  /** Of a hook that is passed over: an unknown event, or a handler outside a `hooks` list. */
  skipped: Outcome;
  malformed: Outcome;
  /** Of any fault under an event that guards a tool. */
  guard?: Outcome;
}

export interface FileFormat {
  /** Below a project folder, or below the root of a plugin. */
  path: string;
  syntax: DataSyntax;
  /** The program that reads it, where that is not the host itself. */
  subject?: string;
  /** It is read in the home folder too. */
  inHome?: boolean;
  unparsed: Outcome;
  /** Set where a blank file is worse than none. */
  needsContent?: boolean;
  refusesByteOrderMark?: boolean;
  values?: readonly ValueRule[];
  /** It holds hooks under `hooks`. `unwrapped` is what comes of events at the top. */
  hooks?: HookLosses & { unwrapped: Outcome };
  /** The key of its MCP servers. With `mayBeBare`, they may stand at the top instead. */
  servers?: { key: string; mayBeBare?: boolean };
  /** What comes of servers under any other key, and the file to move them to if this one holds none. */
  misplacedServers?: { outcome: Outcome; home?: string };
  /** The keys of the maps that turn plugins on, and that hide skills other than a plugin's. */
  switches?: { plugins: string; skills: string };
}

/** Where a hook or a server is declared. A plugin's skill counts as `plugin`. */
export type Setting = 'project' | 'plugin' | 'skill';

/** The variables in a command that stand for folders. */
export interface CommandVariables {
  project?: string;
  /** The root of the plugin, or the folder of a skill that is in none. */
  own?: string;
  /** Variables that authors expect, and the only settings in which each has a value. A closing `*` is any ending. */
  setOnlyIn?: Readonly<Record<string, readonly Setting[]>>;
  /** What authors write for a skill's folder. */
  skillFolder?: string;
  /** The prefix of the variables that are filled in only in a handler with `args`. */
  needsArgs?: string;
}

export interface HookRules {
  events: readonly string[];
  /** Other keys that may stand beside the events. */
  otherKeys?: readonly string[];
  guardEvents?: readonly string[];
  /** The keys that each type of handler needs. */
  handlers: Readonly<Record<string, readonly string[]>>;
  /** Types that parse but do not run. */
  idleHandlers?: readonly string[];
  fields: Readonly<Record<string, Shape>>;
  matcher: Shape;
  /** Set where a matcher is a JavaScript regular expression. */
  badPattern?: Outcome;
  inFrontmatter?: HookLosses;
  variables: CommandVariables;
}

/** `$X`, `${X}`, `${env:X}`, `{env:X}`, `${workspaceFolder}` and `${input:id}`. */
export type VariableForm = 'bare' | 'braced' | 'dollar-env' | 'env' | 'workspace' | 'input';

export interface Transport {
  /** An entry needs one of these keys. */
  keys: readonly string[];
  /** The values of `type` that choose it, usual first. Absent where the host goes by the keys. */
  types?: readonly string[];
  needsType?: boolean;
  fields: Readonly<Record<string, Shape>>;
}

/** How sync writes a server for the host. */
export interface ServerForm {
  /** The `type` of each transport that the host has, or null where it goes by the keys. */
  types: Readonly<Partial<Record<'stdio' | 'http' | 'sse' | 'ws', string | null>>>;
  /** The keys of the environment and of the headers. */
  env: string;
  headers: string;
  /** The program and its arguments are one list. */
  joinsArgs?: boolean;
  /** It expands `${NAME:-default}`. */
  hasDefaults?: boolean;
  /** Where nothing is expanded, the keys that name variables to pass on. */
  byName?: { env: string; headers: string; bearer: string };
  /** Set where it takes only some names for a server. */
  names?: RegExp;
}

export interface ServerRules {
  form?: ServerForm;
  invalid: Outcome;
  transports: readonly Transport[];
  refusesTwoTransports?: boolean;
  /** Keys from other hosts that this one passes over, each with the key that takes its content. */
  ignoredKeys?: Readonly<Record<string, string>>;
  /** An entry with this key may only switch a server that another file defines. `fallback` replaces `invalid` for it. */
  toggle?: { key: string; alone?: Outcome; fallback?: Outcome };
  expands: readonly VariableForm[];
  /** How to pass on an environment variable, with NAME for its name. */
  spelling?: string;
  /** What to do where there is no such spelling. */
  advice?: string;
  variables: CommandVariables;
}

/** A key of a plugin's manifest that lists paths. */
export interface Component {
  key: string;
  /** Where the host looks without being told. */
  usual?: string;
  kind?: Kind;
  /** The manifest's paths take the place of the usual one. */
  replaces?: boolean;
  /** So do those of a marketplace entry whose source is the marketplace's root. */
  rootEntryReplaces?: boolean;
  /** What a path must name, and what comes of naming the other. */
  names?: { only: 'file' | 'folder'; outcome: Outcome };
  /** The format of the files that it lists. */
  format?: FileFormat;
  /** The content of such a file may stand in the manifest itself. */
  mayBeInline?: boolean;
}

export interface MarketplaceRules {
  format: FileFormat;
  entryValues: readonly ValueRule[];
  entryLost: Outcome;
  /** The keys that each type of source needs. Absent where the types are not all known. */
  sources?: Readonly<Record<string, readonly string[]>>;
  /** The type of source whose `path` is a folder of the marketplace. */
  localSource?: string;
  /** The keys that lead to the folder from which a source without `./` starts. */
  baseAt?: readonly string[];
  /** An entry takes the keys of a manifest. With `strict: false`, those listed here clash with a manifest. */
  overlay?: { clashing: readonly string[]; outcome: Outcome };
  /** Set where a plugin must have a manifest, of the entry's name. */
  needsManifest?: boolean;
}

export interface PluginRules {
  manifest: FileFormat;
  /** Read where a plugin that the host's marketplace lists lacks its own manifest. */
  fallbackManifest?: string;
  components: readonly Component[];
  /** Skills are found at any depth below a folder of skills. */
  searchesDeep?: boolean;
  /** Of a path without `./`, or a value that is no path. */
  malformedPath: Outcome;
  allowsNull?: boolean;
  /** Of a path that is missing, or leaves the plugin. */
  deadPath: Outcome;
  /** In place of that, where the path is only the usual folder of a component that the plugin lacks. */
  absentComponent?: Outcome;
  /** Files at a plugin's root which show that other agents read its hooks too. */
  sharedWith?: readonly string[];
  marketplace: MarketplaceRules;
}

export interface AgentRules {
  tools: readonly string[];
  /** Further names that are valid, such as those of MCP tools. */
  toolPattern: RegExp;
  /** Names from other hosts and older releases, each with the tools that do its job, best first. */
  toolsInstead: Readonly<Record<string, readonly string[]>>;
  /** Former tools that only served another, so that nothing is lost with them. */
  helperTools?: readonly string[];
  /** The tools may be separated text as well as a list. */
  takesText?: boolean;
  unknownTool: Outcome;
  /** Set where the host drops an unknown name and goes on with the rest. */
  noToolLeft?: Outcome;
  /** The key that lists the tools to withhold. */
  denyKey?: string;
  /** The key that lists skills to load, and the flag of a skill that forbids it. */
  preload?: { key: string; manualFlag: string; outcome: Outcome };
}

/** The files and fields that wire skills into one host. */
export interface Wiring {
  /** Where every fact below comes from. */
  source: string;
  files: readonly FileFormat[];
  hooks?: HookRules;
  servers?: ServerRules;
  plugins?: PluginRules;
  agents?: AgentRules;
}
