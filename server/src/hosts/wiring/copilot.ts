import { error, unconfirmed } from '../fields';
import { MAP, TEXT, TEXT_LIST } from './shapes';
import type { Wiring } from './types';

const serversLost = unconfirmed(error('starts none of these servers'));

export const wiring: Wiring = {
  source: 'code.visualstudio.com/docs/copilot/reference/mcp-configuration; not run',
  files: [
    {
      path: '.vscode/mcp.json',
      syntax: 'jsonc',
      subject: 'VS Code',
      unparsed: serversLost,
      servers: { key: 'servers' },
      misplacedServers: { outcome: serversLost },
    },
  ],
  servers: {
    form: { types: { stdio: 'stdio', http: 'http', sse: 'sse' }, env: 'env', headers: 'headers' },
    invalid: unconfirmed(error('cannot start the server')),
    transports: [
      { keys: ['command'], fields: { command: TEXT, args: TEXT_LIST, env: MAP } },
      { keys: ['url'], fields: { url: TEXT, headers: MAP } },
    ],
    expands: ['dollar-env', 'workspace', 'input'],
    spelling: '${env:NAME}',
    variables: { project: 'workspaceFolder' },
  },
};
