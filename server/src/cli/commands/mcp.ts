import type { Command } from '../command';

export const mcp: Command = {
  name: 'mcp',
  summary: 'Run the MCP server, so that an agent can check files and propose edits',
  flags: {},

  run() {
    // The server is a bundle of its own, so that no other command pays for loading it.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require('../../mcp/main');
    return Promise.resolve(undefined);
  },
};
