// Runs a project against a stand-in for its hardware. The stand-in is a second Sinker project. It
// runs in this process, and `sinker run` in another.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { compileProject, loadProject, Runtime } from 'sinker';
import { Drivers } from 'sinker/drivers';

const SINKER = fileURLToPath(new URL('../cli/main.js', import.meta.resolve('sinker')));

function report({ file, line, message }) {
  console.error(`The stand-in: ${file ? `${file}:${line}: ` : ''}${message}`);
}

/** Passes on what one step of the start has made, or ends the process with its mistakes. */
function checked(outcome) {
  outcome.diagnostics.forEach(report);
  if (outcome.diagnostics.some(({ severity }) => severity === 'error')) process.exit(1);
  return outcome;
}

/**
 * `operate` gets the stand-in's runtime and project once both processes run. The arguments of this
 * process go to `sinker run`.
 */
export async function runWithStandIn(folder, standInFolder, operate) {
  const { project } = checked(await loadProject([fileURLToPath(standInFolder)]));
  const { build } = checked(await compileProject(project));
  const options = { onDiagnostic: report };
  const listening = new Promise((resolve) => (options.onLog = resolve));
  const { drivers } = checked(Drivers.plan(build, options));
  const runtime = await Runtime.start(build, { realtime: true, onDiagnostic: report });
  await drivers.start(runtime);
  const ended = runtime.run({ untilJobEnds: false });

  process.exitCode = 1;
  if (typeof (await Promise.race([listening, ended])) === 'string') {
    const args = [SINKER, 'run', fileURLToPath(folder), '--realtime', ...process.argv.slice(2)];
    const sinker = spawn(process.execPath, args, { stdio: 'inherit' });
    // The stand-in must outlive the safe stop, to take the last outputs.
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => sinker.kill(signal));
    await operate?.(runtime, project);
    process.exitCode = (await once(sinker, 'exit'))[0] ?? 1;
  }
  await drivers.close();
  const { depthMm, removedMm3 } = await ended;
  console.error(
    `The cavity is ${depthMm.toFixed(3)} mm deep, with ${removedMm3.toFixed(2)} mm³ removed.`,
  );
  await runtime.close();
}
