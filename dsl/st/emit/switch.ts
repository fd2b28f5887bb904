// A branch on an integer: through a table where the labels lie close together, else by comparisons.
import { depthOf, GREATEST_DEPTH } from '../ir/depth.js';
import type { Range, StepOf, Steps } from '../ir/ir.js';

export interface SwitchOutput {
  line(text: string): void;
  /** A new label. */
  label(name: string): string;
  /** The length of an indent is the depth of nesting. */
  steps(steps: Steps, indent: string): void;
}

type Cases = StepOf<'switch'>['cases'];

/** A table nests a block for each case, and the assembler's depth is limited. */
const CASES_PER_TABLE = 32;
const LEAST_RANGES_FOR_TABLE = 4;
const TABLE_ENTRIES_PER_RANGE = 32;

/** For each value from the least label on, the index of its case. None if that would be sparse. */
function tableOf(cases: Cases): { least: bigint; entries: (number | undefined)[] } | undefined {
  const ranges = cases.flatMap((each, index) => each.ranges.map((range) => ({ ...range, index })));
  if (ranges.length < LEAST_RANGES_FOR_TABLE) return undefined;
  const least = ranges.map(({ low }) => low).reduce((a, b) => (a < b ? a : b));
  const length = ranges.reduce((most, { high }) => Math.max(most, Number(high - least) + 1), 0);
  if (length > ranges.length * TABLE_ENTRIES_PER_RANGE) return undefined;
  const entries = Array.from<number | undefined>({ length });
  for (const { low, high, index } of ranges) {
    entries.fill(index, Number(low - least), Number(high - least) + 1);
  }
  return { least, entries };
}

export function writeSwitch(
  { value: { type }, cases, otherwise }: StepOf<'switch'>,
  selector: string,
  outer: string,
  output: SwitchOutput,
): void {
  const done = output.label('done');
  const indent = `${outer} `;
  const above = (low: bigint) => `${selector} ${type}.const ${low} ${type}.sub`;
  const matches = ({ low, high }: Range) =>
    low === high
      ? `${selector} ${type}.const ${low} ${type}.eq`
      : `${above(low)} ${type}.const ${high - low} ${type}.le_u`;

  const writeComparisons = (group: Cases) => {
    for (const { ranges, body } of group.filter((each) => each.ranges.length > 0)) {
      const tests = ranges.map((range, index) => matches(range) + (index > 0 ? ' i32.or' : ''));
      output.line(`${indent}${tests.join(' ')} if`);
      output.steps(body, `${indent} `);
      output.line(`${indent}br ${done} end`);
    }
  };
  const writeGroup = (group: Cases) => {
    const room = GREATEST_DEPTH - indent.length - group.length;
    const fits = group.every(({ body }) => depthOf(body) <= room);
    const table = type === 'i32' && fits && tableOf(group);
    if (!table) return writeComparisons(group);
    const labels = group.map(() => output.label('case'));
    const other = output.label('other');
    const blocks = [other, ...labels.toReversed()].map((label) => `block ${label}`);
    const targets = table.entries.map((index) => (index === undefined ? other : labels[index]));
    output.line(`${indent}${blocks.join(' ')}`);
    output.line(`${indent}${above(table.least)} br_table ${targets.join(' ')} ${other} end`);
    for (const [index, { body }] of group.entries()) {
      output.steps(body, indent + ' '.repeat(group.length - index));
      output.line(`${indent}br ${done} end`);
    }
  };

  output.line(`${outer}block ${done}`);
  for (let first = 0; first < cases.length; first += CASES_PER_TABLE) {
    writeGroup(cases.slice(first, first + CASES_PER_TABLE));
  }
  output.steps(otherwise, indent);
  output.line(`${outer}end`);
}
