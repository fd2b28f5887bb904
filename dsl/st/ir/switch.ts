// A branch on an integer: through a table where the labels lie close together, else by comparisons.
import type { Builder } from './builder.js';
import type { Label, Value } from './ir.js';
import { number, op, test } from './values.js';

export interface Branch {
  readonly ranges: readonly { readonly low: bigint; readonly high: bigint }[];
  build(): void;
}

/** Each branch adds a level of nesting, and the assembler's depth is limited. */
const BRANCHES_PER_GROUP = 48;
const LEAST_RANGES_FOR_TABLE = 4;
const TABLE_ENTRIES_PER_RANGE = 32;

type Target = Branch['ranges'][number] & { readonly label: Label };

function dispatch(builder: Builder, selector: Value, targets: Target[], otherwise: Label): void {
  const from = (low: bigint) => op('sub', selector, number(selector.type, low));
  const least = targets.reduce((a, { low }) => (low < a ? low : a), targets[0]?.low ?? 0n);
  const span = targets.reduce((a, { high }) => Math.max(a, Number(high - least) + 1), 0);
  const isDense = span <= targets.length * TABLE_ENTRIES_PER_RANGE;
  if (selector.type === 'i32' && isDense && targets.length >= LEAST_RANGES_FOR_TABLE) {
    const labels = Array<Label>(span).fill(otherwise);
    for (const { low, high, label } of targets) {
      labels.fill(label, Number(low - least), Number(high - least) + 1);
    }
    builder.emit({ kind: 'table', index: from(least), labels, otherwise });
    return;
  }
  for (const { low, high, label } of targets) {
    const matches =
      low === high
        ? test('eq', selector, number(selector.type, low))
        : test('le_u', from(low), number(selector.type, high - low));
    builder.jumpIf(matches, label);
  }
  builder.jump(otherwise);
}

function buildGroup(builder: Builder, selector: Value, branches: Branch[], done: Label): void {
  const labelled = branches.map((branch) => ({ branch, label: { name: 'case' } }));
  const targets = labelled.flatMap(({ branch, label }) =>
    branch.ranges.map((range) => ({ ...range, label })),
  );
  builder.block('other', (otherwise) => {
    const nest = (count: number): void => {
      const last = labelled[count - 1];
      if (!last) return dispatch(builder, selector, targets, otherwise);
      builder.block('case', () => nest(count - 1), last.label);
      last.branch.build();
      builder.jump(done);
    };
    nest(labelled.length);
  });
}

export function buildSwitch(
  builder: Builder,
  value: Value,
  branches: readonly Branch[],
  otherwise: () => void,
): void {
  const selector = builder.share(value);
  builder.block('done', (done) => {
    for (let first = 0; first < branches.length; first += BRANCHES_PER_GROUP) {
      buildGroup(builder, selector, branches.slice(first, first + BRANCHES_PER_GROUP), done);
    }
    otherwise();
  });
}

export function only(value: number | bigint): Branch['ranges'] {
  return [{ low: BigInt(value), high: BigInt(value) }];
}
