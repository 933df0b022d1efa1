import { AGENT_IDS, type AgentId } from '../lib/agents.mts';
import { project, promptOf, runAgent, type Layout } from '../lib/run.mts';
import { compare, skillText, skillwright } from './support.mts';

// Each source is written for Claude Code, with a value that some other agent refuses.
const sourceIn = (folder: string): Layout => ({
  [`${folder}/skills/plain/SKILL.md`]: skillText('plain'),
  [`${folder}/skills/hinted/SKILL.md`]: skillText('hinted', 'argument-hint: [month]\n'),
  [`${folder}/skills/nameless/SKILL.md`]: skillText('nameless').replace('name: nameless\n', ''),
  [`${folder}/skills/manual/SKILL.md`]: skillText('manual', 'disable-model-invocation: yes\n'),
  [`${folder}/rules/always.md`]: 'Mind probe-always.\n',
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
    repeats: { 'claude-code': { always: 2 }, 'copilot-cli': { always: 2 } },
  },
  {
    name: 'with all five, and root files that import AGENTS.md',
    from: 'source',
    to: AGENT_IDS,
    files: { 'AGENTS.md': '# Shop\n', 'CLAUDE.md': '@AGENTS.md\n', 'GEMINI.md': '@AGENTS.md\n' },
  },
  {
    name: 'from .claude, read in place',
    from: '.claude',
    to: ['opencode', 'copilot-cli'],
    repeats: { 'copilot-cli': { always: 2 } },
  },
];

async function observe(id: AgentId, { from, to, files }: Scenario): Promise<object> {
  const cwd = project({ ...sourceIn(from), ...files });
  skillwright(cwd, ['sync', '--from', from, '--to', to.join()]);
  // Codex lists only the names of skills, unless it is told otherwise.
  const command =
    id === 'codex' ? ['codex', 'exec', '--disable', 'omit_skill_descriptions', 'hi'] : undefined;
  const run = await runAgent(id, { cwd, command });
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
