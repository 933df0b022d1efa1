import assert from 'node:assert/strict';
import { execFile, execSync } from 'node:child_process';
import { test } from 'node:test';
import { CLI, projectOnDisk } from '../support/disk';
import { addClaudeSession, claudeTranscript, codexTranscript } from '../support/transcripts';
import { CLAUDE, skill } from '../support/workspace';

const marker = (text) => `[SKILLWRIGHT-OBSERVATION: pay | user-correction | ${text}]`;
const texts = (project) =>
  project
    .json(['feedback'])
    .items.map(({ text }) => text)
    .sort();

test('parallel hooks store each marker once, from the transcript and the last message', async (context) => {
  const project = projectOnDisk(context, {
    '~/t.jsonl': `{"cut\n${claudeTranscript([
      ['user', marker('not mine')],
      ['assistant', marker('shared')],
    ])}`,
  });
  const run = (n) =>
    new Promise((done) =>
      execFile(process.execPath, [CLI, 'hook', 'stop'], { env: project.env }, done).stdin.end(
        JSON.stringify({
          session_id: 's',
          cwd: project.root,
          transcript_path: project.at('~/t.jsonl'),
          last_assistant_message: marker(`own ${n}`),
        }),
      ),
    );
  await Promise.all([1, 2, 3, 4].map(run));
  assert.deepEqual(texts(project), ['own 1', 'own 2', 'own 3', 'own 4', 'shared']);
  assert.equal(Object.keys(project.snapshot()).length, 5);
});

test('the hook never fails the agent', (context) => {
  const project = projectOnDisk(context);
  for (const input of ['', 'nonsense', '[]', '{"transcript_path": "/no/such/file"}']) {
    const { status, stdout } = project.cli(['hook', 'stop'], { input });
    assert.deepEqual([status, stdout], [0, '']);
  }
  assert.deepEqual(project.snapshot(), {});
});

test(
  'set-up keeps the settings, its command works, and removal leaves no trace',
  { skip: process.platform === 'win32' },
  (context) => {
    const settings =
      '{\r\n\t"model": "x",\r\n\t"hooks": {\r\n\t\t"Stop": [\r\n\t\t\t{\r\n\t\t\t\t"hooks": []\r\n\t\t\t}\r\n\t\t]\r\n\t}\r\n}\r\n';
    const project = projectOnDisk(context, { '.claude/settings.json': settings, 'AGENTS.md': '# Shop\n' });
    const start = project.snapshot();
    project.cli(['hook', 'install']);
    assert.deepEqual(project.json(['hook', 'install']).files, []);
    assert.deepEqual(project.json(['check']).findings, []);
    const commands = ['.claude/settings.json', '.codex/hooks.json'].map(
      (file) => JSON.parse(project.read(file)).hooks.Stop.at(-1).hooks[0].command,
    );
    commands.forEach((command, n) =>
      execSync(command, {
        cwd: project.root,
        env: { ...project.env, CLAUDE_PROJECT_DIR: project.root },
        input: JSON.stringify({ last_assistant_message: marker(`from ${n}`) }),
      }),
    );
    assert.deepEqual(texts(project), ['from 0', 'from 1']);
    project.cli(['hook', 'remove']);
    assert.deepEqual(
      Object.fromEntries(Object.entries(project.snapshot()).filter(([path]) => !path.includes('feedback'))),
      start,
    );
  },
);

test("import takes this project's markers, uses and corrections, without secrets", (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: skill() });
  const token = `ghp_${'aB3x'.repeat(9)}`;
  addClaudeSession(project, 'a', [
    ['user', 'run the payroll'],
    ['skill', 'pay'],
    ['user', `No, never print ${token}`],
    ['assistant', marker('Round down')],
  ]);
  const turns = [
    ['assistant', 'Done.'],
    ['user', 'Use pnpm, not npm'],
  ];
  project.write(
    '~/.codex/sessions/2026/01/01/rollout-1.jsonl',
    codexTranscript(turns, { cwd: project.root, id: 'b' }),
  );
  project.write(
    '~/.codex/sessions/2026/01/01/rollout-2.jsonl',
    codexTranscript([turns[0], ['user', 'No, other project']], { cwd: project.home, id: 'c' }),
  );
  project.cli(['feedback', 'import']);
  assert.deepEqual(texts(project), ['No, never print [redacted]', 'Round down', 'Use pnpm, not npm']);
  assert.ok(!Object.values(project.snapshot()).some((bytes) => atob(bytes).includes(token)));
  assert.equal(project.json(['retro']).skills[0].uses, 1);
  assert.deepEqual(project.json(['feedback', 'import']).files, []);
});

test('the reflect and retro skills have no findings', (context) => {
  const project = projectOnDisk(context);
  project.cli(['feedback', 'install-skills']);
  assert.deepEqual(project.json(['check']), { version: 1, files: 2, findings: [] });
});
