// The Structured Text compiler, stage by stage: parse, declare, check, lower, optimise, emit.
import { DiagnosticError, hasErrors, locate, type Diagnostic } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';
import { checkProject, type OwnCode } from './checks/index.js';
import { declareProject } from './declare/project.js';
import { declaresMacro } from './declares-macro.js';
import { assemble } from './emit/assemble.js';
import { writeModule } from './emit/module.js';
import { lowerProject, type LoweredProgram } from './lower/program.js';
import type { Project } from './model/project.js';
import { takesPinsInInstance, type Composite } from './model/symbols.js';
import { compositeOf } from './model/types.js';
import { forEachExpression } from './model/walk.js';
import { runPasses } from './optimise/index.js';
import type { CompiledProgram, ProgramEntry, SymbolTable } from './program.js';
import { buildSymbolTable } from './symbol-table.js';
import { loadCycles, loadStandardLibrary, parseSources } from './syntax/parse.js';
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
  /** Is given the WebAssembly text. */
  readonly onText?: (text: string) => void;
  /** An editor brings its own parser, which remembers, and is told what each name stands for. */
  readonly editor?: { readonly parse: typeof parseSources };
}

interface Analysed {
  readonly diagnostics: Diagnostic[];
  readonly result?: {
    readonly project: Project;
    readonly code: OwnCode;
    readonly lowered: LoweredProgram;
    readonly symbols: SymbolTable;
  };
}

/** In the order of the files, and within each from its top. */
function sorted(diagnostics: readonly Diagnostic[], sources: readonly SourceFile[]): Diagnostic[] {
  const order = new Map(sources.map(({ path }, index) => [path, index]));
  const rank = ({ file }: Diagnostic) => order.get(file) ?? sources.length;
  return diagnostics.toSorted(
    (a, b) => rank(a) - rank(b) || a.line - b.line || a.column - b.column,
  );
}

/** Parses, declares and checks. `all` gives the diagnostics so far: lowering can add to them. */
export function bindSources(sources: readonly SourceFile[], options: CompileOptions) {
  const { libraries = [], rewrite, editor } = options;
  const parse = editor?.parse ?? parseSources;
  const own = parse(sources);
  const parsedLibraries = libraries.map((files) => parse(files));
  const libraryUnits = parsedLibraries.map(({ units }) => units);
  const withCycles = options.withCycles ?? [sources, ...libraries].flat().some(declaresMacro);
  const project = declareProject({
    standard: [...loadStandardLibrary(), ...(withCycles ? loadCycles() : [])],
    libraries: libraryUnits,
    own: rewrite?.(own.units, libraryUnits) ?? own.units,
    noteUses: editor !== undefined,
  });
  const code = checkProject(project);
  const libraryErrors = parsedLibraries.flatMap(({ diagnostics }) =>
    diagnostics.filter(({ severity }) => severity === 'error'),
  );
  const all = () =>
    sorted([...own.diagnostics, ...libraryErrors, ...project.analysis.diagnostics], sources);
  return { project, code, all };
}

function analyse(sources: readonly SourceFile[], options: CompileOptions): Analysed {
  const { project, code, all } = bindSources(sources, options);
  if (hasErrors(all())) return { diagnostics: all() };
  try {
    const lowered = lowerProject(options.narrow?.(project) ?? project);
    const symbols = buildSymbolTable(lowered);
    return { diagnostics: all(), result: { project, code, lowered, symbols } };
  } catch (problem) {
    // An error in a library, which is among the analysis's diagnostics.
    if (problem instanceof DiagnosticError) return { diagnostics: all() };
    throw problem;
  }
}

function programsOf({ entries }: Project, code: OwnCode): ProgramEntry[] {
  const called = new Set<Composite | undefined>();
  for (const { scope, body } of code) {
    forEachExpression(body, (expression) => {
      if (expression.kind !== 'call' || !takesPinsInInstance(expression.routine)) return;
      if (expression.routine.owner !== scope.composite) called.add(expression.routine.owner);
    });
  }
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
  return { diagnostics: analyse(sources, options).diagnostics };
}

/** There is a program unless a diagnostic is an error. */
export async function compile(
  sources: readonly SourceFile[],
  options: CompileOptions = {},
): Promise<{ program?: CompiledProgram; diagnostics: Diagnostic[] }> {
  const { diagnostics, result } = analyse(sources, options);
  if (!result) return { diagnostics };
  const { project, code, lowered, symbols } = result;
  const functions = runPasses(lowered, options.optimise ?? true);
  const { memory } = lowered.linker;
  const { text, sites } = writeModule(functions, memory.pages());
  options.onText?.(text);
  const program: CompiledProgram = {
    wasm: await assemble(text),
    pages: memory.pages(),
    symbols,
    programs: programsOf(project, code),
    tasks: project.tasks,
    literals: memory.literals,
    ...(memory.heap && { heap: memory.heap }),
    sites,
  };
  return { program, diagnostics };
}
