import { error, unconfirmed } from '../fields';
import { MAP, TEXT, TEXT_LIST } from './shapes';
import type { Wiring } from './types';

const serversLost = unconfirmed(error('starts none of these servers'));

export const wiring: Wiring = {
  source: 'cursor.com/docs/context/mcp; not run',
  files: [
    {
      path: '.cursor/mcp.json',
      syntax: 'jsonc',
      inHome: true,
      unparsed: serversLost,
      servers: { key: 'mcpServers' },
      misplacedServers: { outcome: serversLost },
    },
  ],
  servers: {
    form: { types: { stdio: null, http: null, sse: null }, env: 'env', headers: 'headers' },
    invalid: unconfirmed(error('cannot start the server')),
    transports: [
      { keys: ['command'], fields: { command: TEXT, args: TEXT_LIST, env: MAP } },
      { keys: ['url'], fields: { url: TEXT, headers: MAP } },
    ],
    expands: ['dollar-env', 'workspace'],
    spelling: '${env:NAME}',
    variables: { project: 'workspaceFolder' },
  },
};
