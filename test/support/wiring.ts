import { skill } from './workspace';

export const SETTINGS = '.claude/settings.json';
export const MANIFEST = '.claude-plugin/plugin.json';
export const MARKETPLACE = '.claude-plugin/marketplace.json';
export const CODEX_MANIFEST = '.codex-plugin/plugin.json';
export const CODEX_CONFIG = '.codex/config.toml';
export const PLUGIN = { [MANIFEST]: '{ "name": "books" }' };

export const manifest = (fields: string) => `{ "name": "books", ${fields} }`;
export const marketplace = (...entries: string[]) =>
  `{ "name": "acme", "owner": { "name": "Acme" }, "plugins": [${entries.map((one) => `{ ${one} }`).join(', ')}] }`;
export const hooks = (item: string, event = 'Stop') => `{ "hooks": { "${event}": [${item}] } }`;
export const running = (command: string) =>
  hooks(`{ "hooks": [{ "type": "command", "command": ${JSON.stringify(command)} }] }`);
export const server = (fields: string, key = 'mcpServers') => `{ "${key}": { "ledger": { ${fields} } } }`;
export const skillRunning = (command: string) =>
  skill({ fields: `hooks:\n  Stop:\n    - hooks:\n        - type: command\n          command: ${command}` });
export const agent = (fields = '') => skill({ name: 'auditor', fields });
