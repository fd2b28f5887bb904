// Makes an online change ready on a thread of its own: all the work but the copying of values.
import { parentPort, workerData } from 'node:worker_threads';
import { DiagnosticError, warning } from '../../dsl/source/diagnostic.js';
import { listed, NOWHERE } from '../../dsl/source/problems.js';
import { lowerThreadPriority } from '../platform/platform.js';
import { compileModule, Plc } from '../plc/plc.js';
import { DEFAULT_WATCHDOG_NS } from '../project/settings.js';
import { planMigration } from '../scan/change/plan.js';
import type { ChangeOrder, ReadyChange } from '../scan/change/prepare.js';
import { countingWatchdog } from '../scan/watchdog.js';
import { compileSources } from './build.js';

async function prepare({ sources, settings, symbols }: ChangeOrder): Promise<ReadyChange> {
  const { build, diagnostics } = await compileSources(sources, settings);
  if (!build) return { diagnostics };
  const { executable } = build;
  const module = compileModule(executable.program);
  const watchdogNs = settings.watchdogNs ?? DEFAULT_WATCHDOG_NS;
  let taskTicks = 0;
  const tick = () => countingWatchdog({ taskTicks: ++taskTicks, watchdogNs }) === 'go';
  const plc = new Plc(executable.program, { tick, log: () => undefined }, { module });
  try {
    plc.initialise();
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    return { diagnostics: [...diagnostics, cause.diagnostic] };
  }
  const plan = planMigration(symbols, executable.program.symbols);
  if (plan.notKept.length > 0) {
    const message = `These have a new type and start from their initial values: ${listed(plan.notKept)}.`;
    diagnostics.push(warning('change-not-kept', NOWHERE, message));
  }
  return { change: { executable, prepared: { module, memory: plc.memory }, plan }, diagnostics };
}

lowerThreadPriority();
void prepare(workerData as ChangeOrder).then((prepared) => parentPort?.postMessage(prepared));
