import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testCheck } from '../support/test-check';
import {
  agent,
  CODEX_CONFIG,
  hooks,
  MANIFEST,
  manifest,
  PLUGIN,
  running,
  server,
  SETTINGS,
  skillRunning,
} from '../support/wiring';
import { CLAUDE, findingsOf, LOOSE, skill, workspaceOf } from '../support/workspace';

const ECHO = '{ "type": "command", "command": "echo" }';

const syntax = testCheck('config/invalid-syntax');
syntax(
  'a comment in settings',
  { [SETTINGS]: '{\r\n  [|// Note|]\r\n  "model": "opus"\r\n}' },
  { severity: 'error', safety: 'unsafe', fixed: '{\r\n  "model"' },
);
syntax('a last comma', { '.gemini/settings.json': '// Fine.\n{ "a": [1, []][|,|] }' }, { safety: 'safe' });
syntax('what the host allows', {
  'opencode.json': '// Fine.\n{ "a": 1, }',
  [SETTINGS]: '',
  '.mcp.json': '\ufeff{}',
});
syntax(
  'a missing comma',
  { [MANIFEST]: '{ "name": "a" [|"version"|]: "1" }' },
  { message: /comma is missing.*does not load the plugin/ },
);
syntax('a number in place of an object', { '.mcp.json': '[|3|]' });
syntax('TOML', { [CODEX_CONFIG]: 'a = 1\n[|[mcp_servers|]\n' }, { message: /Codex will not start/ });
syntax('a host that was not run', { '.cursor/mcp.json': '[|{|]' }, { severity: 'warning' });
syntax('nesting without end', { [SETTINGS]: `[|{|]"a":${'['.repeat(100_000)}` }, { message: /too deep/ });
syntax("a skill's samples", { [CLAUDE]: skill(), '.claude/skills/pay/references/.mcp.json': '{ …' });
syntax(
  'a file in a folder that git ignores',
  { '.gitignore': '.vscode/\n', '.vscode/mcp.json': '[|{|]' },
  { message: /VS Code/ },
);

test('a byte-order mark is reported where the host refuses it', () => {
  const files = { '.gemini/settings.json': '\ufeff{}', [SETTINGS]: '\ufeff{}' };
  assert.deepEqual(
    findingsOf(workspaceOf(files), 'config/invalid-syntax').map(({ path }) => path),
    ['.gemini/settings.json'],
  );
});

const setting = testCheck('config/invalid-setting');
setting(
  'an override',
  { [SETTINGS]: '{ "skillOverrides": { "a": "off", "b": [|"hidden"|] } }' },
  { severity: 'error', message: /whole file/ },
);
setting('a fraction over 1', { '.claude/settings.local.json': '{ "skillListingBudgetFraction": [|2|] }' });
setting(
  'a quoted flag',
  { [SETTINGS]: '{ "disableBundledSkills": [|"true"|] }' },
  { safety: 'safe', fixed: ': true' },
);
setting("a plugin's skill", {
  [SETTINGS]:
    '{ "enabledPlugins": { "books@far": true }, "skillOverrides": { [|"books:pay"|]: "off", "web:pay": "off" } }',
});
setting(
  'a plugin that the marketplace lacks',
  {
    [SETTINGS]: '{ "enabledPlugins": { [|"boks@acme"|]: true, "any@far": true } }',
    '.claude-plugin/marketplace.json': '{ "name": "acme", "plugins": [{ "name": "books" }] }',
  },
  { fixed: '"books@acme"' },
);
setting(
  'a lock file without a version',
  { 'skills-lock.json': '[|{|] "skills": {} }' },
  { message: /overwrites it/ },
);

