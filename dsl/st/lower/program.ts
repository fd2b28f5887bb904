// Lowers a whole project: an entry for each PROGRAM, and the function that initialises everything.
import { memo } from '../../source/memo.js';
import { entryExport, INITIALISE_EXPORT } from '../interface.js';
import type { Func } from '../ir/ir.js';
import type { Project } from '../model/project.js';
import { allMembers, type Composite, type Variable } from '../model/symbols.js';
import { compositeOf, innermost, type Type } from '../model/types.js';
import { Linker } from './linker.js';
import { lowerBody } from './statements.js';

export interface LoweredProgram {
  readonly linker: Linker;
  readonly exports: readonly Func[];
  /** The static variables, in the order of their declaration. */
  readonly statics: readonly Variable[];
  /** Those that code which can run mentions. */
  readonly used: ReadonlySet<Variable>;
}

const blockHolders = new WeakMap<Composite, boolean>();

function holdsBlocks(type: Type): boolean {
  const held = innermost(type);
  if (held.kind !== 'struct') return held.kind === 'block';
  const { composite } = held;
  return memo(blockHolders, composite, () =>
    allMembers(composite).some((member) => holdsBlocks(member.type())),
  );
}

/** Plain data comes first, since an FB_init may read it or enter its instance in it. */
function stageOf(variable: Variable): number {
  const type = variable.type();
  if (compositeOf(type)?.kind === 'program') return 3;
  if (holdsBlocks(type)) return 2;
  return variable.constant ? 0 : 1;
}

function declaredVariables({ declared }: Project): Variable[] {
  return declared.flatMap(({ symbol }) => {
    if (symbol.kind === 'variable') return [symbol];
    if (symbol.kind !== 'program') return [];
    const { variables } = symbol.composite.contents();
    return [...symbol.instances, ...variables.filter(({ address }) => address?.indices.length)];
  });
}

export function lowerProject(project: Project, linker = new Linker(project)): LoweredProgram {
  const declared = linker.checked(() => declaredVariables(project));
  const own = declared.filter(({ scope }) => scope.origin === 'project');
  // An edit to a POU changes the size of no plain data, which therefore comes first.
  const plain = declared.filter((variable) => !holdsBlocks(linker.checked(variable.type)));
  for (const variable of plain) linker.reserve(variable);
  for (const variable of own) linker.keep(variable);
  const entries = project.entries.map(({ instance, call }) =>
    linker.define(
      { role: 'run', of: instance },
      { name: `run.${instance.name}`, exportName: entryExport(instance.name) },
      (context) => lowerBody(context, [call]),
    ),
  );
  const settings = linker.define({ role: 'configure' }, { name: 'configure' }, (context) =>
    lowerBody(context, project.settings),
  );
  linker.complete();
  const used = new Set(linker.mentioned);

  // The runtime and a user's --set reach the libraries' data even where no code does.
  for (const variable of plain) linker.keep(variable);
  linker.complete();

  const statics = [...new Set([...declared, ...linker.statics.keys()])].filter((each) =>
    linker.statics.has(each),
  );
  const ordered = statics.toSorted((a, b) => stageOf(a) - stageOf(b));
  const initialise = linker.define(
    { role: 'start' },
    { name: INITIALISE_EXPORT, exportName: INITIALISE_EXPORT },
    (context) => {
      const initialisers = ordered.flatMap((each) => linker.statics.get(each)?.initialiser ?? []);
      for (const func of [...initialisers, settings]) context.call(func, [], {});
    },
  );
  linker.complete();
  return { linker, exports: [initialise, ...entries], statics, used };
}
