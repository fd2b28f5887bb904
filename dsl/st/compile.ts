// The Structured Text compiler, stage by stage: parse, declare, check, lower, optimise, emit.
import { DiagnosticError, hasErrors, locate, type Diagnostic } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';
import { checkProject, programsCalledIn } from './checks/index.js';
import { declareProject, type Units } from './declare/project.js';
import { declaresMacro } from './declares-macro.js';
import { writeFunction } from './emit/function.js';
import { type Module, writeModule } from './emit/module.js';
import { lowerProject } from './lower/program.js';
import type { Project } from './model/project.js';
import type { Composite } from './model/symbols.js';
import { compositeOf } from './model/types.js';
import { runPasses } from './optimise/index.js';
import type { CompiledProgram, ProgramEntry } from './program.js';
import { Reuse } from './reuse/index.js';
import type { Memory } from './reuse/kept.js';
import { buildSymbolTable } from './symbol-table.js';
import { loadCycles, loadStandardLibrary, parseSources } from './syntax/parse.js';
import { ReusingParser } from './syntax/reusing-parser.js';
import type { Unit } from './syntax/tree.js';

export interface CompileOptions {
  /** The sources of each library. Only those of its routines that can run are checked. */
  readonly libraries?: readonly (readonly SourceFile[])[];
  /** Gives the units to compile in place of the project's own, as a test runner needs to. */
  readonly rewrite?: (own: Unit[], libraries: Unit[][]) => readonly Unit[];
  /** Gives the part of the checked project that is to be emitted. */
  readonly narrow?: (project: Project) => Project;
  /** Loads stdlib/cycles even if no source declares a macro. */
  readonly withCycles?: boolean;
  /** False leaves out the passes that only make the code faster. */
  readonly optimise?: boolean;
  /** Is given the module as soon as it is whole, so that the engine can begin to compile it. */
  readonly onModule?: (module: Module) => void;
  /** Lets the work be limited to what has changed since the last compilation that was given it. */
  readonly memory?: Memory;
  /** An editor brings its own parser, which remembers, and is told what each name stands for. */
  readonly editor?: { readonly parse: typeof parseSources };
}