const hook = testCheck('config/invalid-hook');
hook('sound hooks', {
  [SETTINGS]: `{ "hooks": { "_note": ["x"], "PreToolUse": [{ "matcher": "*", "hooks": [${ECHO}] }] } }`,
  '.codex/hooks.json': hooks(`{ "matcher": null, "hooks": [${ECHO}] }`),
});
hook(
  'a handler under its event',
  { [SETTINGS]: hooks('[|{|] "matcher": "Bash", "type": "command", "command": "echo" }') },
  { message: /never runs this hook/, fixed: `{ "matcher": "Bash", "hooks": [${ECHO}] }` },
);
hook(
  'a faulty guard in settings',
  { [SETTINGS]: hooks('{ "hooks": [{ "type": [|"command"|] }] }', 'PreToolUse') },
  { message: /whole file/ },
);
hook(
  'a faulty guard in a plugin',
  { ...PLUGIN, 'hooks/hooks.json': hooks('[|"echo"|]', 'PreToolUse') },
  { message: /does not load the plugin/ },
);
hook(
  'a misspelt event',
  { [SETTINGS]: `{ "hooks": { [|"preToolUse"|]: [{ "hooks": [${ECHO}] }] } }` },
  { fixed: '"PreToolUse"' },
);
hook(
  'a list as matcher',
  { [SETTINGS]: hooks(`{ [|"matcher"|]: ["Edit", "Write"], "hooks": [${ECHO}] }`) },
  { fixed: '"Edit|Write"' },
);
hook(
  'a glob as matcher',
  { [SETTINGS]: hooks(`{ "matcher": [|"*.ts"|], "hooks": [${ECHO}] }`) },
  { severity: 'warning' },
);
hook('an event that is no list', { [SETTINGS]: `{ "hooks": { [|"Stop"|]: { "hooks": [${ECHO}] } } }` });
hook('no type, and a quoted timeout', {
  [SETTINGS]: hooks(
    '{ "hooks": [[|{|] "command": "a" }, { "type": "command", "command": "b", "timeout": [|"5"|] }] }',
  ),
});
hook(
  'no outer key',
  { ...PLUGIN, 'hooks/hooks.json': `{ [|"Stop"|]: [{ "hooks": [${ECHO}] }] }` },
  { safety: 'safe' },
);
hook(
  'inline in a manifest',
  { [MANIFEST]: manifest(`"hooks": { [|"hooks"|]: { "Stop": [] } }`) },
  { message: /directly in the outer/ },
);
hook('in a listed file', { [MANIFEST]: manifest('"hooks": "./more.json"'), 'more.json': hooks('[|3|]') });
hook(
  "another agent's event in a shared file",
  { ...PLUGIN, 'gemini-extension.json': '{}', 'hooks/hooks.json': '{ "hooks": { [|"BeforeTool"|]: [{}] } }' },
  { severity: 'info' },
);
hook('in a skill', {
  [CLAUDE]: skill({
    fields: 'hooks:\n  [|OnSave|]:\n    - hooks: []\n  Stop:\n    - [|type|]: command\n      command: echo',
  }),
});
hook("not in a plugin's sub-agent, which has none", {
  ...PLUGIN,
  'agents/auditor.md': agent('hooks:\n  OnSave:\n    - hooks: []'),
});
hook(
  'a type that Codex lacks',
  { '.codex/hooks.json': hooks('{ "hooks": [{ "type": [|"http"|], "url": "x" }] }') },
  { message: /none of the hooks/ },
);
hook('in TOML', {
  [CODEX_CONFIG]:
    '[hooks.state.a]\nb = 1.5\n[[hooks.Stop]]\n[[hooks.Stop.hooks]]\ntype = "command"\ncommand = "a"\n[[hooks.Stop.hooks]]\ntype = [|"prompt"|]\n',
});

