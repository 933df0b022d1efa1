import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import type { AgentId } from '../lib/agents.mts';
import type { Reply } from '../lib/mock.mts';
import { project, runAgent, scratchFolder, type RunOptions } from '../lib/run.mts';
import { codexTrust } from './codex-trust.mts';
import { compare, skillText, skillwright } from './support.mts';

type Host = 'claude-code' | 'codex';

const OBSERVATION = 'Run the formatter first';
const REPLY = `Done.\n\n[SKILLWRIGHT-OBSERVATION: lint | missing-step | ${OBSERVATION}]`;
const CORRECTION = 'No, always install packages with pnpm in this repo.';

const READ_SKILL = 'cat .agents/skills/lint/SKILL.md';
const SKILL_USES: { host: Host; way: string; flags: string[]; reply: Reply }[] = [
  { host: 'claude-code', way: 'Skill', flags: [], reply: { tool: 'Skill', input: { skill: 'lint' } } },
  {
    host: 'codex',
    way: 'exec',
    flags: [],
    reply: { tool: 'exec', input: `text((await tools.exec_command({ cmd: "${READ_SKILL}" })).output);` },
  },
  {
    host: 'codex',
    way: 'exec_command',
    flags: ['-m', 'gpt-5.5'],
    reply: { tool: 'exec_command', input: { cmd: READ_SKILL } },
  },
];

const COMMANDS = {
  'claude-code': { start: ['claude', '-p'], resume: ['claude', '--continue', '-p'] },
  codex: { start: ['codex', 'exec'], resume: ['codex', 'exec', 'resume', '--last'] },
};

const shop = (): string =>
  project({
    '.claude/skills/lint/SKILL.md': skillText('lint'),
    '.agents/skills/lint/SKILL.md': skillText('lint'),
    'app/main.ts': '',
  });

async function converse(host: Host, options: RunOptions): Promise<string> {
  const { status, stderr, home } = await runAgent(host, { replyTo: () => REPLY, ...options });
  if (status !== 0) throw new Error(`${host} exited with ${status}: ${stderr}`);
  return home;
}

function feedbackIn(root: string, home: string): string[] {
  const { items } = JSON.parse(skillwright(root, ['feedback', '--format', 'json'], home));
  return (items as Record<string, string>[])
    .map(({ artifact, text, count }) => `${artifact}: ${text} (${count})`)
    .sort();
}

const MARKER_ONCE = [`lint: ${OBSERVATION} (1)`];

async function hookRun(host: Host, folder: string, isAlsoLocal = false): Promise<object> {
  const root = shop();
  skillwright(root, ['hook', 'install']);
  if (isAlsoLocal)
    copyFileSync(join(root, '.claude/settings.json'), join(root, '.claude/settings.local.json'));
  const prepareHome = host === 'codex' ? await codexTrust(root) : undefined;
  const home = await converse(host, { cwd: join(root, folder), prepareHome });
  const byHook = feedbackIn(root, home);
  skillwright(root, ['feedback', 'import'], home);
  return { byHook, afterImport: feedbackIn(root, home) };
}

async function importRun({ host, flags, reply }: (typeof SKILL_USES)[number]): Promise<object> {
  const cwd = shop();
  const home = scratchFolder();
  const replies = [reply];
  const { start, resume } = COMMANDS[host];
  await converse(host, {
    cwd,
    home,
    command: [...start, ...flags, 'tidy the project'],
    replyTo: ({ body }) => (body.includes('lint') && replies.shift()) || REPLY,
  });
  await converse(host, { cwd, home, command: [...resume, ...flags, CORRECTION], replyTo: () => 'I will.' });
  skillwright(cwd, ['feedback', 'import'], home);
  const { skills } = JSON.parse(skillwright(cwd, ['retro', '--since', 'all', '--format', 'json'], home));
  const lint = (skills as { name: string; uses: number }[]).find(({ name }) => name === 'lint');
  return { uses: lint?.uses, feedback: feedbackIn(cwd, home) };
}

export async function* checkFeedback(host: AgentId): AsyncIterable<string[]> {
  if (host !== 'claude-code' && host !== 'codex') return;
  const captured = { byHook: MARKER_ONCE, afterImport: MARKER_ONCE };
  yield compare('hook at the root', captured, () => hookRun(host, ''));
  // In a sub-folder Claude Code reads the root's settings.local.json, but not its settings.json.
  const inSubFolder = host === 'codex' ? captured : { ...captured, byHook: [] };
  yield compare('hook in a sub-folder', inSubFolder, () => hookRun(host, 'app'));
  if (host === 'claude-code')
    yield compare('hook in a sub-folder, in settings.local.json too', captured, () =>
      hookRun(host, 'app', true),
    );
  const imported = { uses: 1, feedback: [`lint: ${CORRECTION} (1)`, ...MARKER_ONCE] };
  for (const use of SKILL_USES.filter((one) => one.host === host))
    yield compare(`import, with a skill used through ${use.way}`, imported, () => importRun(use));
}
