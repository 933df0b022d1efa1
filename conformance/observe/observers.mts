import { join } from 'node:path';
import type { AgentId } from '../lib/agents.mts';
import { promptOf } from '../lib/run.mts';
import type { Variation } from '../variations/types.mts';
import { gemini } from './gemini.mts';
import { agentsToStart, converse, runOnce, startedBy } from './session.mts';
import type { Entry, Observer } from './sight.mts';

/** A name that the listing leaves out may still start the skill. */
async function addTypedNames(cwd: string, skills: Entry[], variations: Variation[]): Promise<void> {
  for (const { kind, intent } of variations) {
    const entry = skills.find(({ name, description }) => (name + description).includes(intent.marker));
    if (kind !== 'skill' || !intent.name || !entry || [entry.name, entry.alias].includes(intent.name))
      continue;
    const typed = await runOnce('claude-code', { cwd, command: ['claude', '-p', `/${intent.name}`] });
    if (promptOf(typed).includes(intent.bodyMarker)) entry.alias = intent.name;
  }
}

const claudeCode: Observer = {
  supports: () => true,
  async look(cwd, variations) {
    const files = variations.flatMap(({ intent }) => intent.matchingFile ?? []);
    const { run, sight, asides } = await converse('claude-code', {
      cwd,
      flags: ['--output-format', 'stream-json', '--verbose'],
      calls: (prompt) => [
        ...files.map((file) => ({ tool: 'Read', input: { file_path: join(cwd, file) } })),
        ...agentsToStart('claude-code', prompt, variations).map((name) => ({
          tool: 'Agent',
          input: { subagent_type: name, description: 'Try it', prompt: 'Go.', run_in_background: false },
        })),
      ],
    });
    await addTypedNames(cwd, sight.skills, variations);
    const init = run.stdout.split('\n').find((line) => line.includes('"subtype":"init"')) ?? '';
    return {
      ...sight,
      commands: sight.skills,
      startable: (JSON.parse(init) as { slash_commands: string[] }).slash_commands.join('\n'),
      started: asides.map((request) =>
        startedBy(request, { read: 'Read', search: 'Grep', unasked: 'Write' }),
      ),
    };
  },
};

export const WITH_DESCRIPTIONS = ['--disable', 'omit_skill_descriptions'];

const codex: Observer = {
  supports: (feature, { files }) =>
    feature === 'manualOnly' && Object.keys(files).some((path) => /\/openai\.ya?ml$/.test(path)),
  async look(cwd, variations) {
    const { sight } = await converse('codex', { cwd, flags: WITH_DESCRIPTIONS });
    const mentions = variations
      .filter(({ intent }) => intent.manualOnly)
      .map(({ intent }) => `$${intent.name}`);
    if (mentions.length === 0) return sight;
    const mentioned = await runOnce('codex', { cwd, command: ['codex', 'exec', mentions.join(' ')] });
    return {
      ...sight,
      startable: promptOf(mentioned)
        .match(/<skill>\s*<name>.*/g)
        ?.join('\n'),
    };
  },
};

interface Configured {
  name?: string;
  description?: string;
  prompt?: string;
  template?: string;
  permission?: Record<string, unknown>;
}

const configuredEntries = (items: Record<string, Configured>): Entry[] =>
  Object.entries(items).map(([name, item]) => ({
    name,
    alias: item.name,
    description: item.description ?? '',
  }));

const opencode: Observer = {
  supports: () => false,
  async look(cwd, variations) {
    const { sight } = await converse('opencode', { cwd });
    if (!variations.some(({ kind }) => kind === 'agent' || kind === 'command')) return sight;
    // Commands and primary agents are never listed for the model.
    const { stdout } = await runOnce('opencode', { cwd, command: ['opencode', 'debug', 'config', '--pure'] });
    const { agent = {}, command = {} } = JSON.parse(stdout) as Record<string, Record<string, Configured>>;
    const started = [...Object.values(agent), ...Object.values(command)].map((item) => {
      const allows = (tool: string): boolean =>
        (item.permission?.[tool] ?? item.permission?.['*']) !== 'deny';
      return {
        prompt: item.prompt ?? item.template ?? '',
        tools: (['read', 'search'] as const).filter((ability) =>
          allows(ability === 'read' ? 'read' : 'grep'),
        ),
        isUnlimited: allows('edit'),
      };
    });
    return { ...sight, agents: configuredEntries(agent), commands: configuredEntries(command), started };
  },
};

const copilotCli: Observer = {
  supports: (feature, { kind }) => feature === 'imports' || (feature === 'manualOnly' && kind === 'skill'),
  async look(cwd, variations) {
    const { sight, asides } = await converse('copilot-cli', {
      cwd,
      calls: (prompt) =>
        agentsToStart('copilot-cli', prompt, variations).map((name) => ({
          tool: 'task',
          input: { agent_type: name, name: 'trial', description: 'Try it', prompt: 'Go.', mode: 'sync' },
        })),
    });
    const rows = [...sight.prompt.matchAll(/^\| (.*) \| '(.+?)' \|/gm)];
    const listed = variations.some(({ intent }) => intent.manualOnly)
      ? await runOnce('copilot-cli', { cwd, command: ['copilot', 'skill', 'list', '--json'] })
      : undefined;
    return {
      ...sight,
      startable: listed?.stdout,
      offeredRules: new Map(rows.map(([, globs = '', path = '']) => [path, globs])),
      started: asides.map((request) =>
        startedBy(request, { read: 'view', search: 'grep', unasked: 'create' }),
      ),
    };
  },
};

export const OBSERVERS: Record<AgentId, Observer> = {
  'claude-code': claudeCode,
  codex,
  gemini,
  opencode,
  'copilot-cli': copilotCli,
};
