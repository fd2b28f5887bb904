// How a job calls a process macro: a function block in ST that queues blocks in the job's place.
import { hintForText } from '../source/decimal-comma.js';
import { DiagnosticError, error, type Location } from '../source/diagnostic.js';
import { didYouMean } from '../source/nearest.js';
import type { Block, Frame, MoveLimits, Pose } from './blocks.js';
import type { Pause } from './decoder.js';

export type MacroValue = number | string;

/** Part of a decoder's work. */
export type MacroSteps = Generator<Block | Pause, void, void>;

export type InputType =
  | { readonly kind: 'real' }
  | { readonly kind: 'whole'; readonly least: number; readonly most: number }
  | { readonly kind: 'choice'; readonly choices: Readonly<Record<string, number>> }
  | { readonly kind: 'text'; readonly capacity: number };

export interface MacroInput {
  /** As declared, and then its aliases. */
  readonly names: readonly [string, ...string[]];
  readonly required: boolean;
  readonly type: InputType;
}

export interface MacroSignature {
  /** With its namespaces. */
  readonly name: string;
  /** The E-code that calls it. */
  readonly code?: number;
  readonly inputs: readonly MacroInput[];
}

export interface MacroArgument {
  readonly name: string;
  readonly value: MacroValue;
  readonly location: Location;
}

export interface MacroCall {
  readonly macro: MacroSignature;
  /** By the inputs' declared names. */
  readonly values: ReadonlyMap<string, MacroValue>;
  readonly location: Location;
  /** The job's coordinate system, and the limits that it has put on its moves. */
  readonly frame?: Frame;
  readonly feedLimits?: MoveLimits;
  readonly rapidLimits?: MoveLimits;
  /** Absent where no subprogram can be called. */
  readonly subprogram?: (number: number) => MacroSteps;
}

/** Runs one job's macros, which share their global variables. */
export interface MacroRunner {
  /** Where the last macro has left the channel. */
  readonly position: Pose;
  run(call: MacroCall): MacroSteps;
}

export interface Macros {
  readonly signatures: readonly MacroSignature[];
  /** A rehearsal queues nothing and writes nothing. It only finds the mistakes. */
  open(purpose: 'run' | 'rehearsal'): MacroRunner;
}

const sameName = (a: string, b: string) => a.toUpperCase() === b.toUpperCase();

export function codeName(code: number): string {
  return `E${String(code).padStart(2, '0')}`;
}

export function titleOf({ name, code }: MacroSignature): string {
  return code === undefined ? name : codeName(code);
}

/** By its E-code, its full name, or its name without the namespaces if only one macro has that. */
export function findMacro(
  signatures: readonly MacroSignature[],
  wanted: string,
  where: Location,
): MacroSignature {
  const refuse = (message: string, hint: string) =>
    new DiagnosticError(error('macro-unknown', where, message, hint));
  if (/^E?\d+$/i.test(wanted)) {
    const code = Number(wanted.replace(/^E/i, ''));
    const macro = signatures.find((each) => each.code === code);
    if (macro) return macro;
    const hint = `docs/e-codes.md lists the codes. A macro with {attribute 'macro' := '${codeName(code)}'} adds this one.`;
    throw refuse(`There is no ${codeName(code)}.`, hint);
  }
  const shortName = ({ name }: MacroSignature) => name.slice(name.lastIndexOf('.') + 1);
  const exact = signatures.find(({ name }) => sameName(name, wanted));
  const [macro, other] = exact
    ? [exact]
    : signatures.filter((each) => sameName(shortName(each), wanted));
  if (macro && !other) return macro;
  if (macro && other) {
    const hint = `Write ${macro.name} or ${other.name}.`;
    throw refuse(`More than one macro is named ${wanted}.`, hint);
  }
  const hint =
    didYouMean(wanted, signatures.map(shortName)) ??
    "Declare it with {attribute 'macro'}, or name its library in sinker.toml.";
  throw refuse(`There is no macro ${wanted}.`, hint);
}

export function inputNamed({ inputs }: MacroSignature, name: string): MacroInput | undefined {
  return inputs.find(({ names }) => names.some((each) => sameName(each, name)));
}

/** The value as the input stores it, if it fits. */
function fitted(type: InputType, value: MacroValue): MacroValue | undefined {
  switch (type.kind) {
    case 'real':
      return Number.isFinite(value) ? value : undefined;
    case 'whole': {
      const number = Number.isInteger(value) ? Number(value) : NaN;
      return number >= type.least && number <= type.most ? value : undefined;
    }
    case 'choice':
      return Object.entries(type.choices).find(
        ([name, number]) => number === value || sameName(name, String(value)),
      )?.[1];
    case 'text':
      return typeof value === 'string' && value.length <= type.capacity ? value : undefined;
  }
}

function describe(type: InputType): string {
  switch (type.kind) {
    case 'real':
      return 'a number';
    case 'whole':
      return `a whole number from ${type.least} to ${type.most}`;
    case 'choice': {
      const choices = Object.entries(type.choices).map(([name, number]) => `${name} (${number})`);
      return `one of ${choices.join(', ')}`;
    }
    case 'text':
      return `a text of up to ${type.capacity} characters`;
  }
}

/** For a text where a number belongs. */
function hintForNumber(value: MacroValue): string | undefined {
  const hasUnit = /^[-+]?[\d.,]+ *[\p{L}°%][\p{L}/]*$/u.test(String(value));
  return hasUnit ? 'Leave the unit out: lengths are in mm.' : hintForText(String(value));
}

/** Holds a call's parameters against the macro's inputs. */
export function checkArguments(
  macro: MacroSignature,
  given: readonly MacroArgument[],
  call: Location,
): Map<string, MacroValue> {
  const refuse = (where: Location, message: string, hint?: string) =>
    new DiagnosticError(error('macro-parameter', where, message, hint));
  const title = titleOf(macro);
  const values = new Map<string, MacroValue>();
  for (const { name, value, location } of given) {
    const input = inputNamed(macro, name);
    if (!input) {
      const words = macro.inputs.map(({ names }) => names.at(-1) ?? '');
      const guess = name.length > 3 ? didYouMean(name, words) : undefined;
      const hint = guess ?? `It takes ${words.join(', ') || 'none'}.`;
      throw refuse(location, `${title} has no parameter ${name}.`, hint);
    }
    if (values.has(input.names[0])) throw refuse(location, `${name} is given twice.`);
    const stored = fitted(input.type, value);
    if (stored === undefined) {
      const message = `${name} of ${title} must be ${describe(input.type)}, not ${value}.`;
      throw refuse(
        location,
        message,
        input.type.kind === 'real' ? hintForNumber(value) : undefined,
      );
    }
    values.set(input.names[0], stored);
  }
  const missing = macro.inputs.find(({ names, required }) => required && !values.has(names[0]));
  if (missing) throw refuse(call, `${title} needs ${missing.names.at(-1)}.`);
  return values;
}
