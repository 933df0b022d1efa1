import { pick, wordFor } from './random.mts';
import type { AgentId, Intent, Kind, Layout } from './types.mts';

export const FOLDERS: Record<AgentId, string> = {
  'claude-code': '.claude',
  codex: '.agents',
  gemini: '.gemini',
  opencode: '.opencode',
  'copilot-cli': '.github',
};

const MEMORY_FILES: Record<AgentId, string> = {
  'claude-code': 'CLAUDE.md',
  codex: 'AGENTS.md',
  gemini: 'GEMINI.md',
  opencode: 'AGENTS.md',
  'copilot-cli': '.github/copilot-instructions.md',
};

const JOBS = [
  ['reports', 'Builds the weekly $word sales report', 'Use when the user asks for sales figures'],
  ['releases', 'Drafts release notes for the $word service', 'Use when a version is about to be tagged'],
  ['schemas', 'Reviews migrations of the $word database', 'Use when a change adds or alters a table'],
  ['invoices', 'Extracts totals from $word invoices', 'Use when the user shares a scanned bill'],
  ['alerts', 'Triages alerts from the $word cluster', 'Use when a pager message needs a first diagnosis'],
  ['locales', 'Translates the strings of the $word app', 'Use when new interface text needs other languages'],
] as const;

/** A good file, which slips then change. Its strings hold `$placeholders` until `fill` replaces them. */
export interface Draft {
  host: AgentId;
  kind: Kind;
  subject: string;
  /** Where the text is kept, if the subject is reached through a link. */
  storedAt?: string;
  /** The lines of the frontmatter, in order, by what they are for. With none there is no block. */
  fields: Record<string, string>;
  opening: string;
  closing: string;
  body: string;
  encode(text: string): string | Uint8Array;
  others: Layout;
  intent: Intent;
  fill(text: string): string;
}

export const DESCRIPTION = '$does. $when.';
export const INSTRUCTION = 'Record each result in the $body log.';

function placeholders(host: AgentId, kind: Kind, id: string): Record<string, string> {
  const [noun, does, when] = pick(JOBS, id);
  const word = wordFor(id);
  const isCopilot = host === 'copilot-cli';
  const folder = kind === 'rule' && isCopilot ? 'instructions' : `${kind}s`;
  return {
    word,
    when,
    does: does.replace('$word', word),
    name: `${word}-${noun}`,
    body: wordFor(`${id} body`),
    other: wordFor(`${id} other`),
    root: FOLDERS[host],
    folder: `${FOLDERS[host]}/${folder}`,
    memory: MEMORY_FILES[host],
    // Imports are relative to the file that holds them.
    here: isCopilot ? '.github/' : '',
    scope: isCopilot ? 'applyTo' : 'paths',
    ext: isCopilot ? ({ rule: '.instructions.md', agent: '.agent.md' }[kind as string] ?? '.md') : '.md',
  };
}

const SUBJECTS: Record<Kind, string> = {
  skill: '$folder/$name/SKILL.md',
  command: '$folder/$name$ext',
  agent: '$folder/$name$ext',
  rule: '$folder/$name$ext',
  memory: '$memory',
};

export function goodDraft(host: AgentId, kind: Kind, id: string): Draft {
  const values = placeholders(host, kind, id);
  const pattern = new RegExp(`\\$(${Object.keys(values).join('|')})`, 'g');
  const draft: Draft = {
    host,
    kind,
    subject: SUBJECTS[kind],
    fields: {},
    opening: '---\n',
    closing: '---\n\n',
    body: `# Working steps\n\n${INSTRUCTION}\n`,
    encode: (text) => text,
    others: {},
    intent: { marker: '$word', bodyMarker: '$body', passages: [INSTRUCTION] },
    fill: (text) => text.replace(pattern, (_match, key: string) => values[key] ?? ''),
  };
  if (kind === 'skill' || kind === 'agent') {
    draft.fields.name = 'name: $name';
    draft.intent.name = '$name';
  }
  if (kind === 'rule') {
    draft.fields.scope = '$scope: "src/$word/**/*.ts"';
    scopeTo(draft, ['src/$word/**/*.ts']);
  } else if (kind !== 'memory') {
    draft.fields.description = `description: ${DESCRIPTION}`;
    draft.intent.description = DESCRIPTION;
  }
  if (kind === 'agent' && host === 'opencode') draft.fields.mode = 'mode: subagent';
  return draft;
}

/** Adds files for the globs to match. The last glob is the one tried, since a list is cut from its end. */
export function scopeTo(draft: Draft, paths: string[], matchingFile = 'src/$word/api/index.ts'): void {
  for (const file of ['src/$word/api/index.ts', 'docs/$word/guide.md', matchingFile])
    draft.others[file] = '// An example.\n';
  Object.assign(draft.intent, { paths, matchingFile });
}

export function filesOf(draft: Draft): Layout {
  const lines = Object.values(draft.fields).map((line) => `${line}\n`);
  const block = lines.length > 0 ? draft.opening + lines.join('') + draft.closing : '';
  const files: Layout = {
    [draft.fill(draft.storedAt ?? draft.subject)]: draft.encode(draft.fill(block + draft.body)),
  };
  for (const [path, content] of Object.entries(draft.others)) {
    if (typeof content === 'string') files[draft.fill(path)] = draft.fill(content);
    else files[draft.fill(path)] = 'link' in content ? { link: draft.fill(content.link) } : content;
  }
  return files;
}

export function intentOf({ intent, fill }: Draft): Intent {
  return JSON.parse(
    JSON.stringify(intent, (_key, value) => (typeof value === 'string' ? fill(value) : value)),
  );
}
