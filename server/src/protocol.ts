// What the extension asks of the server beyond the Language Server Protocol. Every location is a URI.

export interface FeedbackView {
  id: string;
  category: string;
  severity: 'high' | 'medium' | 'low';
  text: string;
  evidence: string[];
  suggestion?: string;
  timestamp: string | null;
  count: number;
  /** The newest file that holds it. */
  uri: string;
}

export interface FeedbackGroup {
  name: string;
  /** The skill or rule, if there is one of that name. */
  uri?: string;
  items: FeedbackView[];
}

export interface ArtifactView {
  uri: string;
  path: string;
  name: string;
  description?: string;
  kind: string;
  host: string;
  lines: number;
  tokens: number;
  errors: number;
  warnings: number;
  feedback: string[];
  /** Set on a link or a generated copy. */
  copy?: 'link' | 'generated';
  tests?: { uri: string; cases: { query: string; shouldTrigger: boolean; line: number }[] };
}

/** What one agent reads before every request. */
export interface LoadView {
  host: string;
  tokens: number;
  parts: { label: string; detail: string; tokens: number; uri: string }[];
}

export interface ProjectOverview {
  root: string;
  name: string;
  feedback: FeedbackGroup[];
  problems: { uri: string; path: string; message: string }[];
  artifacts: ArtifactView[];
  /** The largest first. */
  alwaysLoaded: LoadView[];
}

/** Some of a project's open feedback, and where to send what names a missing rule (null: a new rule). */
export interface Selection {
  root: string;
  feedback: string[];
  retargets: [missing: string, name: string | null][];
}

export interface ProposalView {
  key: string;
  id: string;
  name: string;
  /** Undefined if no rule has that name. */
  file?: { uri: string; path: string };
  before?: string;
  after: string;
  line: number;
  notes: { item: FeedbackView; outcome: 'edit' | 'present' | 'manual'; reason: string }[];
  /** The items that Approve and Reject settle. */
  covers: string[];
  caveats: string[];
  nearest: string[];
}

/** `stale`: the file has changed, and there is a fresh proposal to fetch. */
export type WriteResult =
  { status: 'done'; title: string } | { status: 'stale' | 'refused'; message: string };

/** A command from the user's own settings or environment, or the id of one of the editor's models. */
export type ModelChoice = { timeoutSeconds: number } & (
  { command: string | string[] } | { editorModel: string }
);

export interface DigestEntry {
  title: string;
  facts: string;
  text?: string;
  /** A path in the core, and a URI once it is sent. */
  links: { label: string; path?: string }[];
  /** The feedback that a review would take up. */
  review?: string[];
  create?: { name: string; description: string };
}

/** A report for people. A section with no entries and no note is left out. */
export interface Digest {
  title: string;
  since?: string;
  sections: { title: string; note?: string; entries: DigestEntry[] }[];
}

export type Refused = { refused: string };

export interface TestOutcome {
  query: string;
  outcome: 'passed' | 'failed' | 'unsure';
  message: string;
}

export interface Requests {
  'skillwright/route': {
    params: { root: string; request: string };
    result: { name: string; uri: string; path: string; score: number; words: string[] }[];
  };
  'skillwright/rivals': {
    params: { uri: string; model?: ModelChoice };
    result: { name: string; uri: string; request: string; verdict: string }[] | Refused;
  };
  'skillwright/runTests': { params: { uri: string; model?: ModelChoice }; result: TestOutcome[] | Refused };
  'skillwright/overview': { params: object; result: ProjectOverview[] };
  'skillwright/proposals': { params: Selection; result: ProposalView[] };
  'skillwright/approve': {
    params: Selection & { id: string; text?: string; alsoSettles: string[] };
    result: WriteResult;
  };
  'skillwright/decide': {
    params: { root: string; feedback: string[]; decision: 'resolved' | 'dismissed' };
    result: WriteResult;
  };
  'skillwright/undo': { params: object; result: WriteResult };
}

/** Sent when the overview may have changed. */
export const CHANGED = 'skillwright/changed';

/** The server's request for a reply from one of the editor's models: `{ id, prompt }`, answered with text. */
export const ASK_MODEL = 'skillwright/askModel';
