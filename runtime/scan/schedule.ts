// Which programs run when: from sinker.toml, or else from the sources, or else all in one task.
import { type Diagnostic, error, hasErrors, warning } from '../../dsl/source/diagnostic.js';
import { formatDuration } from '../../dsl/source/duration.js';
import { didYouMean } from '../../dsl/source/nearest.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import type { CompiledProgram } from '../../dsl/st/program.js';
import { sameName } from '../image/path.js';
import {
  cycleProblem,
  DEFAULT_CYCLE_NS,
  DEFAULT_WATCHDOG_NS,
  type MachineSettings,
  type TaskSettings,
} from '../project/settings.js';

export interface ScheduledTask {
  readonly name: string;
  readonly everyCycles: number;
  readonly watchdogNs: number;
  readonly programs: readonly string[];
}

export interface Schedule {
  readonly cycleNs: number;
  /** In the order in which they run within a cycle. */
  readonly tasks: readonly ScheduledTask[];
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

function declaredTasks(
  program: CompiledProgram,
  settings: MachineSettings,
): readonly TaskSettings[] {
  if (settings.tasks.length > 0) return settings.tasks;
  const watchdogNs = settings.watchdogNs ?? DEFAULT_WATCHDOG_NS;
  if (program.tasks.length > 0) {
    return program.tasks.map((task) => ({
      ...task,
      periodNs: task.periodNs || undefined,
      watchdogNs,
      programsLocation: task.location,
    }));
  }
  const programs = program.programs.filter(({ called }) => !called).map(({ name }) => name);
  const places = { location: NOWHERE, programsLocation: NOWHERE };
  return [{ name: 'default', priority: 0, watchdogNs, programs, ...places }];
}

export function planSchedule(
  program: CompiledProgram,
  settings: MachineSettings,
): { schedule?: Schedule; diagnostics: Diagnostic[] } {
  const diagnostics = (settings.tasks.length > 0 ? program.tasks : []).map(({ name, location }) =>
    warning('task-replaced', location, `The tasks of sinker.toml take the place of '${name}'.`),
  );
  const declared = declaredTasks(program, settings);
  const periods = declared.flatMap(({ periodNs }) => periodNs ?? []);
  const fitting = periods.reduce(greatestCommonDivisor, DEFAULT_CYCLE_NS);
  const cycleNs = settings.cycleNs ?? (cycleProblem(fitting) ? DEFAULT_CYCLE_NS : fitting);
  const known = program.programs.map(({ name }) => name);

  function schedule(task: TaskSettings): ScheduledTask {
    const { name, periodNs = cycleNs, watchdogNs } = task;
    if (periodNs % cycleNs !== 0) {
      const [period, cycle] = [periodNs, cycleNs].map(formatDuration);
      const message = `The period of task '${name}', ${period}, is not a multiple of the ${cycle} cycle.`;
      diagnostics.push(error('task-period', task.location, message, 'Change one of the two.'));
    }
    const programs = task.programs.flatMap((wanted) => {
      const found = known.find((each) => sameName(each, wanted));
      if (found !== undefined) return found;
      const message = `There is no PROGRAM '${wanted}'.`;
      const hint = didYouMean(wanted, known);
      diagnostics.push(error('task-program', task.programsLocation, message, hint));
      return [];
    });
    return { name, everyCycles: periodNs / cycleNs, watchdogNs, programs };
  }

  const tasks = declared.toSorted((a, b) => a.priority - b.priority).map(schedule);
  return hasErrors(diagnostics) ? { diagnostics } : { schedule: { cycleNs, tasks }, diagnostics };
}
