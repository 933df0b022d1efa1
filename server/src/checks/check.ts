import type { Operation } from '../changes/operations';
import type { Document } from '../documents/document';
import type { Frontmatter } from '../documents/frontmatter';
import type { Range, Span } from '../documents/text';
import type { Severity } from '../support/severity';
import type { Artifact } from '../workspace/artifact';
import type { Workspace } from '../workspace/workspace';

export interface Fix {
  title: string;
  /** A safe fix keeps what the author meant, and so may be applied without a look. */
  safety: 'safe' | 'unsafe';
  operations: Operation[];
}

export interface Related {
  path: string;
  span?: Span;
  range?: Range;
  message: string;
}

/** Findings that share a name in many files are shown as one. */
export interface Habit {
  name: string;
  /** What a whole library does, it does on purpose, and so that one finding is a note. */
  isChoice?: boolean;
}

export interface Report {
  /** The default is the artifact that is being checked. */
  path?: string;
  /** The default is the first line. */
  span?: Span;
  /** In place of a span. Its related places then have one too, and the same report always gives the same finding. */
  range?: Range;
  severity: Severity;
  message: string;
  related?: Related[];
  habit?: Habit;
  /** Best first. */
  fixes?: Fix[];
  /** In place of `fixes` that are costly to work out: at least one, and all unsafe. */
  laterFixes?: () => Fix[];
}

/** An artifact that could be read. */
export interface Subject {
  workspace: Workspace;
  artifact: Artifact;
  path: string;
  document: Document;
  frontmatter: Frontmatter;
}

export interface Check {
  /** `family/name`. Users keep codes in configs and comments, so a code never changes. */
  code: string;
  summary: string;
  why: string;
  /** What to do about it, in one or two plain sentences. */
  remedy: string;
  /** Files, by path, that show the fault. The reference page is generated from them. */
  example: Record<string, string>;
  /** For a fault that a few small files cannot show, in which case `example` is empty. */
  exampleInWords?: string;
  /** A copy's faults are reported at its source, unless they depend on where the copy is. */
  runsOnCopies?: 'links' | 'all';
  /** Runs again only when a document that it read changes, or files come or go. */
  artifact?(subject: Subject): Iterable<Report>;
  /** Works out, while the artifact's text is at hand, what `library` will ask of it. That should be `kept`. */
  prepare?(workspace: Workspace, artifact: Artifact): unknown;
  /** Runs after every change, so it must cache what is costly. */
  library?(workspace: Workspace): Iterable<Report & { path: string }>;
}

export function safeFix(title: string, ...operations: Operation[]): Fix {
  return { title, safety: 'safe', operations };
}

export function unsafeFix(title: string, ...operations: Operation[]): Fix {
  return { title, safety: 'unsafe', operations };
}

/** A small valid skill for examples, with more `fields` and a `body`. */
export function exampleSkill(fields: string, body = 'Collect the figures.'): string {
  const description = 'description: Totals the wages. Use when the user asks for the payroll.';
  return `---\nname: payroll\n${description}\n${fields && `${fields}\n`}---\n\n${body}\n`;
}

export const EXAMPLE_SKILL = '.claude/skills/payroll/SKILL.md';

export const CHECK_FAILED = 'discovery/check-failed';
