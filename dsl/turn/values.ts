// Reads a statement's values by name, and refuses those that break their rule.
import type { Code } from '../source/catalogue/index.js';
import { splitBySpacing } from '../source/decimal-comma.js';
import { DiagnosticError, error } from '../source/diagnostic.js';
import type { Span } from '../source/source-file.js';
import { refuseComma, refuseIfSplit } from './commas.js';
import type { Statement, Value } from './parse.js';
import { doubtCommas } from './readings.js';

export function refuse(code: Code, where: Span, message: string, hint?: string): never {
  throw new DiagnosticError(error(code, where, message, hint));
}

/** For a message: to a micrometre, with no trailing zeros. */
export function shown(value: number): string {
  return String(Number(value.toFixed(3)));
}

export interface Rule {
  readonly holds: (value: number) => boolean;
  readonly wanted: string;
  /** Makes the value optional. */
  readonly otherwise?: number;
}

const LARGEST = 100_000;

export const ANY: Rule = { holds: () => true, wanted: 'a number' };
export const POSITIVE: Rule = { holds: (value) => value > 0, wanted: 'above 0' };
export const NOT_NEGATIVE: Rule = { holds: (value) => value >= 0, wanted: '0 or more' };

export function whole(least: number, most: number): Rule {
  return {
    holds: (value) => Number.isInteger(value) && value >= least && value <= most,
    wanted: `a whole number from ${least} to ${most}`,
  };
}

export function optional(rule: Rule, otherwise = 0): Rule {
  return { ...rule, otherwise };
}

/** For a value that is read and has no effect. */
export const UNUSED = optional(ANY);

export function fits(rule: Rule | undefined, value: Value['value']): boolean {
  return typeof value === 'number' && rule !== undefined && rule.holds(value);
}

export function numberOf({ value, span }: Value, name: string, rule: Rule): number {
  if (typeof value !== 'number' || !rule.holds(value)) {
    refuse('turn-value', span, `The ${name} must be ${rule.wanted}, not ${value}.`);
  }
  if (Math.abs(value) > LARGEST) {
    refuse('turn-value', span, `The ${name} must be within ${LARGEST} of 0.`);
  }
  return value;
}

function spaced(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

/** With more values than it needs, a statement could hide one that a decimal comma has made. */
function checkCommas(statement: Statement, rules: readonly Rule[]): void {
  const { values } = statement;
  const { source } = statement.span;
  const needed = rules.filter(({ otherwise }) => otherwise === undefined).length;
  if (values.length <= needed) return;
  const takesFraction = (index: number) => rules[index] !== UNUSED && rules[index]?.holds(1.5);
  const spans = values.map(({ span }) => span);
  const number = splitBySpacing(source.text, spans).find(({ index }) => takesFraction(index));
  if (number) refuseComma(source, number);
  values.forEach((value, index) => {
    const wouldBeLost = rules[index] === UNUSED && value.value !== 0 && takesFraction(index - 1);
    const complete = values.length === rules.length && index < rules.length - 1;
    if (wouldBeLost && !complete) refuseIfSplit([values[index - 1], value]);
  });
  // The control's own listings give every value, with no spaces.
  if (values.length === rules.length) return;
  doubtCommas(statement, {
    next(place, value) {
      const isLost = rules[place] === UNUSED && Number(value) % 1 !== 0;
      return fits(rules[place], value) && !isLost ? place + 1 : undefined;
    },
    canEndAt: (place) => place >= needed,
  });
}

/** The values in the order of `rules`. */
export function readValues<Name extends string>(
  statement: Statement,
  rules: Record<Name, Rule>,
): Record<Name, number> {
  const entries = Object.entries<Rule>(rules);
  const { name, values, span } = statement;
  const form = `Write ${name}/${entries.map(([key]) => spaced(key)).join(', ')}`;
  const extra = values[entries.length];
  if (extra) refuse('turn-value', extra.span, `${name} has too many values.`, form);
  checkCommas(statement, Object.values(rules));
  const read = entries.map(([key, rule], index) => {
    const value = values[index];
    if (value) return [key, numberOf(value, spaced(key), rule)];
    return [
      key,
      rule.otherwise ?? refuse('turn-value', span, `${name} lacks its ${spaced(key)}.`, form),
    ];
  });
  return Object.fromEntries(read) as Record<Name, number>;
}

export function readText({ name, values, text, span }: Statement): string {
  if (text !== undefined && values.length === 0) return text;
  return refuse('turn-value', span, `${name} takes a text in quotes.`, `Write ${name}/"text"`);
}
