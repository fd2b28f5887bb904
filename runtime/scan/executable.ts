import { type Diagnostic, hasErrors } from '../../dsl/source/diagnostic.js';
import type { CompiledProgram } from '../../dsl/st/program.js';
import type { MachineSettings } from '../project/settings.js';
import { planSafeValues } from './safe-values.js';
import { planSchedule, type Schedule } from './schedule.js';
import { standardPlace } from './standard-variables.js';

/** A compiled program, fitted to its machine. Plain data, so that it can cross threads. */
export interface Executable extends Schedule {
  readonly program: CompiledProgram;
  readonly settings: MachineSettings;
  readonly safeValues: Int32Array;
  readonly generatorEnableAddress: number;
}

/** Checks the names that the settings give against the program. */
export function link(
  program: CompiledProgram,
  settings: MachineSettings,
): { executable?: Executable; diagnostics: Diagnostic[] } {
  const { schedule, diagnostics } = planSchedule(program, settings);
  const safe = planSafeValues(program.symbols, settings.safeValues);
  diagnostics.push(...safe.diagnostics);
  if (!schedule || hasErrors(diagnostics)) return { diagnostics };
  const executable = {
    ...schedule,
    program,
    settings,
    safeValues: safe.transfer,
    generatorEnableAddress: standardPlace(program.symbols, 'generator.enable').address,
  };
  return { executable, diagnostics };
}
