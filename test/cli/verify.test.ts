import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { test } from 'node:test';
import { verify } from '../../server/src/library/verify/index';
import { DiskFiles } from '../../server/src/workspace/disk-files';
import { Workspace } from '../../server/src/workspace/workspace';
import { CLI, projectOnDisk } from '../support/disk';
import { eventually } from '../support/language-server';
import { ANSWERS, installStandIns, seenBy } from '../support/stand-in-agents';

const skill = (name, fields = '') =>
  `---\nname: ${name}\ndescription: Use for ${name}.\n${fields}---\nBody.\n`;
const PLAIN = { '.agents/skills/pay/SKILL.md': skill('pay') };
const HANGS = 'setInterval(() => undefined, 1000);';
const POSIX = { skip: process.platform === 'win32' };

function setUp(context, files, scripts) {
  const project = projectOnDisk(context, files);
  const bin = join(dirname(project.root), 'bin');
  installStandIns(bin, scripts);
  for (const name of Object.keys(project.env)) if (/^path$/i.test(name)) delete project.env[name];
  Object.assign(project.env, { PATH: bin });
  const run = (env = {}) => {
    const { status, stdout, stderr } = project.cli(['verify', '--format', 'json'], { env });
    return { status, stderr, ...(stdout && JSON.parse(stdout)) };
  };
  return { ...project, bin, run };
}

const rows = ({ files }) =>
  files.flatMap(({ path, results }) =>
    results.map(({ host, expected, actual }) => `${path} ${host} ${expected}/${actual}`),
  );
const agentOf = ({ agents }, host) => agents.find((agent) => agent.host === host);

function hasEnded(pid) {
  try {
    return !process.kill(pid, 0);
  } catch {
    return true;
  }
}

test('every form of listing is read, and built-in skills are no disagreement', (context) => {
  const files = {
    ...PLAIN,
    '.claude/skills/tax/SKILL.md': skill('tax'),
    '.claude/agents/aide.md': skill('aide'),
  };
  const found = setUp(context, files, ANSWERS).run();
  assert.equal(found.status, 0);
  assert.equal(found.version, 1);
  assert.equal(found.agents.filter(({ status }) => status === 'answered').length, 5);
  assert.deepEqual(
    rows(found).filter((row) => !row.includes('copilot')),
    [
      '.agents/skills/pay/SKILL.md codex loaded/loaded',
      '.agents/skills/pay/SKILL.md gemini loaded/loaded',
      '.agents/skills/pay/SKILL.md opencode loaded/loaded',
      '.claude/agents/aide.md claude-code loaded/loaded',
      '.claude/skills/tax/SKILL.md claude-code loaded/loaded',
      '.claude/skills/tax/SKILL.md opencode loaded/loaded',
    ],
  );
  assert.match(agentOf(found, 'cursor').message, /^Skipped, since/);
});

test('disagreements of both kinds come first, with each side’s reason', (context) => {
  const files = {
    ...PLAIN,
    '.agents/skills/skipped/SKILL.md': skill('skipped'),
    '.agents/skills/skipped-rightly/SKILL.md': '---\nname: skipped-rightly\n---\n',
    '.agents/skills/vague/SKILL.md': '---\nname: vague\n---\n',
  };
  const project = setUp(context, files, { codex: ANSWERS.codex });
  const found = project.run();
  assert.equal(found.status, 1);
  assert.deepEqual(rows(found), [
    '.agents/skills/skipped/SKILL.md codex loaded/skipped',
    '.agents/skills/vague/SKILL.md codex skipped/loaded',
    '.agents/skills/pay/SKILL.md codex loaded/loaded',
    '.agents/skills/skipped-rightly/SKILL.md codex skipped/skipped',
  ]);
  const { stdout } = project.cli(['verify']);
  assert.match(stdout, /Codex: skipped, but we expected it to be loaded\. Codex says: not <b>today/);
  assert.match(stdout, /Codex: loaded, but we expected it to be skipped\. .*description/);
  assert.match(stdout, /does not cover settings/);
});

test('a namesake, and a skill that the listing hides, are no disagreement', (context) => {
  const files = {
    ...PLAIN,
    '.claude/skills/pay/SKILL.md': skill('pay'),
    '.claude/skills/skipped/SKILL.md': skill('skipped', 'user-invocable: false\n'),
  };
  const { run } = setUp(context, files, { claude: ANSWERS.claude, opencode: ANSWERS.opencode });
  const found = rows(run());
  assert.ok(found.includes('.agents/skills/pay/SKILL.md opencode loaded/shadowed'));
  assert.ok(found.includes('.claude/skills/skipped/SKILL.md claude-code loaded/unknown'));
});

test('an agent sees no settings, no frontmatter that can run and none of the user’s variables', (context) => {
  const dangerous = {
    '.claude/agents/served.md': skill('served', 'mcpServers: [a]\n'),
    '.claude/skills/flow/SKILL.md': '---\n{ name: flow, "hoo\\x6bs": {} }\n---\n',
    '.claude/skills/hooked/SKILL.md': skill('hooked', 'a: "b" c\nhooks:\n  Stop: []\n'),
    '.claude/skills/js/SKILL.md': '---js\n({})\n---\n',
    '.claude/skills/marked/SKILL.md': '\ufeff--- JavaScript\r\n({})\r\n---\r\n',
    '.claude/skills/wide/SKILL.md': Buffer.from('\ufeff---js\n({})\n---\n', 'utf16le'),
  };
  const project = setUp(
    context,
    {
      ...dangerous,
      '.claude/settings.json': '{}',
      '.mcp.json': '{}',
      '.claude/skills/tax/SKILL.md': `${skill('tax')}hooks: are only mentioned here.\n`,
      '.claude/skills/tax/hooks/hooks.json': '{}',
    },
    { claude: ANSWERS.claude },
  );
  const before = project.layout();
  const found = project.run({ ANTHROPIC_API_KEY: 'dummy' });
  const { files, env, cwd } = seenBy(project.bin, 'claude');
  assert.deepEqual(files, ['.claude/skills/tax/SKILL.md']);
  assert.deepEqual(
    found.withheld.map(({ path }) => path),
    Object.keys(dangerous),
  );
  assert.equal(env.ANTHROPIC_API_KEY, undefined);
  assert.equal(dirname(env.HOME), dirname(cwd));
  assert.ok(!existsSync(dirname(cwd)));
  assert.deepEqual(project.layout(), before);
});

