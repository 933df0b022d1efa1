import { error, map, scalarText, warning } from '../fields';
import { SYSTEM_PROMPT, type AsModel } from '../as-model';
import type { Listing } from '../inspection';
import type { Host, JsonSchema } from '../types';
import { wiring } from '../wiring/codex';

const SOURCE =
  'github.com/openai/codex: codex-rs/skills and ext/skills (2026); developers.openai.com/codex/skills';

const skipped = error('skips the skill');
const upTo = (maxLength: number): JsonSchema => ({ type: 'string', maxLength });

const searched = { mostFolders: 6, skipsDotFolders: true };

// "debug prompt-input" starts a trusted project's MCP servers, and shows only what the model is told.
const inspection: Listing = {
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
};

const asModel: AsModel = {
  program: 'codex',
  args: [
    ...'exec --ephemeral --skip-git-repo-check -s read-only'.split(' '),
    ...'shell_tool hooks plugins apps multi_agent goals view_image image_generation sleep_tool'
      .split(' ')
      .flatMap((feature) => ['--disable', feature]),
    ...[
      'approval_policy=never',
      'agents.enabled=false',
      'web_search=disabled',
      'skills.include_instructions=false',
      'notify=[]',
      'model_instructions_file={folder}/system.md',
    ].flatMap((setting) => ['-c', setting]),
    '-',
  ],
  files: { 'system.md': SYSTEM_PROMPT },
  userSettings: {
    variable: 'CODEX_HOME',
    path: '.codex/config.toml',
    ignoreArg: '--ignore-user-config',
    providerKeys: ['model_provider', 'profile', 'openai_base_url'],
    serversKey: 'mcp_servers',
    silenceArgs: ['-c', 'mcp_servers.{name}.enabled=false'],
  },
};

export const codex: Host = {
  id: 'codex',
  label: 'Codex',
  pluginMarker: '.codex-plugin',
  userPaths: ['.agents/skills', '.codex/skills', '.codex/AGENTS.md', '.codex/AGENTS.override.md'],
  capture: {
    log: 'rollout',
    servers: {
      file: '.codex/config.toml',
      key: 'mcp_servers',
      note: 'Codex starts the server once you trust the project.',
    },
    settings: '.codex/hooks.json',
    signs: ['.codex', '.agents', 'AGENTS.md'],
    hasWindowsCommand: true,
    note: 'Codex runs the hook once you have trusted it in /hooks.',
  },
  inspection,
  asModel,
  wiring,
  formats: {
    skill: {
      source: `${SOURCE}; openai/codex#13918 and #31592`,
      locations: [
        { pattern: '.agents/skills/**/SKILL.md', confirmedByRun: true, ...searched },
        { pattern: '.codex/skills/**/SKILL.md', ...searched },
        { pattern: 'skills/**/SKILL.md', base: 'plugin', ...searched },
      ],
      parser: {
        failure: skipped,
        repair: {
          quotedLines: /^([^:]+):\s+(?=[[{@`]|[^'"|>#\s](?:(?!\s#).)*:\s)/,
          sparesValid: /^[[{](?!.*:\s)/,
          keepsComments: true,
        },
        takesQuotesAtMargin: true,
        allowsRepeats: 'unread',
        byteOrderMark: skipped,
        indents: ['opening', 'closing'],
      },
      encodings: { 'utf-16': skipped, legacy: skipped },
      keepsArguments: true,
      policy: {
        file: 'agents/openai.yaml',
        keys: ['policy', 'allow_implicit_invocation'],
        text: 'policy:\n  allow_implicit_invocation: false\n',
      },
      builtInNames: ['imagegen', 'openai-docs', 'skill-creator', 'skill-installer'],
      keepsBuiltIns: true,
      invalidValue: skipped,
      fields: {
        name: scalarText(
          'Identifies the skill, as in $name. By default the model sees only this, so let it say what the skill is for.',
          {
            schema: { type: ['string', 'number', 'boolean'], maxLength: 64 },
            expects: 'text of at most 64 characters',
          },
        ),
        description: scalarText(
          'What the skill does and when to use it. The model gets it unless omit_skill_descriptions is on.',
          {
            missing: skipped,
          },
        ),
        metadata: map('Only short-description is read.', {
          schema: {
            type: 'object',
            properties: {
              'short-description': { type: ['string', 'number', 'boolean', 'null'], title: 'text' },
            },
          },
        }),
      },
      descriptionLimit: {
        characters: 1024,
        outcome: warning('cuts off the rest whenever it sends descriptions to the model'),
      },
      listingLimit: {
        // 2% of 272,000 tokens, the least context of any model that it ships with.
        characters: 21_760,
        builtIn: 1700,
        perEntry: 40,
        outcome: warning(
          'shortens the descriptions whenever it sends them to the model, and then leaves skills out',
        ),
      },
      linkedFile: error('skips a SKILL.md that is a symbolic link'),
      clashWinner: 'both',
    },
    'skill-metadata': {
      source: SOURCE,
      locations: [{ pattern: 'agents/openai.yaml' }],
      parser: { failure: error('ignores this whole file') },
      invalidValue: warning('drops the value, or this whole file if its type is wrong'),
      fields: {
        interface: map('How the skill is shown: display_name, short_description, icons and brand_color.', {
          schema: {
            type: 'object',
            properties: {
              display_name: upTo(64),
              short_description: upTo(1024),
              default_prompt: upTo(1024),
              icon_small: {
                type: 'string',
                pattern: '^(\\./|(\\.\\./)+)?assets/',
                title: 'a path under assets/',
              },
              icon_large: {
                type: 'string',
                pattern: '^(\\./|(\\.\\./)+)?assets/',
                title: 'a path under assets/',
              },
              brand_color: { type: 'string', pattern: '^#[0-9a-fA-F]{6}$', title: 'a quoted "#RRGGBB"' },
            },
          },
        }),
        policy: map('allow_implicit_invocation: false makes the skill manual-only.', {
          schema: {
            type: 'object',
            properties: { allow_implicit_invocation: { type: 'boolean' }, products: { type: 'array' } },
          },
        }),
        dependencies: map('tools lists what the skill needs, each with a type and a value.', {
          schema: {
            type: 'object',
            properties: {
              tools: {
                type: 'array',
                items: {
                  type: 'object',
                  required: ['type', 'value'],
                  properties: { type: upTo(64), transport: upTo(64), value: upTo(1024), url: upTo(1024) },
                },
              },
            },
          },
        }),
      },
    },
    memory: {
      source:
        'github.com/openai/codex: codex-rs/core/src/agents_md.rs; developers.openai.com/codex/guides/agents-md',
      locations: [
        { pattern: '.codex/{AGENTS,AGENTS.override}.md', base: 'user' },
        { pattern: 'AGENTS.override.md' },
        { pattern: 'AGENTS.md', confirmedByRun: true, hiddenBy: ['AGENTS.override.md'] },
      ],
      rootFile: 'AGENTS.md',
      chainLimit: {
        bytes: 32_768,
        outcome: warning('reads nothing past this point'),
        setting: { file: '.codex/config.toml', key: 'project_doc_max_bytes' },
      },
    },
  },
};
