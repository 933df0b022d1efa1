import { error, warning } from '../fields';
import { TEXT, TEXT_LIST, TEXT_MAP } from './shapes';
import type { Wiring } from './types';

const noStart = error('refuses the config and will not start');

export const wiring: Wiring = {
  source: 'opencode.ai/docs/mcp-servers; runs of 1.19.5',
  files: ['opencode.json', 'opencode.jsonc', '.opencode/opencode.json', '.opencode/opencode.jsonc'].map(
    (path) => ({
      path,
      syntax: 'jsonc',
      unparsed: noStart,
      servers: { key: 'mcp' },
      misplacedServers: { outcome: error('starts none of these servers') },
    }),
  ),
  servers: {
    form: {
      types: { stdio: 'local', http: 'remote', sse: 'remote' },
      env: 'environment',
      headers: 'headers',
      joinsArgs: true,
    },
    invalid: noStart,
    transports: [
      {
        keys: ['command'],
        types: ['local'],
        needsType: true,
        fields: {
          command: { ...TEXT_LIST, expects: 'one list of the program and its arguments' },
          environment: TEXT_MAP,
        },
      },
      { keys: ['url'], types: ['remote'], needsType: true, fields: { url: TEXT, headers: TEXT_MAP } },
    ],
    ignoredKeys: { args: 'command', env: 'environment' },
    toggle: { key: 'enabled', fallback: warning('cannot start the server') },
    expands: ['env'],
    spelling: '{env:NAME}',
    variables: {},
  },
};