test('links stay links, but lead neither out of the copy nor to a setting', POSIX, (context) => {
  const project = setUp(
    context,
    {
      '~/far/SKILL.md': skill('far'),
      'opencode.json': skill('odd'),
      'store/near/SKILL.md': skill('near'),
      'store/near/run.sh': 'true',
      '.agents/skills/far': { link: '../../../home/far' },
      '.agents/skills/near': { link: '../../store/near' },
      '.claude/skills': { link: '../.agents/skills' },
      '.agents/skills/odd/SKILL.md': { link: '../../../opencode.json' },
    },
    { gemini: ANSWERS.gemini },
  );
  assert.deepEqual(rows(project.run()), [
    '.agents/skills/far/SKILL.md gemini loaded/loaded',
    'opencode.json gemini loaded/loaded',
    'store/near/SKILL.md gemini loaded/loaded',
  ]);
  const { files, real, cwd } = seenBy(project.bin, 'gemini');
  assert.equal(real[files.indexOf('.claude/skills/near/SKILL.md')], join(cwd, 'store/near/SKILL.md'));
  assert.deepEqual(
    real.filter((file) => !file.startsWith(dirname(cwd)) || !file.endsWith('SKILL.md')),
    [],
  );
});

test('no program inside the workspace is started', POSIX, (context) => {
  const project = setUp(context, PLAIN, {});
  const own = project.at('tools');
  installStandIns(own, ANSWERS);
  symlinkSync(join(own, 'codex'), join(project.bin, 'codex'));
  symlinkSync(own, join(project.home, 'tools'));
  const env = { PATH: ['tools', '', own, join(project.home, 'tools'), project.bin].join(delimiter) };
  const found = project.run(env);
  assert.equal(found.status, 2);
  assert.match(found.stderr, /No agent answered/);
  assert.deepEqual(
    Object.keys(ANSWERS).filter((name) => existsSync(join(own, `${name}.json`))),
    [],
  );

  installStandIns(project.bin, { gemini: ANSWERS.gemini });
  assert.equal(project.run(env).status, 0);
  assert.equal(seenBy(project.bin, 'gemini').env.PATH, project.bin);
});

test('a temporary folder inside the workspace is refused', (context) => {
  const project = setUp(context, PLAIN, ANSWERS);
  mkdirSync(project.at('tmp'));
  const { status, stderr } = project.run({ TMPDIR: project.at('tmp'), TEMP: project.at('tmp') });
  assert.equal(status, 2);
  assert.match(stderr, /is inside this workspace/);
});

test('an agent that fails, floods or prints something else gets a line, and the others go on', (context) => {
  const project = setUp(context, PLAIN, {
    claude: `console.error('\\x1b[31munknown option'); process.exit(3);`,
    codex: ANSWERS.codex,
    gemini: `console.log('Please sign in');`,
    opencode: `say([{ where: 'elsewhere' }]);`,
    copilot: `fs.writeSync(1, Buffer.alloc(65 * 1024 * 1024, 'x')); ${HANGS}`,
  });
  const found = project.run();
  assert.equal(found.status, 2);
  assert.deepEqual(
    found.agents
      .filter(({ status }) => status === 'failed')
      .map(({ message }) => message)
      .sort(),
    [
      '"claude" failed with exit code 3: unknown option.',
      '"copilot" printed more than 64 MB, and was stopped.',
      '"gemini" printed something other than its listing: "Please sign in".',
      '"opencode" printed something other than its listing: "[{"where":"elsewhere"}]".',
    ],
  );
  assert.deepEqual(rows(found), ['.agents/skills/pay/SKILL.md codex loaded/loaded']);
});

test('an agent that hangs is given up', async (context) => {
  const { root, bin } = setUp(context, PLAIN, { gemini: HANGS });
  const options = { roots: [root], env: { PATH: bin }, signal: new AbortController().signal, seconds: 1 };
  const found = await verify(new Workspace(new DiskFiles(root)), options);
  assert.equal(agentOf(found, 'gemini').message, '"gemini" did not answer within 1 second, and was stopped.');
});

test('an interrupt ends the agent and its children, and removes the copy', POSIX, async (context) => {
  const { root, bin, env } = setUp(context, PLAIN, { gemini: HANGS });
  const child = spawn(process.execPath, [CLI, 'verify'], { cwd: root, env, stdio: 'ignore' });
  await eventually(() => assert.ok(seenBy(bin, 'gemini')));
  child.kill('SIGINT');
  assert.equal((await once(child, 'exit'))[0], 2);
  const { pid, cwd } = seenBy(bin, 'gemini');
  await eventually(() => assert.ok(hasEnded(pid)));
  assert.ok(!existsSync(cwd));
});
