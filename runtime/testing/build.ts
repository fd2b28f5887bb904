// Compiles a project together with its tests.
import type { Diagnostic } from '../../dsl/source/diagnostic.js';
import type { SourceFile } from '../../dsl/source/source-file.js';
import type { CompiledProgram } from '../../dsl/st/program.js';
import type { Memory } from '../../dsl/st/reuse/kept.js';
import { cached } from '../compile/cache.js';
import { buildMacros } from '../compile/macros.js';
import { withLogic } from '../project/default-logic.js';
import { type Project, settingsFor } from '../project/project.js';
import { readSources, sourceFiles } from '../project/read-sources.js';
import { DEFAULT_WATCHDOG_NS } from '../project/settings.js';
import { type Executable, link } from '../scan/executable.js';
import type { Guards } from './guards.js';
import { DRIVER, findSuites, type Suite } from './suites.js';

export interface TestBuild {
  readonly executable: Executable;
  readonly suites: readonly Suite[];
  readonly guards: Guards;
  /** The project has its own call of TcUnit.RUN, which may wait for something. */
  readonly callsRun: boolean;
  /** The job of sinker.toml. */
  readonly job?: string;
}

async function compileWithDriver(own: SourceFile[], libraries: SourceFile[][], memory?: Memory) {
  const { compile } = await import('../../dsl/st/compile.js');
  const { guardTests } = await import('./guards.js');
  const { driverUnit } = await import('./driver.js');
  let guards: Guards = [];
  const { program, diagnostics } = await compile(own, {
    libraries,
    memory,
    rewrite(units, libraryUnits) {
      const guarded = guardTests(units);
      guards = guarded.guards;
      return [...guarded.units, driverUnit(units, libraryUnits.flat())];
    },
  });
  return { program, diagnostics, guards };
}

/**
 * The project's programs run as they do under `sinker run`. After them come the programs of its
 * test files that no task names, and last the runner's own.
 */
function schedule(program: CompiledProgram, project: Project) {
  const programs = program.programs.filter(({ name }) => name !== DRIVER);
  const { executable, diagnostics } = link({ ...program, programs }, project.settings);
  if (!executable) return { diagnostics };
  const scheduled = executable.tasks.flatMap((task) => task.programs);
  const extra = programs
    .filter(({ called, location }) => !called && project.tests.includes(location.file))
    .map(({ name }) => name)
    .filter((name) => !scheduled.includes(name));
  const task = {
    name: 'tests',
    everyCycles: 1,
    watchdogNs: DEFAULT_WATCHDOG_NS,
    programs: [...extra, DRIVER],
  };
  return { executable: { ...executable, tasks: [...executable.tasks, task] }, diagnostics };
}

/**
 * A project with no suite is not compiled. Warnings are left to `sinker check`, so that they do not
 * bury the failures.
 */
export async function buildTests(
  given: Project,
): Promise<{ build?: TestBuild; diagnostics: Diagnostic[] }> {
  const project = { ...given, settings: settingsFor(given) };
  const errors = (all: readonly Diagnostic[]) => all.filter((each) => each.severity === 'error');
  const files = [...new Set([...project.sources, ...project.tests])];
  const { sources, diagnostics } = readSources({ ...project, sources: files });
  if (!sources) return { diagnostics };
  const texts = [sources.own, ...sources.libraries].flat();
  if (!texts.some(({ text }) => /FB_TestSuite/i.test(text))) return { diagnostics };
  const own = sourceFiles(withLogic(sources.own, project.settings));
  const libraries = sources.libraries.map(sourceFiles);
  const compiled = await cached('tests', [own, ...libraries], (memory) =>
    compileWithDriver(own, libraries, memory),
  );
  if (!compiled.program) return { diagnostics: errors(compiled.diagnostics) };

  const { macros, diagnostics: inMacros } = await buildMacros(sources, project.settings);
  if (inMacros.length > 0) return { diagnostics: inMacros };

  const linked = schedule(compiled.program, project);
  const build = linked.executable && {
    executable: { ...linked.executable, macros },
    suites: findSuites(compiled.program.symbols),
    guards: compiled.guards,
    callsRun: own.some(({ text }) => /\bTcUnit\.RUN/i.test(text)),
    job: project.job,
  };
  return { build, diagnostics: errors(linked.diagnostics) };
}
