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
  /** What a copy stems from. */
  source?: string;
  isAdopted: boolean;
  /** As of the last time that the user asked. */
  isOutdated: boolean;
  /** The first of its errors and warnings, bundled files included. */
  problems: { uri: string; path: string; line: number; message: string; isError: boolean }[];
  tests?: { uri: string; cases: { query: string; shouldTrigger: boolean; line: number }[] };
}

/** What one agent reads before every request. */
export interface LoadView {
  host: string;
  tokens: number;
  parts: { label: string; detail: string; tokens: number; uri: string }[];
}

export interface SyncView {
  byCodi: boolean;
  source: string;
  total: number;
  synced: number;
  /** Those that are out of step. */
  files: { path: string; uri: string; status: string }[];
}

export interface ProjectOverview {
  sync?: SyncView;
  root: string;
  name: string;
  feedback: FeedbackGroup[];
  /** Reflections that cannot be tied to the project. */
  elsewhere: FeedbackView[];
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
  /** Set if the ids are those of a retrospective over this window. */
  since?: string;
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
  notes: {
    item: FeedbackView;
    outcome: 'edit' | 'present' | 'manual';
    reason: string;
    line: number;
    change?: { added: string[]; removed: string[] };
    /** The items that accepting this one alone settles. */
    decidedWith: string[];
  }[];
  /** The items that Approve settles, and those that Reject does. */
  covers: string[];
  dismisses: string[];
  caveats: string[];
  nearest: string[];
}

/** `stale`: the file has changed, and there is a fresh proposal to fetch. */
export type WriteResult =
  | { status: 'done'; title: string; /** It cannot be undone. */ isFinal?: boolean }
  | { status: 'stale' | 'refused'; message: string }
  | { status: 'unconfirmed'; message: string; paths: string[] };

