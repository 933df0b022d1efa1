import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGES } from './isolation.mts';

/** How one agent is pointed at the mock, whose address is `url`. */
interface Agent {
  package: string;
  /** The program and arguments that send one prompt. */
  ask(prompt: string): string[];
  variables(url: string): Record<string, string>;
  /** Files below the home folder. */
  settings?(url: string): Record<string, string>;
}

export const AGENTS = {
  'claude-code': {
    package: '@anthropic-ai/claude-code',
    ask: (prompt) => ['claude', '-p', prompt],
    variables: (url) => ({
      ANTHROPIC_BASE_URL: url,
      ANTHROPIC_API_KEY: 'dummy',
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
      DISABLE_AUTOUPDATER: '1',
      DISABLE_TELEMETRY: '1',
    }),
  },
  codex: {
    package: '@openai/codex',
    ask: (prompt) => ['codex', 'exec', prompt],
    variables: () => ({ MOCK_KEY: 'dummy' }),
    settings: (url) => ({
      '.codex/config.toml': [
        'model_provider = "mock"',
        'check_for_update_on_startup = false',
        ...['analytics.enabled', 'feedback.enabled', 'features.plugins', 'features.apps'].map(
          (key) => `${key} = false`,
        ),
        '[model_providers.mock]',
        'name = "mock"',
        `base_url = "${url}/v1"`,
        'env_key = "MOCK_KEY"',
        'wire_api = "responses"\n',
      ].join('\n'),
    }),
  },
  gemini: {
    package: '@google/gemini-cli',
    ask: (prompt) => ['gemini', '-m', 'gemini-2.5-pro', '-p', prompt],
    variables: (url) => ({
      GOOGLE_GEMINI_BASE_URL: url,
      GEMINI_API_KEY: 'dummy',
      GEMINI_CLI_TRUST_WORKSPACE: 'true',
    }),
    settings: () => ({
      '.gemini/settings.json': JSON.stringify({
        general: { enableAutoUpdate: false },
        privacy: { usageStatisticsEnabled: false },
        security: { auth: { selectedType: 'gemini-api-key' } },
      }),
    }),
  },
  opencode: {
    package: 'opencode-ai',
    ask: (prompt) => ['opencode', 'run', '--pure', prompt],
    variables: () => ({
      ...Object.fromEntries(
        ['AUTOUPDATE', 'MODELS_FETCH', 'DEFAULT_PLUGINS', 'LSP_DOWNLOAD'].map((part) => [
          `OPENCODE_DISABLE_${part}`,
          '1',
        ]),
      ),
      npm_config_offline: 'true',
    }),
    settings: (url) => ({
      '.config/opencode/opencode.json': JSON.stringify({
        share: 'disabled',
        model: 'mock/m',
        enabled_providers: ['mock'],
        provider: {
          mock: {
            npm: '@ai-sdk/openai-compatible',
            models: { m: {} },
            options: { apiKey: 'dummy', baseURL: `${url}/v1` },
          },
        },
      }),
    }),
  },
  'copilot-cli': {
    package: '@github/copilot',
    ask: (prompt) => ['copilot', '-p', prompt, '--trust-folder'],
    variables: (url) => ({
      COPILOT_OFFLINE: 'true',
      COPILOT_AUTO_UPDATE: 'false',
      COPILOT_PROVIDER_BASE_URL: `${url}/v1`,
      COPILOT_MODEL: 'gpt-4.1',
    }),
  },
} satisfies Record<string, Agent>;

export type AgentId = keyof typeof AGENTS;

export const AGENT_IDS = Object.keys(AGENTS) as AgentId[];

export const agentOf = (id: AgentId): Agent => AGENTS[id];

export function versionOf(id: AgentId): string {
  return JSON.parse(readFileSync(join(PACKAGES, AGENTS[id].package, 'package.json'), 'utf8')).version;
}
