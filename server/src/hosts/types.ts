import type { Severity } from '../support/severity';

export type HostId =
  | 'spec'
  | 'claude-code'
  | 'claude-upload'
  | 'codex'
  | 'cursor'
  | 'copilot'
  | 'windsurf'
  | 'cline'
  | 'gemini'
  | 'opencode'
  | 'codi';

/** `memory` is a file that is loaded by its name alone, such as CLAUDE.md or AGENTS.md. */
export type Kind = 'skill' | 'rule' | 'memory' | 'command' | 'prompt' | 'agent' | 'skill-metadata';

export type JsonSchema = Record<string, unknown>;

/** What a host does about a fault. */
export interface Outcome {
  severity: Severity;
  /** Completes a sentence that starts with the host's name: "skips the skill". */
  effect: string;
  /** Not confirmed by the host's own documents or current source, so never an error. */
  unconfirmed?: boolean;
}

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
  /** Overrides the format's `invalidValue`. */
  invalid?: Outcome;
  /** What the value names, for completion and for finding dead references. */
  refersTo?: 'tools' | 'globs' | 'skills' | 'agent';
  /** The field has an effect only where another has this value. */
  needs?: { key: string; value: string };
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
}

/**
 * Common ways to write invalid YAML. `colon`: `key: a: b`. `brackets`: `key: [a] [b]`.
 * `indicator`: a value that opens with a character such as `*`. `list-item`: the same in a list.
 */
export type YamlQuirk = 'colon' | 'brackets' | 'indicator' | 'list-item';

export interface Parser {
  failure: Outcome;
  /** Invalid YAML that the host reads as the author meant it. */
  repairs: readonly YamlQuirk[];
  /** The host reads each line as text, so bare values are right and quotes are not. */
  literal?: boolean;
  /** What comes of globs in quotes or in a block list. */
  dressedGlobs?: Outcome;
  repairFailsOnCrlf?: boolean;
  byteOrderMark?: Outcome;
  /** `---` inside a value ends the block. */
  dashesInValue?: Outcome;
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
  /** Set where the host does worse than ignore a key that it does not know. */
  unknownKey?: Outcome;
  /** Keys that authors bring from other hosts, and this host's key for the same thing. */
  foreignKeys?: Readonly<Record<string, string>>;
  nameMismatch?: Outcome;
  reservedNames?: { pattern: string; outcome: Outcome };
  angleBrackets?: Outcome;
  descriptionLimit?: Limit & { alsoCounts?: string };
  bodyLimit?: Limit;
  /** The room for all names and descriptions together. */
  listingLimit?: Limit;
  /** The room for all memory files from the project root down to one folder. */
  chainLimit?: { bytes: number; outcome: Outcome };
  linkedFile?: Outcome;
  /** Which of two files with one name is used. */
  clashWinner?: 'user' | 'project' | 'both' | 'either';
  /** `$ARGUMENTS` and shell injections are expanded; `$N` counts from `firstArgument`. */
  substitutions?: { firstArgument: 0 | 1; hasEscape?: boolean };
  imports?: { hops: number; skippedExtensions?: readonly string[]; keepsPunctuation?: boolean };
  /** What ships with the host, and gives way to a file of the same name. */
  builtInNames?: readonly string[];
  /** The commands that work the host itself. */
  coreCommands?: readonly string[];
}

export interface Host {
  id: HostId;
  label: string;
  /** How a sentence about the host starts, where the label does not fit. */
  subject?: string;
  /** The folder that marks the root of one of this host's plugins. */
  pluginMarker?: string;
  /** Files and folders below the home folder that the host reads in every project. */
  userPaths?: readonly string[];
  tools?: readonly string[];
  formats: Partial<Record<Kind, Format>>;
}
