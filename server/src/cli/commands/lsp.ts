import { UserError } from '../../support/errors';
import type { Command } from '../command';

export const lsp: Command = {
  name: 'lsp',
  summary: 'Run the language server, for any editor',
  flags: {
    stdio: { help: 'Use standard input and output' },
    clientProcessId: { value: '<pid>', help: 'Stop when this process ends' },
  },

  run(args) {
    if (!args.has('stdio')) throw new UserError('lsp needs --stdio.');
    // The server is a bundle of its own, so that no other command pays for loading it.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require('../../lsp/main');
    return Promise.resolve(undefined);
  },
};
