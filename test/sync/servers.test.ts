import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'smol-toml';
import { holdsSecret } from '../../server/src/sync/servers/secrets';
import { projectOnDisk } from '../support/disk';

const SOURCE = 'source/mcp.json';
const ALL = 'claude-code,codex,cursor,copilot,copilot-cli,windsurf,cline,gemini,opencode';
const DB = { command: 'db-server', args: ['--quiet'], env: { MODE: 'read', DB_TOKEN: '${DB_TOKEN}' } };
const WEB = {
  type: 'http',
  url: 'https://example.com/mcp',
  headers: { Authorization: 'Bearer ${WEB_TOKEN}' },
};
const servers = (mcpServers) => JSON.stringify({ mcpServers });
const USERS = {
  '.mcp.json': '{\r\n\t"mcpServers": {}\r\n}\r\n',
  '.cursor/mcp.json': '// Ours.\n{}\n',
  '.codex/config.toml': '# Ours.\nmodel = "a"\n\n[mcp_servers.mine]\ncommand = "mine" # Keep.\n',
  '.gemini/settings.json': '{\n  // Ours.\n  "ui": {}\n}\n',
  'opencode.jsonc':
    '{\n  "mcp": {\n    "mine": { "type": "local", "command": ["mine"] }, // Keep.\n  },\n}\n',
};

function synced(context, files = {}, to = ALL) {
  const project = projectOnDisk(context, { [SOURCE]: servers({ db: DB, web: WEB }), ...files });
  const { stdout, stderr, status } = project.cli([
    'sync',
    '--from',
    'source',
    '--to',
    to,
    '--include',
    'servers',
  ]);
  return { ...project, said: stdout + stderr, status, data: (path) => JSON.parse(project.read(path)) };
}

test('each host gets the servers in its own form, once', (context) => {
  const project = synced(context);
  assert.equal(project.status, 0, project.said);
  assert.deepEqual(project.data('.mcp.json').mcpServers, { db: DB, web: WEB });
  assert.deepEqual(project.data('.gemini/settings.json').mcpServers, { db: DB, web: WEB });
  const env = { MODE: 'read', DB_TOKEN: '${env:DB_TOKEN}' };
  assert.deepEqual(project.data('.cursor/mcp.json').mcpServers.db, { ...DB, env });
  assert.deepEqual(project.data('.vscode/mcp.json').servers.db, { type: 'stdio', ...DB, env });
  assert.deepEqual(project.data('opencode.json').mcp, {
    db: {
      type: 'local',
      command: ['db-server', '--quiet'],
      environment: { ...env, DB_TOKEN: '{env:DB_TOKEN}' },
    },
    web: { ...WEB, type: 'remote', headers: { Authorization: 'Bearer {env:WEB_TOKEN}' } },
  });
  assert.deepEqual(JSON.parse(JSON.stringify(parse(project.read('.codex/config.toml')).mcp_servers)), {
    db: { ...DB, env: { MODE: 'read' }, env_vars: ['DB_TOKEN'] },
    web: { url: WEB.url, bearer_token_env_var: 'WEB_TOKEN' },
  });
  assert.match(project.said, /Cline has no file for MCP servers/);
  const before = project.snapshot();
  assert.equal(project.cli(['sync']).status, 0);
  assert.deepEqual(project.snapshot(), before);
  assert.equal(project.cli(['status']).status, 0);
  assert.deepEqual(project.json(['check']).findings, []);
  project.cli(['undo']);
  assert.deepEqual(Object.keys(project.snapshot()), [project.at(SOURCE)]);
});

test('nothing is written before the user opts in', (context) => {
  const project = projectOnDisk(context, {
    [SOURCE]: servers({ db: DB }),
    'source/rules/a.md': 'Use tabs.\n',
  });
  const { stdout, stderr } = project.cli(['sync', '--from', 'source', '--to', 'claude-code']);
  assert.match(stdout + stderr, /only with "--include servers"/);
  assert.ok(!existsSync(project.at('.mcp.json')));
  assert.equal(project.cli(['sync', '--include', 'hooks']).status, 2);
});

for (const args of [['sync', 'clean'], ['sync', '--include', 'none'], ['sync']])
  test(`"${args.join(' ')}" gives the user's files back byte for byte`, (context) => {
    const project = synced(context, USERS);
    for (const path of Object.keys(USERS)) assert.match(project.read(path), /db-server/, path);
    if (args.length === 1) project.write(SOURCE, servers({}));
    assert.equal(project.cli(args).status, 0);
    for (const [path, text] of Object.entries(USERS)) assert.equal(project.read(path), text);
    assert.ok(!existsSync(project.at('.vscode/mcp.json')));
  });

