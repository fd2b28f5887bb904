// Compiles the process macros into a program of their own, which runs beside a job's decoder.
import { codeName, type InputType, type MacroSignature } from '../blocks/macros.js';
import { type Diagnostic, error, hasErrors, locate, type Location } from '../source/diagnostic.js';
import { SourceFile } from '../source/source-file.js';
import { compile } from './compile.js';
import { limitsOf } from './model/elementary.js';
import type { Project } from './model/project.js';
import { allMembers, attributeOf, type Variable } from './model/symbols.js';
import { compositeOf, type Type } from './model/types.js';
import type { CompiledProgram, MacroProgram } from './program.js';
import { loadCycles, parseSource } from './syntax/parse.js';
import type { Memory } from './reuse/kept.js';
import type * as tree from './syntax/tree.js';

interface Declared {
  readonly name: string;
  readonly pou: tree.PouDeclaration;
  /** 0 for the standard library, 1 for another, 2 for the project. */
  readonly rank: number;
  readonly code?: number;
}

/** The machine's variables, of which the macros would get a dead copy. */
const MACHINE_GLOBALS = /^(gpCh|hli_channels|gap\w*|generator|macroLink|edm\w+)$/i;

/** A VAR_STAT, or a variable of another list or of the standard library, may have the same name. */
const globalKey = (name: string, list: string | undefined, standard: boolean) =>
  `${standard} ${list} ${name}`;

const driverName = (index: number) => `__macro${index}`;

function inputTypeOf(type: Type): InputType | undefined {
  if (type.kind === 'string') return { kind: 'text', capacity: type.capacity };
  if (type.kind === 'enum') {
    const choices = type.enumeration.values.map((each) => [each.name, Number(each.value())]);
    return { kind: 'choice', choices: Object.fromEntries(choices) };
  }
  if (type.kind !== 'elementary') return undefined;
  if (type.family === 'real') return { kind: 'real' };
  if (type.family === 'boolean') return { kind: 'choice', choices: { FALSE: 0, TRUE: 1 } };
  if (type.family !== 'integer') return undefined;
  const [least, most] = type.subrange ?? limitsOf(type);
  return { kind: 'whole', least: Number(least), most: Number(most) };
}

class MacroFinder {
  readonly diagnostics: Diagnostic[] = [];
  readonly signatures: MacroSignature[] = [];
  private macros: Declared[] = [];
  /** The global variables that belong to the PLC, by `globalKey`. */
  private readonly plcGlobals = new Map<string, Location>();

  /** A PROGRAM for each macro, with one instance of it. */
  driver(own: readonly tree.Unit[], libraries: readonly tree.Unit[]): tree.Unit {
    [loadCycles(), libraries, own].forEach((units, rank) => {
      for (const { declarations } of units) this.collect(declarations, rank, '');
    });
    const programs = this.macros.map(
      ({ name }, index) =>
        `PROGRAM ${driverName(index)} VAR macro : ${name}; END_VAR macro(); END_PROGRAM\n`,
    );
    return parseSource(new SourceFile('<macros>', programs.join(''))).unit;
  }

  /** Leaves out the project's programs, and each variable that no macro mentions. */
  narrow(project: Project): Project {
    const entries = project.entries.filter(({ span }) => span.source.path === '<macros>');
    this.macros.forEach((macro, index) => {
      const driver = entries.find(({ instance }) => instance.name === driverName(index));
      const [instance] = compositeOf(driver?.instance.type() ?? { kind: 'error' })?.contents()
        .variables ?? [undefined];
      const block = instance && compositeOf(instance.type());
      this.signatures.push(this.signatureOf(macro, block ? allMembers(block) : []));
    });
    for (const { symbol } of project.declared) {
      if (symbol.kind !== 'variable' && symbol.kind !== 'program') continue;
      if (attributeOf(symbol, 'macro') || symbol.span.source.path === '<macros>') continue;
      for (const { name, list, scope } of symbol.kind === 'program' ? symbol.instances : [symbol]) {
        const isStandard = scope.origin === 'standard';
        if (isStandard && symbol.kind === 'variable' && !MACHINE_GLOBALS.test(name)) continue;
        this.plcGlobals.set(globalKey(name, list, isStandard), locate(symbol.span));
      }
    }
    return { ...project, entries, declared: [], settings: [] };
  }

