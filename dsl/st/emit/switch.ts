// A branch on an integer: through a table where the labels lie close together, else by comparisons.
import type { Range, StepOf, Steps, ValueType } from '../ir/ir.js';
import type { CodeWriter } from './code.js';

type Cases = StepOf<'switch'>['cases'];

/** A stray label then spoils only the table of its own group. */
const CASES_PER_TABLE = 32;
const LEAST_RANGES_FOR_TABLE = 4;
const TABLE_ENTRIES_PER_RANGE = 32;
/** The engine takes no longer table. */
const MOST_TABLE_ENTRIES = 65_520;

/** For each value from the least label on, its case. None if that would be sparse. */
function tableOf(cases: Cases): { least: bigint; entries: Cases[number][] } | undefined {
  const ranges = cases.flatMap((each) => each.ranges);
  if (ranges.length < LEAST_RANGES_FOR_TABLE) return undefined;
  const least = ranges.map(({ low }) => low).reduce((a, b) => (a < b ? a : b));
  const length = ranges.reduce((most, { high }) => Math.max(most, Number(high - least) + 1), 0);
  if (length > Math.min(ranges.length * TABLE_ENTRIES_PER_RANGE, MOST_TABLE_ENTRIES)) return;
  const entries = new Array<Cases[number]>(length);
  for (const each of cases) {
    for (const { low, high } of each.ranges) {
      entries.fill(each, Number(low - least), Number(high - least) + 1);
    }
  }
  return { least, entries };
}

export function writeSwitch(
  code: CodeWriter & { steps(steps: Steps): void },
  { cases, otherwise }: StepOf<'switch'>,
  selector: { readonly type: ValueType },
): void {
  const { type } = selector;
  const done = {};
  const operate = (name: string, operand: bigint) => {
    code.constant(type, operand);
    code.instruction(`${type}.${name}`);
  };
  const writeTest = ({ low, high }: Range, index: number) => {
    code.local('local.get', selector);
    operate(low === high ? 'eq' : 'sub', low);
    if (low !== high) operate('le_u', high - low);
    if (index > 0) code.instruction('i32.or');
  };
  const writeBody = (body: Steps) => {
    code.steps(body);
    code.branch('br', done);
    code.close();
  };
  const writeComparisons = (group: Cases) => {
    for (const { ranges, body } of group.filter((each) => each.ranges.length > 0)) {
      ranges.forEach(writeTest);
      code.open('if');
      writeBody(body);
    }
  };
  // Each case is the label of the block that its body follows.
  const writeGroup = (group: Cases) => {
    const table = type === 'i32' && tableOf(group);
    if (!table) return writeComparisons(group);
    const other = {};
    for (const label of [other, ...group.toReversed()]) code.open('block', label);
    code.local('local.get', selector);
    operate('sub', table.least);
    const targets = Array.from(table.entries, (each) => each ?? other);
    code.branchByTable(targets, other);
    code.close();
    for (const { body } of group) writeBody(body);
  };

  code.open('block', done);
  for (let first = 0; first < cases.length; first += CASES_PER_TABLE) {
    writeGroup(cases.slice(first, first + CASES_PER_TABLE));
  }
  code.steps(otherwise);
  code.close();
}