const entry = testCheck('config/invalid-server');
entry('sound entries', {
  '.mcp.json': server('"type": "http", "url": "https://a.example"'),
  '.cursor/mcp.json': server('"url": "https://a.example"'),
  '.vscode/mcp.json': server('"command": "a", "env": { "PORT": 1 }', 'servers'),
  '.gemini/settings.json': server('"httpUrl": "https://a.example"'),
  'opencode.json': server('"enabled": false', 'mcp'),
  [CODEX_CONFIG]: '[mcp_servers.a]\nurl = "https://a.example"\n',
});
entry(
  'a url without a type',
  { '.mcp.json': '{ "mcpServers": { [|"a"|]: { "url": "https://a.example/sse" } } }' },
  { severity: 'error', safety: 'unsafe', fixed: '"type": "sse"' },
);
entry('a type without a url', { '.mcp.json': server('"type": [|"http"|], "command": "a"') });
entry(
  "another host's type",
  { '.mcp.json': server('"type": [|"local"|], "command": "a"') },
  { fixed: '"stdio"' },
);
entry(
  'arguments as text',
  { '.mcp.json': server('"command": "a", "args": [|"-y \'b c\'"|]') },
  { safety: 'unsafe', fixed: '["-y", "b c"]' },
);
entry(
  'servers in settings',
  { [SETTINGS]: '{ [|"mcpServers"|]: { "a": { "command": "a" } } }' },
  { message: /belong in .mcp.json/ },
);
entry(
  'the wrong top key',
  {
    '.vscode/mcp.json': '{ [|"mcpServers"|]: { "a": { "command": "a" } } }',
    [CODEX_CONFIG]: '[[|mcpServers|].a]\ncommand = "a"\n',
  },
  { fixed: '[mcp_servers.a]' },
);
entry('no top key in a project', { '.mcp.json': '{ [|"a"|]: { "command": "a" } }' });
entry('no top key in a plugin', { ...PLUGIN, '.mcp.json': '{ "a": { "command": "a" } }' });
entry("not by Claude Code's rules in a Codex plugin", {
  '.codex-plugin/plugin.json': '{}',
  '.mcp.json': server('"url": "x"'),
});
entry(
  'neither command nor url',
  {
    [CODEX_CONFIG]:
      'a = """\n[mcp_servers.x]\n"""\nb = 1979-05-27 07:32:00\n[mcp_servers.[|"a.b"|]] # Note\nargs = []\n',
  },
  { severity: 'error', message: /will not start/ },
);
entry(
  'an inline table',
  { [CODEX_CONFIG]: 'mcp_servers = { a = { command = "a", args = [|"b"|] } }\n' },
  { safety: 'safe', fixed: 'args = ["b"]' },
);
entry(
  'a command as text',
  { 'opencode.json': server('"type": "local", "command": [|"npx a"|]', 'mcp') },
  { severity: 'error' },
);
entry(
  'a key that OpenCode ignores',
  { 'opencode.json': server('"type": "local", "command": ["a"], [|"env"|]: { "A": "b" }', 'mcp') },
  { fixed: '"environment"' },
);

const script = testCheck('config/missing-script');
script(
  'a misspelt script',
  {
    [SETTINGS]: running('bash "$CLAUDE_PROJECT_DIR"/[|.claude/hooks/tidu.sh|] --all'),
    '.claude/hooks/tidy.sh': '',
  },
  { fixed: '/.claude/hooks/tidy.sh --all' },
);
script('a later command', { '.codex/hooks.json': running('echo a && A=1 uv run [|tools/a.py|]') });
for (const command of [
  '[ -f a/b.sh ] && a/b.sh',
  'cd web && ./b.sh',
  'node dist/b.js',
  'node_modules/.bin/b',
  'made/b.sh',
  '~/b.sh',
  '$HOME/b.sh',
  'tee logs/out.sh',
  'npx @a/b.js',
  'npx owner/repo',
  'python -m a.py',
  'sh -c "a/b.sh"',
])
  script(`leaves alone: ${command}`, { [SETTINGS]: running(command), '.gitignore': 'made/\n' });
script('in a plugin', { ...PLUGIN, 'hooks/hooks.json': running('${CLAUDE_PLUGIN_ROOT}/[|bin/a|]') });
script(
  'relative in a plugin',
  { ...PLUGIN, 'hooks/hooks.json': running('sh [|./hooks/a.sh|]; sh ./theirs.sh'), 'hooks/a.sh': '' },
  { fixed: 'sh ${CLAUDE_PLUGIN_ROOT}/hooks/a.sh' },
);
script('relative in a skill', {
  [CLAUDE]: skillRunning('sh [|scripts/a.sh|]'),
  '.claude/skills/pay/scripts/a.sh': '',
});
script('of a server', {
  '.vscode/mcp.json': server('"command": "node", "args": ["${workspaceFolder}/[|tools/a.js|]"]', 'servers'),
});
script('of a server that is off, or starts elsewhere', {
  '.gemini/settings.json': server('"command": "./a.sh", "cwd": "b"'),
  'opencode.json': server('"command": ["./a.sh"], "enabled": false', 'mcp'),
});

