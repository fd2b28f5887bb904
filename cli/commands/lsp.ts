import { defineCommand, UsageError } from '../command.js';

export const lsp = defineCommand({
  usage: 'lsp',
  summary: 'Serve an editor by the Language Server Protocol',
  failure: {},
  options: (yargs) =>
    yargs
      .option('stdio', {
        type: 'boolean',
        nargs: 0,
        describe: 'Talk over standard input and output (the default)',
      })
      // Some editors add this, and vscode-languageserver reads it for itself.
      .option('clientProcessId', { type: 'string', hidden: true }),

  async run(_args, output) {
    if (output.json)
      throw new UsageError("'sinker lsp' speaks its own protocol: leave out --json.");
    if (process.stdin.isTTY) output.note('This command is for an editor to start. Ctrl-C ends it.');
    const { serve } = await import('../lsp/server.js');
    serve(process.stdin, process.stdout);
    return {};
  },
});
