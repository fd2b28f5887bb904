// Finds the instances of test suites in a compiled program.
import type { SymbolTable, TypeInfo } from '../../dsl/st/program.js';
import { indicesAt } from '../image/indices.js';
import { typeAt } from '../image/path.js';
import { typeSearch } from '../image/type-search.js';

/** The name of the runner's own PROGRAM. */
export const DRIVER = '__TestRunner';

export interface Suite {
  /** The name of its type or, where that has several instances, its own path. */
  readonly name: string;
  readonly type: string;
  readonly address: number;
  /** The project declares the instance itself, as TcUnit's users do. */
  readonly declared: boolean;
}

interface Instance {
  readonly path: string;
  readonly type: string;
  readonly address: number;
}

function isSuite(type: TypeInfo): boolean {
  return type.kind === 'block' && type.members.some(({ name }) => name === '__suite');
}

function instancesIn(symbols: SymbolTable): Instance[] {
  const holdsSuite = typeSearch(symbols, isSuite);

  function visit(type: TypeInfo, path: string, address: number): Instance[] {
    if (!holdsSuite(type)) return [];
    if (type.kind === 'array') {
      const element = typeAt(symbols, type.element);
      return Array.from({ length: type.size / element.size }, (_, at) =>
        visit(
          element,
          `${path}[${indicesAt(type.bounds, at).join()}]`,
          address + at * element.size,
        ),
      ).flat();
    }
    if (!('members' in type)) return [];
    const inner = type.members.flatMap((each) =>
      visit(typeAt(symbols, each.type), `${path}.${each.name}`, address + each.offset),
    );
    return isSuite(type) ? [{ path, type: type.name, address }, ...inner] : inner;
  }

  return symbols.roots.flatMap((root) => visit(typeAt(symbols, root.type), root.name, root.offset));
}

export function findSuites(symbols: SymbolTable): Suite[] {
  const all = instancesIn(symbols);
  const isDeclared = ({ path }: Instance) => !path.startsWith(`${DRIVER}.`);
  const declaredTypes = all.filter(isDeclared).map(({ type }) => type);
  return all
    .filter((each) => isDeclared(each) || !declaredTypes.includes(each.type))
    .map((each) => ({
      name: declaredTypes.filter((type) => type === each.type).length > 1 ? each.path : each.type,
      type: each.type,
      address: each.address,
      declared: isDeclared(each),
    }));
}
