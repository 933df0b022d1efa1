import type { HostId, Kind } from './types';

/** One list in an agent's JSON. */
export interface JsonList {
  /** The keys that lead to it. Lists on the way are entered. */
  at: readonly string[];
  /** Only entries with these values count. */
  where?: Readonly<Record<string, string | boolean>>;
  /** The model is not told of an entry that lacks this key. */
  needs?: string;
  /** The key of the file's or the skill folder's path, or else the keys of its name, of which the first present counts. */
  identity: { path: string } | { names: readonly string[]; kinds: readonly Kind[] };
  /** Set on a list of files that were refused: the key that says why. */
  refusal?: string;
}

export type ListingOutput =
  | { format: 'json' | 'json-lines'; lists: readonly JsonList[] }
  /** The first group of `path` is a loaded file. `empty` is what it prints when there is none. */
  | { format: 'text'; path: RegExp; empty: RegExp };

/** How to ask an agent what it has loaded, without a model. It runs in a copy, with an empty home folder. */
export interface Listing {
  /** The release on which all of this was run. */
  source: string;
  program: string;
  args: readonly string[];
  /** A leading `~` stands for the empty home folder. */
  variables: Readonly<Record<string, string>>;
  /** JSON files to put in that folder. */
  settings?: Readonly<Record<string, object>>;
  /** Lines of JSON for its input, which stays open until the output matches `answered`. */
  dialogue?: { requests: readonly object[]; answered: RegExp };
  kinds: readonly Kind[];
  output: ListingOutput;
  /** Frontmatter that keeps a loaded file out of the listing. Without `flag`, any value does. */
  hiddenBy?: readonly { key: string; flag?: boolean }[];
}

/** `leftOut` says why the host is never asked. */
export type Inspection = Listing | { leftOut: string };

/** Frontmatter keys under which some host takes programs to start. */
export const PROGRAM_KEYS: readonly string[] = ['hooks', 'mcpServers', 'mcp_servers', 'mcp-servers'];

const UNKNOWN: Inspection = { leftOut: 'no listing command is known that is sure to start nothing' };

export const INSPECTIONS: Partial<Record<HostId, Inspection>> = {
  // In a project this starts its hooks, its MCP servers and the hooks of plugins in .claude/skills.
  'claude-code': {
    source: 'Claude Code 2.1.353 (run)',
    program: 'claude',
    args: [
      '-p',
      '--input-format=stream-json',
      '--output-format=stream-json',
      '--verbose',
      '--no-session-persistence',
      '--strict-mcp-config',
    ],
    variables: {
      CLAUDE_CONFIG_DIR: '~/.claude',
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
      DISABLE_AUTOUPDATER: '1',
    },
    settings: { '.claude/settings.json': { disableAllHooks: true } },
    // The handshake of its SDK. No prompt follows it.
    dialogue: {
      requests: [{ type: 'control_request', request_id: '1', request: { subtype: 'initialize' } }],
      answered: /"type":"control_response".*\n/,
    },
    kinds: ['skill', 'command', 'agent'],
    output: {
      format: 'json-lines',
      lists: [
        {
          at: ['response', 'response', 'commands'],
          where: { source: 'project' },
          // Where a skill's name differs from its folder, the folder is its alias.
          identity: { names: ['aliases', 'name'], kinds: ['skill', 'command'] },
        },
        { at: ['response', 'response', 'agents'], identity: { names: ['name'], kinds: ['agent'] } },
      ],
    },
    hiddenBy: [{ key: 'user-invocable', flag: false }, { key: 'paths' }],
  },
  // "debug prompt-input" starts a trusted project's MCP servers, and shows only what the model is told.
  codex: {
    source: 'Codex 0.177.3 (run)',
    program: 'codex',
    args: ['app-server', '--disable', 'plugins', '--disable', 'apps', '--disable', 'hooks'],
    variables: { CODEX_HOME: '~' },
    dialogue: {
      requests: [
        { id: 1, method: 'initialize', params: { clientInfo: { name: 'skillwright', version: '1' } } },
        { method: 'initialized' },
        { id: 2, method: 'skills/list', params: {} },
      ],
      answered: /"id":2[,}].*\n/,
    },
    kinds: ['skill'],
    output: {
      format: 'json-lines',
      lists: [
        { at: ['result', 'data', 'skills'], identity: { path: 'path' } },
        { at: ['result', 'data', 'errors'], identity: { path: 'path' }, refusal: 'message' },
      ],
    },
  },
  // In a trusted project this runs its tools.discoveryCommand.
  gemini: {
    source: 'Gemini CLI 0.72.0 (run)',
    program: 'gemini',
    args: ['skills', 'list'],
    variables: { GEMINI_CLI_HOME: '~', GEMINI_CLI_TRUST_WORKSPACE: 'true' },
    settings: {
      '.gemini/settings.json': {
        general: { enableAutoUpdate: false },
        privacy: { usageStatisticsEnabled: false },
      },
    },
    kinds: ['skill'],
    output: { format: 'text', path: /^ {2}Location: +(.+)$/gm, empty: /No skills discovered/ },
  },
  // In a project this evaluates `---js` frontmatter and writes to .opencode, even with --pure.
  opencode: {
    source: 'OpenCode 1.19.5 (run)',
    program: 'opencode',
    args: ['debug', 'skill', '--pure'],
    variables: {
      OPENCODE_DISABLE_AUTOUPDATE: '1',
      OPENCODE_DISABLE_DEFAULT_PLUGINS: '1',
      OPENCODE_DISABLE_LSP_DOWNLOAD: '1',
      OPENCODE_DISABLE_MODELS_FETCH: '1',
      npm_config_offline: 'true',
    },
    kinds: ['skill'],
    output: { format: 'json', lists: [{ at: [], needs: 'description', identity: { path: 'location' } }] },
  },
  copilot: {
    source: 'Copilot CLI 1.0.102 (run)',
    program: 'copilot',
    args: ['skill', 'list', '--json'],
    variables: { COPILOT_HOME: '~/.copilot', COPILOT_OFFLINE: 'true', COPILOT_AUTO_UPDATE: 'false' },
    kinds: ['skill'],
    output: { format: 'json', lists: [{ at: [], identity: { path: 'path' } }] },
  },
  cursor: UNKNOWN,
  windsurf: UNKNOWN,
  cline: UNKNOWN,
};
