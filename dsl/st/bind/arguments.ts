// Matches the arguments of a call with the pins of what it calls.
import { didYouMean } from '../../source/nearest.js';
import type { Span } from '../../source/source-file.js';
import { checkArgumentCommas, surplusHint } from '../checks/decimal-comma.js';
import type { Scope } from '../model/scope.js';
import type { Variable } from '../model/symbols.js';
import { subjectOf, type Call, type Expression } from '../model/typed-tree.js';
import { isFamily, type Type } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';
import { assign, bindTarget } from './assignments.js';
import { coerce } from './conversions.js';
import { bindExpression } from './expressions.js';
import { bindInitialiser } from './initialisers.js';
import { applyUnary } from './operators.js';
import { bindGeneric, bindOpenArray, bindReference, throughReference } from './references.js';

export type Arguments = Pick<Call, 'inputs' | 'outputs'>;

export interface Signature {
  readonly name: string;
  readonly pins: readonly Variable[];
  /** It may have pins that are not known. */
  readonly incomplete?: boolean;
  /** Whether a call must give this pin. */
  required(pin: Variable, formal: boolean): boolean;
}

function valueType(type: Type): Type {
  return type.kind === 'reference' ? type.target : type;
}

function takesReal(pin: Variable | undefined): boolean {
  return pin !== undefined && isFamily(valueType(pin.type()), 'real');
}

/** A value in the form in which a pin takes it. */
export function bindInput(scope: Scope, pin: Variable, value: Expression): Expression {
  const type = pin.type();
  if (type.kind === 'openArray') return bindOpenArray(scope, value, type);
  if (type.kind === 'struct' && type.generic) return bindGeneric(scope, value, type);
  if (type.kind !== 'reference') return coerce(scope, value, type);
  const inOut = pin.constant ? 'read' : 'write';
  return bindReference(scope, value, type, pin.section === 'VAR_IN_OUT' ? inOut : 'refer');
}

function bindValue(scope: Scope, pin: Variable, value: syntax.Expression): Expression {
  const type = valueType(pin.type());
  const { kind, span } = value;
  if (kind !== 'arrayInitialiser' && kind !== 'structInitialiser') {
    return bindExpression(scope, value, type);
  }
  const subject = subjectOf(type, span);
  const steps = bindInitialiser(scope, subject, value);
  return { kind: 'with', target: { kind: 'fresh', type, span }, steps, value: subject, type, span };
}

function bindOutput(scope: Scope, pin: Variable, argument: syntax.Argument, to: syntax.Expression) {
  const { span } = to;
  const output = throughReference(subjectOf(pin.type(), span));
  const value = argument.negated ? applyUnary({ scope, span }, 'NOT', output) : output;
  return assign(scope, bindTarget(scope, to), value);
}

function findPin(scope: Scope, signature: Signature, argument: syntax.Argument, name: syntax.Name) {
  const spellings = (pin: Variable) => [pin.name, ...pin.aliases];
  const pin = signature.pins.find((each) =>
    spellings(each).some((spelling) => spelling.toUpperCase() === name.key),
  );
  scope.noteUse(name, pin);
  if (!pin && (name.key === 'EN' || name.key === 'ENO')) {
    const hint = 'Put the call inside an IF.';
    scope.error('st-not-supported', name.span, 'EN and ENO are not supported.', hint);
  } else if (!pin && !signature.incomplete) {
    const what = argument.output ? 'output' : 'input';
    const hint = didYouMean(name.text, signature.pins.flatMap(spellings));
    const message = `'${signature.name}' has no ${what} '${name.text}'.`;
    scope.error('wrong-arguments', name.span, message, hint);
  }
  if (!pin || argument.output === (pin.section === 'VAR_OUTPUT')) return pin;
  const [what, arrow] = argument.output ? ['an input', ':='] : ['an output', '=>'];
  const hint = `Write ${pin.name} ${arrow} instead.`;
  scope.error('wrong-arguments', name.span, `'${pin.name}' is ${what}.`, hint);
  return undefined;
}

export function bindArguments(
  scope: Scope,
  signature: Signature,
  given: readonly syntax.Argument[],
  span: Span,
): Arguments {
  const inputs: Call['inputs'][number][] = [];
  const outputs: Call['outputs'][number][] = [];
  const positional = signature.pins.filter(({ section }) => section !== 'VAR_OUTPUT');
  const seen = new Set<Variable>();
  const pins: (Variable | undefined)[] = [];
  for (const [index, argument] of given.entries()) {
    const { name, value } = argument;
    const pin = name ? findPin(scope, signature, argument, name) : positional[index];
    if (!pin && !name && !pins.includes(undefined) && !signature.incomplete) {
      const count = positional.length === 1 ? 'one input' : `${positional.length} inputs`;
      const message = `'${signature.name}' takes ${count}.`;
      scope.error('wrong-arguments', argument.span, message, surplusHint(given));
    }
    pins.push(pin);
    if (!pin || !value) continue;
    if (seen.has(pin)) {
      // An instance's inputs are assigned one after another, so there the last one holds.
      const report = pin.storage === 'member' ? scope.warn : scope.error;
      report.call(scope, 'wrong-arguments', argument.span, `'${pin.name}' is given twice.`);
    }
    seen.add(pin);
    if (argument.output) outputs.push({ pin, store: bindOutput(scope, pin, argument, value) });
    else inputs.push({ pin, value: bindInput(scope, pin, bindValue(scope, pin, value)) });
  }

  const formal = given.some(({ name }) => name);
  const missing = positional.filter((pin) => !seen.has(pin) && signature.required(pin, formal));
  if (missing.length > 0 && !pins.includes(undefined)) {
    const names = missing.map(({ name }) => `'${name}'`).join(', ');
    scope.error('wrong-arguments', span, `'${signature.name}' needs a value for ${names}.`);
  }
  const last = pins.at(-1);
  if (last && (formal || !signature.required(last, formal))) {
    checkArgumentCommas(scope, given, (index) => takesReal(pins[index]));
  }
  return { inputs, outputs };
}