  checkGlobals({ symbols }: CompiledProgram): void {
    for (const { name, list, used, constant, standard } of symbols.roots) {
      const declared = this.plcGlobals.get(globalKey(name, list, standard));
      if (!declared || !used || constant) continue;
      const user = this.macros.findLast(({ pou }) => mentions(pou, name)) ?? this.macros.at(-1);
      const where = standard && user ? user.pou.name.span : declared;
      const message = `A macro uses '${name}', which belongs to the PLC.`;
      const hint = `Reach it with MacroRead('${name}') and MacroWrite. A global variable for macros alone has {attribute 'macro'}.`;
      this.diagnostics.push(error('macro-declaration', where, message, hint));
    }
  }

  private collect(declarations: readonly tree.Declaration[], rank: number, prefix: string): void {
    for (const each of declarations) {
      if (each.kind === 'namespace') {
        const path = each.path.map(({ text }) => `${text}.`).join('');
        this.collect(each.declarations, rank, prefix + path);
      } else if ('abstract' in each && attributeOf(each, 'macro')) {
        this.add({ name: prefix + each.name.text, pou: each, rank });
      }
    }
  }

  /** A macro takes the name and the E-code of one of a lower rank. */
  private add(macro: Declared): void {
    const { name, pou, rank } = macro;
    const refuse = (message: string, hint?: string) => {
      this.diagnostics.push(error('macro-declaration', pou.name.span, message, hint));
    };
    if (pou.kind !== 'functionBlock' || pou.abstract) {
      return refuse('A macro must be a FUNCTION_BLOCK that is not abstract.');
    }
    const given = attributeOf(pou, 'macro')?.value;
    if (given !== undefined && !/^E?\d{1,3}$/i.test(given)) {
      return refuse(`'${given}' is not an E-code.`, "Write {attribute 'macro' := 'E60'}.");
    }
    const code = given === undefined ? undefined : Number(given.replace(/^E/i, ''));
    const holder = this.macros.find((each) => code !== undefined && each.code === code);
    if (holder?.code !== undefined && holder.rank === rank) {
      return refuse(`${holder.name} and ${name} are both ${codeName(holder.code)}.`);
    }
    this.macros = this.macros
      .filter((each) => each.name.toUpperCase() !== name.toUpperCase())
      .map((each) => (each === holder ? { ...each, code: undefined } : each));
    this.macros.push({ ...macro, code });
  }

  private signatureOf({ name, code }: Declared, members: readonly Variable[]): MacroSignature {
    const inputs = members.flatMap((member) => {
      if (member.section !== 'VAR_INPUT') return [];
      const type = inputTypeOf(member.type());
      const required = attributeOf(member, 'required') !== undefined;
      if (type) return { names: [member.name, ...member.aliases] as const, required, type };
      const message = `A job cannot give '${member.name}' a value.`;
      const hint = "A macro's input is a number, a BOOL, an enumeration or a STRING.";
      this.diagnostics.push(error('macro-declaration', member.span, message, hint));
      return [];
    });
    return { name, code, inputs };
  }
}

function mentions({ span: { source, start, end } }: tree.PouDeclaration, name: string): boolean {
  return source.text.slice(start, end).toUpperCase().includes(name.toUpperCase());
}

/** The standard cycles, and the macros that these sources declare. Only errors are reported. */
export async function compileMacros(
  own: readonly SourceFile[],
  libraries: readonly (readonly SourceFile[])[],
  memory?: Memory,
): Promise<{ macros?: MacroProgram; diagnostics: Diagnostic[] }> {
  const finder = new MacroFinder();
  const compiled = await compile(own, {
    libraries,
    memory,
    withCycles: true,
    optimise: false,
    rewrite: (units, libraryUnits) => [...units, finder.driver(units, libraryUnits.flat())],
    narrow: (project) => finder.narrow(project),
  });
  const { program } = compiled;
  if (program) finder.checkGlobals(program);
  const errors = compiled.diagnostics.filter(({ severity }) => severity === 'error');
  const diagnostics = [...finder.diagnostics, ...errors];
  if (!program || hasErrors(diagnostics)) return { diagnostics };
  const signatures = finder.signatures.map((each, at) => ({ ...each, entry: driverName(at) }));
  return { macros: { program, signatures }, diagnostics };
}
