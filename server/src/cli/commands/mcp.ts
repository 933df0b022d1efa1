import type { Command } from '../command';

export const mcp: Command = {
  name: 'mcp',
  summary: 'Run the MCP server, with which an agent checks files and proposes edits',
  flags: {},

  run() {
    // The server is a bundle of its own, so that no other command pays for loading it.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require('../../mcp/main');
    return Promise.resolve(undefined);
  },
};