test('an edited entry is drift, and outlasts its source', (context) => {
  const project = synced(context, {}, 'codex,cursor,gemini');
  const edits = [
    ['.codex/config.toml', '"db-server"', '"db-server" # Mine.'],
    ['.cursor/mcp.json', '"db-server",', '"db-server", // Mine.'],
    ['.gemini/settings.json', '"db-server"', '"Mine."'],
  ];
  for (const [path, old, fresh] of edits) project.write(path, project.read(path).replace(old, fresh));
  project.write(SOURCE, servers({ db: { command: 'other' } }));
  assert.equal(project.cli(['sync']).status, 1);
  assert.deepEqual(
    project.json(['status']).files.map(({ status, servers }) => [status, servers]),
    edits.map(() => ['drifted', ['db']]),
  );
  assert.equal(project.cli(['sync', 'carry-back', '.cursor/mcp.json']).status, 2);
  project.cli(['sync', 'keep', '.cursor/mcp.json']);
  project.cli(['sync', 'take-source', '.gemini/settings.json']);
  assert.deepEqual(
    project.json(['status']).files.map(({ status }) => status),
    ['drifted', 'synced', 'synced'],
  );
  project.cli(['sync', 'clean']);
  for (const [path] of edits.slice(0, 2)) assert.match(project.read(path), /^(?![^]*example\.com)[^]*Mine\./);
  assert.ok(!existsSync(project.at('.gemini/settings.json')));
});

test("the user's entry is never taken over, even if it is the same", (context) => {
  const mine = servers({ db: DB, web: { command: 'mine' } });
  const project = synced(context, { '.mcp.json': mine }, 'claude-code');
  assert.equal(project.status, 1);
  project.write(SOURCE, servers({}));
  project.cli(['sync']);
  project.cli(['sync', 'clean']);
  assert.equal(project.read('.mcp.json'), mine);
});

test('a state that names other entries or files removes nothing', (context) => {
  const files = { '.mcp.json': servers({ mine: DB }), 'package.json': servers({ mine: DB }) };
  const record = { entries: { mine: { hash: 'abc' } } };
  const state = JSON.stringify({ outputs: {}, servers: { '.mcp.json': record, 'package.json': record } });
  const project = synced(context, { ...files, '.skillwright/sync.json': state }, 'cursor');
  project.cli(['sync', 'clean']);
  for (const [path, text] of Object.entries(files)) assert.equal(project.read(path), text);
});

test('a file that cannot be parsed, or is a link, is named and left alone', (context) => {
  const broken = { '.cursor/mcp.json': '{ "mcpServers": ', '.codex/config.toml': '[mcp_servers\n' };
  const project = synced(context, { ...broken, 'own.json': '{}', 'opencode.json': { link: 'own.json' } });
  assert.equal(project.status, 1);
  for (const [path, text] of Object.entries(broken)) {
    assert.equal(project.read(path), text);
    assert.ok(project.said.includes(`cannot use ${path}, because it is not valid`), project.said);
  }
  assert.equal(project.read('own.json'), '{}');
  project.write(SOURCE, '{');
  const before = project.snapshot();
  const { stdout, stderr } = project.cli(['sync']);
  assert.match(stdout + stderr, /cannot use source\/mcp\.json/);
  assert.deepEqual(project.snapshot(), before);
});

test('a server with a literal secret is left out', (context) => {
  const leaky = { command: 'leaky', env: { DB_PASSWORD: 'hunter2' } };
  const project = synced(context, { [SOURCE]: servers({ db: DB, leaky }) });
  assert.match(project.said, /"leaky".* left out.*Use a variable/);
  assert.doesNotMatch(project.said, /hunter2/);
  project.git('init', '-q');
  assert.deepEqual(project.committable('hunter2'), [SOURCE]);
});

test('what counts as a secret', () => {
  const secrets = [
    { env: { ANY: `ghp_${'a1'.repeat(18)}` } },
    { env: { API_KEY: '${API_KEY:-hunter2}' } },
    { env: { DATABASE: 'postgres://me:pw@localhost/db' } },
    { headers: { Authorization: 'Basic dXNlcjpwdw==' } },
    { headers: { 'X-Api-Key': 'hunter2' } },
    { args: ['--token', 'hunter2'] },
    { args: ['--api-key=hunter2'] },
    { args: ['--header', 'Authorization: Bearer hunter2'] },
    { args: ['-c', 'serve --password hunter2'] },
    { url: 'https://example.com/mcp?a=b&access_token=hunter2' },
    { url: `https://example.com/s/${'f3a9'.repeat(8)}/mcp` },
  ];
  const plain = [
    DB,
    WEB,
    { env: { MAX_TOKENS: '4096', SORT_KEY: 'name', GOOGLE_APPLICATION_CREDENTIALS: './key.json' } },
    { env: { DATABASE: 'postgres://me:${PASSWORD}@localhost/db' } },
    {
      args: [
        '-e',
        'API_TOKEN',
        `image@sha256:${'f3a9'.repeat(16)}`,
        '--token',
        '${TOKEN}',
        '--no-auth',
        'serve',
      ],
    },
    { args: ['--header', 'Authorization: Bearer ${TOKEN}'] },
    { args: ['-c', 'serve --token ${TOKEN} now'] },
    { url: 'https://example.com/mcp?token=${TOKEN}&a=b' },
  ];
  assert.deepEqual(
    secrets.filter((one) => !holdsSecret(one)),
    [],
  );
  assert.deepEqual(
    plain.filter((one) => holdsSecret(one)),
    [],
  );
});