const variable = testCheck('config/unset-variable');
variable(
  "a plugin skill's folder",
  { ...PLUGIN, [LOOSE]: skillRunning('sh [|$CLAUDE_SKILL_DIR|]/a.sh') },
  { fixed: '${CLAUDE_PLUGIN_ROOT}/skills/pay/a.sh' },
);
variable(
  "a plugin's root in settings",
  { [SETTINGS]: running('[|${CLAUDE_PLUGIN_ROOT}|]/a.sh') },
  { fixed: '${CLAUDE_PROJECT_DIR}/a.sh' },
);
variable('where it is set, or has a default', {
  [CLAUDE]: skillRunning('${CLAUDE_PLUGIN_ROOT}/a.sh'),
  [SETTINGS]: running('${CLAUDE_PLUGIN_ROOT:-.}/a.sh'),
});
variable('an option in a line of shell', {
  ...PLUGIN,
  'hooks/hooks.json': running('a [|${user_config.key}|] $CLAUDE_PLUGIN_OPTION_KEY'),
});
variable(
  'without braces',
  { '.mcp.json': server('"command": "a", "env": { "A": "[|$TOKEN|]", "B": "${TOKEN}", "C": "pa$SWORD" }') },
  { fixed: '"A": "${TOKEN}"' },
);
variable('left to a shell', { '.mcp.json': server('"command": "sh", "args": ["-c", "a $TOKEN"]') });
variable(
  'on Codex',
  { [CODEX_CONFIG]: '[mcp_servers.a]\ncommand = "a"\nenv.A = "[|${TOKEN}|]"\n' },
  { message: /env_vars/ },
);
variable(
  'on OpenCode',
  { 'opencode.json': server('"url": "{env:URL}", "headers": { "A": "Bearer [|${env:TOKEN}|]" }', 'mcp') },
  { fixed: 'Bearer {env:TOKEN}' },
);
variable('an input that is not declared', {
  '.vscode/mcp.json':
    '{ "inputs": [{ "id": "a" }], "servers": { "a": { "command": "a", "args": ["${input:a}", "[|${input:b}|]"] } } }',
});

const tool = testCheck('frontmatter/unknown-tool');
const AGENT = '.claude/agents/auditor.md';
tool('known names', {
  [AGENT]: agent('tools: Read, Task, Bash(git add:*), Agent(a, b), mcp__a__*\ndisallowedTools: MultiEdit'),
  '.gemini/agents/auditor.md': agent('tools: [read_file, mcp_a_b, "*"]'),
});
tool(
  'no tool left',
  { [AGENT]: agent('tools: [|read|], grep') },
  { severity: 'error', fixed: 'tools: Read, Grep' },
);
tool('one tool lost', { [AGENT]: agent('tools: Read, [|MultiEdit|]') }, { severity: 'warning' });
tool(
  'a retired tool beside its successor',
  { [AGENT]: agent('tools: Edit, [|MultiEdit|]') },
  { severity: 'info' },
);
tool('a misspelt denial', { [AGENT]: agent('disallowedTools: [|bash|]') }, { fixed: 'Bash' });
tool(
  "Claude Code's names on Gemini",
  { '.gemini/agents/auditor.md': agent('tools:\n  - glob\n  - [|Bash|]\n  - WebFetch') },
  { severity: 'error', fixed: '- run_shell_command\n  - web_fetch' },
);

const preload = testCheck('reference/manual-preload');
const MANUAL = skill({ fields: 'disable-model-invocation: true' });
preload('a manual skill', { [AGENT]: agent('skills: [[|pay|], other]'), [CLAUDE]: MANUAL });
preload("a plugin's", { ...PLUGIN, [AGENT]: agent('skills: [|books:pay|]'), [LOOSE]: MANUAL });
preload('a namesake out of reach', {
  [AGENT]: agent('skills: [pay]'),
  [CLAUDE]: skill(),
  [`web/${CLAUDE}`]: MANUAL,
});
