import { error, info, unconfirmed, warning } from '../fields';
import { LIST, NUMBER, TEXT, TEXT_LIST, TEXT_MAP, words } from './shapes';
import type { FileFormat, Wiring } from './types';

const noStart = error('will not start in this project once it is trusted');
const hooksLost = error('runs none of the hooks in this file');
const notInstalled = error('cannot install the plugin');
const skipped = warning('never runs this hook');

const inPlugin = (path: string): FileFormat => ({
  path,
  syntax: 'json',
  unparsed: warning('cannot use this file'),
});

export const wiring: Wiring = {
  source:
    'openai/codex: codex-rs/core-plugins; developers.openai.com/codex/{plugins/build,hooks,mcp}; runs of 0.177.3',
  files: [
    {
      path: '.codex/hooks.json',
      syntax: 'json',
      inHome: true,
      unparsed: hooksLost,
      hooks: { skipped, malformed: hooksLost, unwrapped: hooksLost },
    },
    {
      path: '.codex/config.toml',
      syntax: 'toml',
      inHome: true,
      unparsed: noStart,
      hooks: { skipped, malformed: skipped, unwrapped: skipped },
      servers: { key: 'mcp_servers' },
      misplacedServers: { outcome: error('starts none of these servers') },
    },
  ],
  hooks: {
    events: words(`PreToolUse PermissionRequest PostToolUse PreCompact PostCompact SessionStart SessionEnd
      UserPromptSubmit SubagentStart SubagentStop Stop Interrupt PreModelRequest`),
    otherKeys: ['state'],
    handlers: { command: ['command'], mcp_tool: [], prompt: [], agent: [] },
    idleHandlers: ['prompt', 'agent'],
    fields: { timeout: NUMBER },
    matcher: { ...TEXT, accepts: (value) => value === null || TEXT.accepts(value) },
    variables: {},
  },
  servers: {
    form: {
      types: { stdio: null, http: null },
      env: 'env',
      headers: 'http_headers',
      byName: { env: 'env_vars', headers: 'env_http_headers', bearer: 'bearer_token_env_var' },
      names: /^[\w-]+$/,
    },
    invalid: noStart,
    transports: [
      { keys: ['command'], fields: { command: TEXT, args: TEXT_LIST, env: TEXT_MAP } },
      { keys: ['url'], fields: { url: TEXT, http_headers: TEXT_MAP } },
    ],
    refusesTwoTransports: true,
    toggle: {
      key: 'enabled',
      alone: warning('will not start, unless another config.toml defines the server'),
    },
    expands: [],
    advice: 'Name the variable in "env_vars", "bearer_token_env_var" or "env_http_headers".',
    variables: {},
  },
  plugins: {
    manifest: {
      path: '.codex-plugin/plugin.json',
      syntax: 'json',
      unparsed: notInstalled,
      needsContent: true,
    },
    fallbackManifest: '.claude-plugin/plugin.json',
    components: [
      {
        key: 'skills',
        kind: 'skill',
        usual: 'skills',
        replaces: true,
        names: { only: 'folder', outcome: error('loads nothing from this path') },
      },
      { key: 'hooks', usual: 'hooks/hooks.json', format: inPlugin('hooks/hooks.json'), mayBeInline: true },
      { key: 'mcpServers', usual: '.mcp.json', format: inPlugin('.mcp.json'), mayBeInline: true },
      { key: 'apps', mayBeInline: true },
    ],
    searchesDeep: true,
    allowsNull: true,
    malformedPath: warning('ignores it, and looks only in the usual place'),
    deadPath: error('loads nothing from this path'),
    absentComponent: info('loads the plugin without anything from there'),
    marketplace: {
      format: {
        path: '.agents/plugins/marketplace.json',
        syntax: 'json',
        unparsed: error('does not add the marketplace'),
        needsContent: true,
        values: [
          { at: ['name'], shape: TEXT },
          { at: ['plugins'], shape: LIST },
        ].map((rule) => ({
          ...rule,
          required: true,
          outcome: unconfirmed(error('does not add the marketplace')),
        })),
      },
      entryValues: [{ at: ['name'], shape: TEXT, required: true, outcome: notInstalled }],
      entryLost: notInstalled,
      localSource: 'local',
      needsManifest: true,
    },
  },
};
