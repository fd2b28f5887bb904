import type { SymbolTable } from '../../dsl/st/program.js';
import { resolvePath, sameName } from '../image/path.js';

/** Where a variable of the standard library lies, even if the project hides its name. */
export function standardPlace({ types, roots }: SymbolTable, name: string) {
  const standard = { types, roots: roots.filter((root) => root.standard) };
  const { offsets, type } = resolvePath(standard, name);
  return { address: offsets[0] ?? 0, size: type.size };
}

export function usesHli(symbols: SymbolTable): boolean {
  return ['gpCh', 'hli_channels'].some((name) =>
    symbols.roots.some((root) => root.standard && root.used && sameName(root.name, name)),
  );
}