/** In the order of the files, and within each from its top. */
function sorted(diagnostics: readonly Diagnostic[], sources: readonly SourceFile[]): Diagnostic[] {
  const order = new Map(sources.map(({ path }, index) => [path, index]));
  const rank = ({ file }: Diagnostic) => order.get(file) ?? sources.length;
  return diagnostics.toSorted(
    (a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column,
  );
}

/** `keepTrees` stores them in the memory. That takes a while, and nothing has to wait for it. */
function parseAll(groups: readonly (readonly SourceFile[])[], { editor, memory }: CompileOptions) {
  if (editor || !memory) {
    const parsed = groups.map((files) => (editor?.parse ?? parseSources)(files));
    return { parsed, keepTrees: () => undefined };
  }
  const parser = new ReusingParser(memory.files);
  const parsed = groups.map((files) =>
    parseSources(files, (source, defines) => parser.parseTree(source, defines)),
  );
  parser.forgetAllBut(new Set(groups.flat().map(({ path }) => path)));
  return { parsed, keepTrees: () => void (memory.files = parser.stored) };
}

/** Rewritten units are not those of their text, so of them only the syntax trees are reused. */
function reuseFor(project: Project, units: Units, options: CompileOptions): Reuse | undefined {
  const { memory, rewrite, narrow, optimise = true } = options;
  return memory && !rewrite && !narrow
    ? new Reuse(memory, project, units, `${optimise}`)
    : undefined;
}

/**
 * How deep declarations nest depends on which of them have been worked out already, and so on what
 * was skipped. Such an error counts only if it comes with nothing skipped, too.
 */
function doubtingDepth<T extends { all(): Diagnostic[] }>(
  { memory }: CompileOptions,
  run: () => T,
): T {
  const result = run();
  if (!memory?.results || !result.all().some(({ code }) => code === 'too-complex')) return result;
  memory.results = undefined;
  return run();
}

/** Parses, declares and checks. `all` gives the diagnostics so far: lowering can add to them. */
export function bindSources(sources: readonly SourceFile[], options: CompileOptions) {
  const bound = doubtingDepth(options, () => bind(sources, options));
  bound.keepTrees();
  return bound;
}

function bind(sources: readonly SourceFile[], options: CompileOptions) {
  const { libraries = [], rewrite, editor } = options;
  const { parsed, keepTrees } = parseAll([sources, ...libraries], options);
  const [own = { units: [], diagnostics: [] }, ...parsedLibraries] = parsed;
  const libraryUnits = parsedLibraries.map(({ units }) => units);
  const withCycles = options.withCycles ?? [sources, ...libraries].flat().some(declaresMacro);
  const units: Units = {
    standard: [...loadStandardLibrary(), ...(withCycles ? loadCycles() : [])],
    libraries: libraryUnits,
    own: rewrite?.(own.units, libraryUnits) ?? own.units,
    noteUses: editor !== undefined,
  };
  const project = declareProject(units);
  const reuse = reuseFor(project, units, options);
  const code = reuse ? [] : checkProject(project);
  const libraryErrors = parsedLibraries.flatMap(({ diagnostics }) =>
    diagnostics.filter(({ severity }) => severity === 'error'),
  );
  const found = () => reuse?.checker.diagnostics() ?? project.analysis.diagnostics;
  return {
    project,
    reuse,
    keepTrees,
    all: () => sorted([...own.diagnostics, ...libraryErrors, ...found()], sources),
    calledPrograms: () => reuse?.checker.calledPrograms() ?? programsCalledIn(code),
  };
}

function analyse(sources: readonly SourceFile[], options: CompileOptions) {
  const { all, ...rest } = doubtingDepth(options, () => bindAndLower(sources, options));
  return { diagnostics: all(), ...rest };
}

function bindAndLower(sources: readonly SourceFile[], options: CompileOptions) {
  const bound = bind(sources, options);
  const { project, reuse, all, keepTrees } = bound;
  if (hasErrors(all())) return { all, keepTrees };
  try {
    const { linker, code } = reuse?.backEnd() ?? {};
    const lowered = lowerProject(options.narrow?.(project) ?? project, linker);
    const symbols = buildSymbolTable(lowered);
    return { all, keepTrees, result: { ...bound, code, lowered, symbols } };
  } catch (problem) {
    // An error in a library, which is among the analysis's diagnostics.
    if (problem instanceof DiagnosticError) return { all, keepTrees };
    throw problem;
  }
}

function programsOf(
  { entries }: Project,
  called: ReadonlySet<Composite | undefined>,
): ProgramEntry[] {
  return entries.map(({ instance, span }) => ({
    name: instance.name,
    called: called.has(compositeOf(instance.type())),
    location: locate(span),
  }));
}

/** Finds every error and warning, and emits nothing. */
export async function check(
  sources: readonly SourceFile[],
  options: CompileOptions = {},
): Promise<{ diagnostics: Diagnostic[] }> {
  const { diagnostics, result, keepTrees } = analyse(sources, options);
  keepTrees();
  if (!hasErrors(diagnostics)) result?.reuse?.keep(result.code?.keep());
  return { diagnostics };
}

/** There is a program unless a diagnostic is an error. */
export async function compile(
  sources: readonly SourceFile[],
  options: CompileOptions = {},
): Promise<{ program?: CompiledProgram; diagnostics: Diagnostic[] }> {
  const { diagnostics, result, keepTrees } = analyse(sources, options);
  if (!result) {
    keepTrees();
    return { diagnostics };
  }
  const { project, reuse, code, lowered, symbols } = result;
  const passed = runPasses(lowered, options.optimise ?? true, code);
  const { memory } = lowered.linker;
  const codes = new Map(
    passed.functions.map((func) => [func, passed.reused.get(func) ?? writeFunction(func)]),
  );
  const module = writeModule(codes, memory.pages());
  options.onModule?.(module);
  keepTrees();
  if (!hasErrors(diagnostics)) reuse?.keep(code?.keep({ passed, codes }));
  const program: CompiledProgram = {
    wasm: module.wasm,
    pages: memory.pages(),
    symbols,
    programs: programsOf(project, result.calledPrograms()),
    tasks: project.tasks,
    literals: memory.literals,
    ...(memory.heap && { heap: memory.heap }),
    sites: module.sites,
  };
  return { program, diagnostics };
}