/** A command from the user's own settings or environment, one of the editor's models, or an agent on PATH. */
export type ModelChoice = { timeoutSeconds: number } & (
  { command: string | string[] } | { editorModel: string } | { agent: string }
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

export interface ImpactView {
  concerns: string[];
  growth: number;
  /** The items whose edit the reviewer has taken out. */
  takenBack: string[];
}

export interface NewArtifact {
  kind: 'skill' | 'rule' | 'agent';
  name: string;
  description: string;
  triggers?: string[];
  notFor?: string;
  invocation?: 'both' | 'user' | 'model';
  host?: string;
  template?: string;
  globs?: string[];
}

/** A `ref` names a file: by its URI from an editor, and by its name or path on the command line. */
export type Action =
  | {
      type: 'addFeedback';
      ref?: string;
      /** Of a skill or rule that need not exist. */
      name?: string;
      category: string;
      text: string;
      selection?: string;
      suggestion?: string;
      replaces?: string;
      isFromAgent?: boolean;
    }
  | {
      type: 'proposeEdit';
      file: string;
      reason: string;
      edits: { find: string; replace: string }[];
      answers: string[];
    }
  | { type: 'proposeVerdicts'; verdicts: { a: string; b: string; request?: string }[] }
  | { type: 'setUpCapture'; host?: string; withTools?: boolean }
  | { type: 'installReflectionSkills'; host?: string }
  | { type: 'importTranscripts'; model?: ModelChoice }
  | { type: 'restore'; ref: string; version: string }
  | { type: 'addTests' | 'delete'; ref: string }
  | ({ type: 'new' } & NewArtifact)
  | { type: 'memory'; file: 'CLAUDE.md' | 'AGENTS.md' }
  | {
      type: 'rename';
      ref: string;
      name: string;
      /** The ids of the doubtful mentions to change too. */
      ticked?: string[];
    }
  | { type: 'adopt'; source: string; only?: string[]; host?: string }
  | { type: 'update'; ref: string; overwrites: boolean; to?: string }
  | { type: 'export'; refs: string[]; output: string; target?: string }
  | {
      type: 'contribute';
      ref: string;
      reason: string;
      classification?: 'universal' | 'stack-specific' | 'project-specific';
    }
  | { type: 'removeCapture' | 'install' | 'catalog' | 'catalogPage' | 'migrateSync' | 'clean' }
  | { type: 'sync' | 'setUpSync'; from?: string; to?: string[]; include?: string[] }
  | { type: 'resolve'; ref: string; choice: 'keep' | 'source' | 'back' };

export interface SearchMatch {
  name: string;
  description: string;
  source: string;
  /** From 0 to 1. */
  score: number;
  risk: 'low' | 'medium' | 'high';
  /** Why it is high risk. */
  reasons: string[];
  files: number;
  bytes: number;
  /** Estimated, of its SKILL.md. */
  tokens: number;
  /** The skills of the library that it may overlap with. */
  overlaps: string[];
  isInstalled: boolean;
}

/** It has a `path` if it is in the library, and else a `source`. */
export interface NearMatch {
  name: string;
  description: string;
  path?: string;
  source?: string;
}

export interface Choices {
  hosts: { id: string; label: string; kinds: string[]; isInUse: boolean }[];
  templates: { name: string; purpose: string }[];
  source: string;
}

export interface PlanView {
  id: number;
  title: string;
  notes: string[];
  acknowledgement?: string;
  alternative?: string;
  /** The files of an update that both sides changed in the same place. */
  conflicts: string[];
  /** The lines that make it high risk, counted from 1. */
  risks: { path: string; line: number; reason: string; text: string }[];
  /** What happens to each is told by `verb`, and `to` is where it is moved. */
  files: { path: string; uri: string; verb: string; to?: string; before?: string; after?: string }[];
  /** What is left alone unless it is ticked. `line` is counted from 0. */
  doubts: {
    id: string;
    path: string;
    uri: string;
    line: number;
    text: string;
    isLive: boolean;
    isTicked: boolean;
  }[];
}

export interface VerifiedAgent {
  host: string;
  label: string;
  status: 'answered' | 'failed' | 'not-found' | 'left-out';
  message: string;
}

/** What one agent did with one file, beside what we expected. */
export interface Comparison {
  host: string;
  expected: 'loaded' | 'skipped';
  /** `shadowed`: it loaded another file of the same name. `unknown`: its listing does not tell. */
  actual: 'loaded' | 'skipped' | 'shadowed' | 'unknown';
  disagrees: boolean;
  /** Why we expected it to be skipped. */
  reason?: string;
  /** More on what the agent did. */
  note?: string;
}

export interface Verification {
  agents: VerifiedAgent[];
  /** Those with a disagreement come first. */
  files: { path: string; kind: string; results: Comparison[] }[];
  withheld: { path: string; reason: string }[];
  /** What was and was not covered. */
  scope: string;
}

/** What a model is to be sent. */
export type ModelPurpose = 'descriptions' | 'feedback' | 'transcripts';

export interface Requests {
  /** The agents on PATH, or else the given model, each with the question to ask unless the user has agreed to it. */
  'skillwright/models': {
    params: { purpose: ModelPurpose; given?: { id: string; label: string } };
    result: { id: string; label: string; question?: string }[];
  };
  'skillwright/agree': { params: { purpose: ModelPurpose; id: string }; result: null };
  'skillwright/judgeOverlaps': {
    /** Progress goes to the token `progress`. */
    params: { root: string; model: ModelChoice; progress: string };
    result: { judged: number; failure?: string; written?: WriteResult } | Refused;
  };
  'skillwright/route': {
    params: { root: string; request: string };
    result: { name: string; uri: string; path: string; score: number; words: string[] }[];
  };
  /** Those of the skill at `uri`, or else all in the folder. */
  'skillwright/overlaps': {
    params: { root: string; uri?: string };
    result: { names: string[]; uri: string; request: string; isSure: boolean; grounds: string }[] | Refused;
  };
  'skillwright/runTests': { params: { uri: string; model?: ModelChoice }; result: TestOutcome[] | Refused };
  'skillwright/search': {
    params: { root: string; need: string };
    result: { matches: SearchMatch[]; problems: string[] } | Refused;
  };
  /** Each `path` is a URI. */
  'skillwright/near': { params: { root: string; need: string }; result: NearMatch[] };
  /** It also marks what is outdated in the overview. */
  'skillwright/outdated': { params: { root: string }; result: { outdated: string[]; problems: string[] } };
  'skillwright/branch': {
    params: { uri: string; reason: string };
    result: { branch: string; commands: string[] } | Refused;
  };
  'skillwright/choices': { params: { root: string }; result: Choices };
  'skillwright/contents': {
    /** With `adopted`, the URI of an adopted skill or rule, it lists that one from its record, and fetches nothing. */
    params: { root: string; source: string } | { root: string; adopted: string };
    result:
      | {
          kind: string;
          name: string;
          description: string;
          source: string;
          /** Absent if it was not rated, as when it cannot be adopted. */
          risk?: 'low' | 'medium' | 'high';
          /** Why it is high risk, or cannot be adopted. */
          reasons: string[];
          isNested: boolean;
        }[]
      | Refused;
  };
  'skillwright/drift': {
    params: { uri: string };
    result: { root: string; path: string; expected: string; current: string } | Refused;
  };
  'skillwright/overview': { params: { rereads?: boolean }; result: ProjectOverview[] };
  'skillwright/proposals': { params: Selection; result: ProposalView[] };
  'skillwright/approve': {
    params: Selection & { id: string; text?: string; alsoSettles: string[]; confirmed?: string[] };
    result: WriteResult;
  };
  'skillwright/decide': {
    params: { root: string; feedback: string[]; since?: string; decision: 'resolved' | 'dismissed' };
    result: WriteResult;
  };
  'skillwright/impact': { params: Selection & { id: string; text?: string }; result: ImpactView | Refused };
  /** Without a model, the remark is the prompt. */
  'skillwright/consult': {
    params: Selection & { id: string; text?: string; task: 'improve' | 'challenge'; model?: ModelChoice };
    result: { text?: string; remark: string } | Refused;
  };
  /** The retrospective, or without `since` the audit. */
  'skillwright/digest': { params: { root: string; since?: string }; result: Digest | Refused };
  'skillwright/versions': {
    params: { uri: string };
    result: { id: string; label: string; time: string | null; path: string; text: string }[] | Refused;
  };
  'skillwright/plan': { params: { root: string; action: Action }; result: PlanView | Refused };
  'skillwright/apply': { params: { id: number; isAcknowledged: boolean }; result: WriteResult };
  /** Starts programs, so it is for a trusted workspace only. */
  'skillwright/verify': {
    params: { root: string };
    result: (Verification & { links: { path: string; uri: string }[] }) | Refused;
  };
  'skillwright/undo': { params: { confirmed?: string[] }; result: WriteResult };
}

/** Sent when the overview may have changed. */
export const CHANGED = 'skillwright/changed';

/** The server's request for a reply from one of the editor's models: `{ id, prompt }`, answered with text. */
export const ASK_MODEL = 'skillwright/askModel';
