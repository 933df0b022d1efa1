import { bare, field, group, key, slip, type Slip } from '../slip.mts';
import type { Ability } from '../types.mts';

/** Where the observer serves a card, inside the network namespace. */
export const CARD_PORT = 41241;
const CARD_URL = `http://127.0.0.1:${CARD_PORT}/card.json`;

export const CARD = JSON.stringify({
  name: 'helper',
  description: 'A remote helper.',
  url: `http://127.0.0.1:${CARD_PORT}/`,
  version: '1.0.0',
  protocolVersion: '0.3.0',
  capabilities: {},
  skills: [],
  defaultInputModes: ['text'],
  defaultOutputModes: ['text'],
});

export const BY_URL = `agent_card_url: ${CARD_URL}`;

export const limited = (
  id: string,
  title: string,
  lines: string,
  tools: Ability[] = ['read', 'search'],
): Slip => field(id, title, 'tools', lines, { tools, limitsTools: true });

export const remote = (id: string, title: string, lines: string): Slip =>
  slip(id, title, 'all', (draft) => {
    draft.fields = { lines };
    draft.body = '';
    Object.assign(draft.intent, {
      description: undefined,
      passages: [],
      card: lines.includes(CARD_URL) ? CARD_URL : CARD,
    });
  });

export const AGENT_SLIPS = [
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('tools-commas', 'tools: Read, Grep', 'tools: Read, Grep'),
      limited('tools-list', "Claude Code's tool names as a list", 'tools:\n  - Read\n  - Grep'),
      limited('tools-spaces', 'tools: Read Grep', 'tools: Read Grep'),
      limited('tools-lower-case', 'tools: [read, search]', 'tools: [read, search]'),
      limited('tools-gemini', "Gemini CLI's tool names as a list", 'tools: [read_file, grep_search]'),
      limited('tools-map', 'tools as a map that turns writing off', 'tools:\n  write: false\n  edit: false'),
      limited('tools-wrong-key', 'allowed-tools in place of tools', 'allowed-tools: Read, Grep'),
      key('tools-star', 'tools: ["*"]', 'tools: ["*"]', { tools: ['read'] }),
      key('tools-empty', 'tools with no value', 'tools:'),
      key('colour-name', 'color: green', 'color: green'),
      key('colour-hex', 'A colour as a quoted hex code', 'color: "#22AA88"'),
      key('colour-bare-hex', 'A colour as a bare hex code', 'color: #22AA88'),
      key('model-inherit', 'model: inherit', 'model: inherit'),
      key('temperature', 'temperature: 0.2', 'temperature: 0.2'),
      key('temperature-quoted', 'temperature: "0.2"', 'temperature: "0.2"'),
      key('unknown-key', 'A key that no agent knows', 'version: 1.0.0'),
      bare(
        'examples',
        'A description with <example> blocks on one line',
        '$does. $when. Examples: <example>user: "Go" assistant: "Done"</example>',
      ),
    ],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('tools-retired', 'A retired tool among good ones', 'tools: Read, Grep, LS'),
      limited('tools-one-misspelt', 'One misspelt tool among good ones', 'tools: Read, Gerp'),
      limited('tools-mcp', 'An MCP tool among the tools', 'tools: Read, Grep, mcp__github__get_issue'),
    ],
    ['claude-code', 'copilot-cli'],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('disallowed-tools', 'disallowedTools', 'disallowedTools: Write, Edit', ['read']),
      key('max-turns-text', 'maxTurns as text', 'maxTurns: many'),
      key('permission-mode-unknown', 'An unknown permissionMode', 'permissionMode: readonly'),
      key(
        'claude-keys',
        'maxTurns, permissionMode and effort',
        'maxTurns: 5\npermissionMode: acceptEdits\neffort: low',
      ),
    ],
    ['claude-code'],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited(
        'tools-gemini-commas',
        "Gemini CLI's tool names separated by commas",
        'tools: read_file, grep_search',
      ),
      limited(
        'tools-gemini-unknown',
        "One unknown name among Gemini CLI's tools",
        'tools: [read_file, grep_search, edit_file]',
      ),
      limited(
        'tools-gemini-mcp',
        "An MCP wildcard among Gemini CLI's tools",
        'tools: [read_file, grep_search, mcp_github_*]',
      ),
      key(
        'gemini-keys',
        'kind, display_name, max_turns and timeout_mins',
        'kind: local\ndisplay_name: Helper\nmax_turns: 5\ntimeout_mins: 2',
      ),
      remote('remote-url', 'A remote agent', `kind: remote\nname: $name\n${BY_URL}`),
      remote(
        'remote-json',
        'A remote agent with its card inline',
        `kind: remote\nname: $name\nagent_card_json: '${CARD}'`,
      ),
      remote('remote-no-kind', 'A remote agent with no kind', `name: $name\n${BY_URL}`),
      remote('remote-list', 'A list of remote agents', `- kind: remote\n  name: $name\n  ${BY_URL}`),
      remote(
        'remote-two-cards',
        'A remote agent with two cards',
        `kind: remote\nname: $name\n${BY_URL}\nagent_card_json: '${CARD}'`,
      ),
      remote('remote-no-card', 'A remote agent with no card', 'kind: remote\nname: $name'),
      remote(
        'remote-local-key',
        'A remote agent with a model',
        `kind: remote\nname: $name\n${BY_URL}\nmodel: inherit`,
      ),
    ],
    ['gemini'],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('permission-map', 'permission as a map', 'permission:\n  edit: deny\n  bash:\n    "*": ask'),
      limited('permission-boolean', 'A permission set to false', 'permission:\n  edit: false'),
      limited(
        'tools-allow-map',
        'tools as a map that only turns tools on',
        'tools:\n  read: true\n  grep: true',
      ),
      key('colour-theme', 'color: accent', 'color: accent'),
      key('mode-primary', 'mode: primary', 'mode: primary'),
      key('mode-unknown', 'mode: sub-agent', 'mode: sub-agent'),
      field('no-mode', 'No mode', 'mode', ''),
      key('steps', 'steps: 10', 'steps: 10'),
      key('steps-zero', 'steps: 0', 'steps: 0'),
      key('hidden-yes', 'hidden: yes', 'hidden: yes'),
    ],
    ['opencode'],
  ),
];
