import { type Diagnostic, hasErrors } from '../../dsl/source/diagnostic.js';
import type { CompiledProgram, MacroProgram } from '../../dsl/st/program.js';
import type { MachineSettings } from '../project/settings.js';
import { planSafeValues, planValues } from './safe-values.js';
import { planSchedule, type Schedule } from './schedule.js';
import { standardPlace } from './standard-variables.js';

/** A compiled program, fitted to its machine. Plain data, so that it can cross threads. */
export interface Executable extends Schedule {
  readonly program: CompiledProgram;
  readonly settings: MachineSettings;
  readonly startValues: Int32Array;
  /** Absent if the sources add none to the standard cycles. */
  readonly macros?: MacroProgram;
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
  const start = planValues(program.symbols, settings.startValues ?? []);
  diagnostics.push(...safe.diagnostics, ...start.diagnostics);
  if (!schedule || hasErrors(diagnostics)) return { diagnostics };
  const executable = {
    ...schedule,
    program,
    settings,
    startValues: start.transfer,
    safeValues: safe.transfer,
    generatorEnableAddress: standardPlace(program.symbols, 'generator.enable').address,
  };
  return { executable, diagnostics };
}
