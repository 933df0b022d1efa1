import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { AGENT_IDS, type AgentId } from '../lib/agents.mts';
import { project, promptOf, runAgent, writeLayout, type Layout } from '../lib/run.mts';
import { compare, skillText, skillwright } from './support.mts';

// Each source is written for Claude Code, with a value that some other agent refuses.
const sourceIn = (folder: string): Layout => ({
  [`${folder}/skills/plain/SKILL.md`]: skillText('plain'),
  [`${folder}/skills/hinted/SKILL.md`]: skillText('hinted', 'argument-hint: [month]\n'),
  [`${folder}/skills/nameless/SKILL.md`]: skillText('nameless').replace('name: nameless\n', ''),
  [`${folder}/skills/manual/SKILL.md`]: skillText('manual', 'disable-model-invocation: yes\n'),
  [`${folder}/rules/always.md`]: 'Mind probe-always.\n',
  // With one rule alone a block equals that rule's file, and an agent may drop one of two equal texts.
  [`${folder}/rules/second.md`]: 'Use tabs.\n',
  [`${folder}/agents/clerk.md`]: skillText('clerk', 'tools: Read, Grep\ncolor: green\n'),
  [`${folder}/agents/judge.md`]: skillText('judge', 'model: sonnet\n'),
});

const PROBES = ['plain', 'hinted', 'nameless', 'manual', 'always', 'clerk', 'judge'] as const;
type Counts = Partial<Record<(typeof PROBES)[number], number>>;

/** How often each is in the prompt, where that is not once. */
const NOT_ONCE: Record<AgentId, Counts> = {
  'claude-code': { manual: 0 },
  codex: { manual: 0, clerk: 0, judge: 0 },
  gemini: {},
  opencode: {},
  'copilot-cli': { manual: 0 },
};

interface Scenario {
  name: string;
  from: string;
  to: AgentId[];
  files?: Layout;
  /** The repeats that sync cannot avoid, and tells the user of. */
  repeats?: Partial<Record<AgentId, Counts>>;
}

const SCENARIOS: Scenario[] = [
  ...AGENT_IDS.map((id) => ({ name: 'alone', from: 'source', to: [id] })),
  {
    name: 'with all five',
    from: 'source',
    to: AGENT_IDS,
    // Copilot CLI drops GEMINI.md while its text equals that of AGENTS.md.
    repeats: { 'claude-code': { always: 2 }, 'copilot-cli': { always: 2 } },
  },
  {
    name: "with all five, after the steps that sync's note gives",
    from: 'source',
    to: AGENT_IDS,
    files: {
      'AGENTS.md': '# Shop\n',
      'CLAUDE.md': '# For Claude\n',
      'GEMINI.md': '# For Gemini\n',
      '.claude/CLAUDE.md': '@../AGENTS.md\n',
      '.gemini/settings.json': JSON.stringify({ context: { fileName: ['GEMINI.md', 'AGENTS.md'] } }),
    },
  },
  {
    name: 'with all five, and root files that are links to AGENTS.md',
    from: 'source',
    to: AGENT_IDS,
    files: {
      'AGENTS.md': '# Shop\n',
      'CLAUDE.md': { link: 'AGENTS.md' },
      'GEMINI.md': { link: 'AGENTS.md' },
    },
  },
  {
    name: 'with all five, and root files that import AGENTS.md',
    from: 'source',
    to: AGENT_IDS,
    files: { 'AGENTS.md': '# Shop\n', 'CLAUDE.md': '@AGENTS.md\n', 'GEMINI.md': '@AGENTS.md\n' },
    repeats: { 'copilot-cli': { always: 2 } },
  },
  {
    name: 'from .claude, read in place',
    from: '.claude',
    to: ['opencode', 'copilot-cli'],
    repeats: { 'copilot-cli': { always: 2 } },
  },
];

/** Gemini CLI leaves out a project's sub-agent until the user accepts it. This is what it then saves. */
function acceptAgents(cwd: string, home: string): void {
  const hashes = ['clerk', 'judge'].map((name) => {
    const bytes = readFileSync(join(cwd, `.gemini/agents/${name}.md`));
    return [name, createHash('sha256').update(bytes).digest('hex')];
  });
  writeLayout(home, {
    '.gemini/acknowledgments/agents.json': JSON.stringify({ [cwd]: Object.fromEntries(hashes) }),
  });
}

async function observe(id: AgentId, { from, to, files }: Scenario): Promise<object> {
  const cwd = project({ ...sourceIn(from), ...files });
  skillwright(cwd, ['sync', '--from', from, '--to', to.join()]);
  // Codex lists only the names of skills, unless it is told otherwise.
  const command =
    id === 'codex' ? ['codex', 'exec', '--disable', 'omit_skill_descriptions', 'hi'] : undefined;
  const prepareHome = id === 'gemini' ? (home: string) => acceptAgents(cwd, home) : undefined;
  const run = await runAgent(id, { cwd, command, prepareHome });
  const prompt = promptOf(run);
  return {
    status: run.status,
    conflicts: `${run.stdout}\n${run.stderr}`.match(/.*(?:conflict|duplicate|overrid).*/gi) ?? [],
    ...Object.fromEntries(PROBES.map((name) => [name, prompt.split(`probe-${name}`).length - 1])),
  };
}

export async function* checkSync(id: AgentId): AsyncIterable<string[]> {
  const once = Object.fromEntries(PROBES.map((name) => [name, 1]));
  for (const scenario of SCENARIOS.filter(({ to }) => to.includes(id)))
    yield compare(
      `sync ${scenario.name}`,
      { status: 0, conflicts: [], ...once, ...NOT_ONCE[id], ...scenario.repeats?.[id] },
      () => observe(id, scenario),
    );
}
