// What an online change carries from the old image to the new one. The plan is made off the scan
// thread, which then has little more to do than copy.
import type { SymbolTable, TypeInfo } from '../../../dsl/st/program.js';
import { holdsAddress, type Leaf, keptBytes, leavesOf, signature } from '../../image/leaves.js';

/** One variable's place in both images. */
export interface Move {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

type Enumeration = Extract<TypeInfo, { kind: 'enum' }>;

export interface MigrationPlan {
  /** Runs of bytes, each as three numbers: from, to, length. */
  readonly runs: Int32Array;
  readonly bits: readonly (Move & { readonly fromBit: number; readonly toBit: number })[];
  /** Variables whose enumeration has changed. They keep their enumerator, not its number. */
  readonly enums: readonly (Move & { readonly was: Enumeration; readonly is: Enumeration })[];
  /** `type` is that of the old program. */
  readonly addresses: readonly (Move & { readonly type: TypeInfo })[];
  /** Variables that keep their name but not their type. */
  readonly notKept: readonly string[];
}

/** A project's root can have the name of a standard one, so the two kinds are matched apart. */
function leavesByName({ types, roots }: SymbolTable): Map<string, Leaf> {
  return new Map(
    [true, false].flatMap((standard) => {
      const part = { types, roots: roots.filter((root) => root.standard === standard) };
      return leavesOf(part, () => true).map(
        (leaf) => [`${standard} ${leaf.name.toUpperCase()}`, leaf] as const,
      );
    }),
  );
}

function enumerators({ values }: Enumeration): string {
  return values.map(({ name, value }) => `${name.toUpperCase()}=${value}`).join();
}

export function planMigration(before: SymbolTable, after: SymbolTable): MigrationPlan {
  const runs: [from: number, to: number, length: number][] = [];
  const bits = [];
  const enums = [];
  const addresses = [];
  const notKept = [];
  const oldLeaves = leavesByName(before);
  for (const [key, leaf] of leavesByName(after)) {
    const old = oldLeaves.get(key);
    if (!old) continue;
    const move = { name: leaf.name, from: old.offsets[0], to: leaf.offsets[0] };
    const [was, is] = [old.type, leaf.type];
    const length = keptBytes(signature(before, was), was.size, signature(after, is), is.size);
    const last = runs.at(-1);
    if (length === 0) notKept.push(leaf.name);
    else if (old.bit !== undefined || leaf.bit !== undefined) {
      bits.push({ ...move, fromBit: old.bit ?? 0, toBit: leaf.bit ?? 0 });
    } else if (holdsAddress(was)) addresses.push({ ...move, type: was });
    else if (was.kind === 'enum' && is.kind === 'enum' && enumerators(was) !== enumerators(is)) {
      enums.push({ ...move, was, is });
    } else if (last && last[0] + last[2] === move.from && last[1] + last[2] === move.to) {
      last[2] += length;
    } else runs.push([move.from, move.to, length]);
  }
  return { runs: Int32Array.from(runs.flat()), bits, enums, addresses, notKept };
}
