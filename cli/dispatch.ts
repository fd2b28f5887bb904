import { DiagnosticError } from '../dsl/source/diagnostic.js';
import { packagePath } from '../dsl/source/package-path.js';
import { internalError } from '../dsl/source/problems.js';
import { sinkerVersion } from '../runtime/project/version.js';
import { type Result, UsageError } from './command.js';
import { commands } from './commands/index.js';
import { commandHelp, generalHelp } from './help.js';
import { Output } from './output.js';
import { commandNamed, parseArguments, wantsJson } from './parse.js';
import { withPathsAsOnDisk } from './paths.js';

const words = process.argv.slice(2);
const output = new Output(wantsJson(words));

function fail(cause: unknown): void {
  output.report([cause instanceof DiagnosticError ? cause.diagnostic : internalError(cause)]);
  output.finish(commandNamed(words, commands)?.failure ?? {});
  process.exitCode = cause instanceof UsageError ? 2 : 1;
}

// A reader such as `head` may close the pipe early. The machine must still stop in good order.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

process.on('uncaughtException', (cause) => {
  fail(cause);
  process.exit();
});

async function answer(): Promise<Result> {
  const request = parseArguments(words, commands);
  if (request.wanted === 'run') return request.command.run(withPathsAsOnDisk(request.args), output);
  if (request.wanted === 'version') {
    const version = sinkerVersion();
    output.print(version);
    return { version };
  }
  const width = Math.min(100, process.stdout.columns || 100);
  const help = request.command
    ? commandHelp(request.command, width)
    : generalHelp(commands, width, packagePath('README.md'));
  output.print(help);
  return { help };
}

async function main(): Promise<void> {
  output.finish(await answer());
  process.exitCode = output.failed ? 1 : 0;
}

main().catch(fail);
