// Assembles a support routine. They are written in the folded form of WebAssembly text, with a name
// for each local and label. The tests hold the result against that of an assembler for all of it.
import type { ValueType } from '../ir/ir.js';
import { present } from '../model/lazy.js';
import { type Code, CodeWriter } from './code.js';
import { ACCESSES, Op } from './opcodes.js';

/** What stands between two brackets. */
interface Form {
  readonly words: string[];
  readonly inner: Form[];
}

interface Typed {
  readonly type: ValueType;
}

export interface Signature {
  readonly parameters: readonly Typed[];
  readonly result?: Typed;
}

function formsIn(text: string): Form[] {
  let current: Form = { words: [], inner: [] };
  const outer: Form[] = [];
  for (const token of text.replace(/;;.*/g, '').match(/[()]|[^\s()]+/g) ?? []) {
    if (token === '(') {
      outer.push(current);
      current = { words: [], inner: [] };
      outer.at(-1)?.inner.push(current);
    } else if (token === ')') current = present(outer.pop());
    else current.words.push(token);
  }
  return current.inner;
}

function write(code: CodeWriter, locals: ReadonlyMap<string, Typed>, form: Form): void {
  const [op = '', operand = ''] = form.words;
  if (op === 'then') code.open('if');
  else if (op === 'else') code.byte(Op.else);
  else if (op === 'block' || op === 'loop') code.open(op, operand);
  for (const each of form.inner) write(code, locals, each);
  switch (op) {
    case 'then':
    case 'else':
      return;
    case 'if':
    case 'block':
    case 'loop':
      return code.close();
    case 'local.get':
    case 'local.set':
    case 'local.tee':
      return code.local(op, present(locals.get(operand), operand));
    case 'br':
    case 'br_if':
      return code.branch(op, operand);
    case 'call':
      return code.call(operand.slice(1));
    case 'i32.const':
    case 'i64.const':
      return code.constant(op === 'i32.const' ? 'i32' : 'i64', Number(operand));
    default:
      if (ACCESSES.has(op)) return code.access(op, Number(operand.slice('offset='.length)));
      return code.instruction(op);
  }
}

/** `text` is all that follows the name of a `func`. */
export function assemble(text: string): Signature & { readonly code: Code } {
  const locals = new Map<string, Typed>();
  const parameters: Typed[] = [];
  let result: Typed | undefined;
  const body = formsIn(text).filter(({ words }) => {
    const [kind, name = ''] = words;
    if (kind !== 'param' && kind !== 'local' && kind !== 'result') return true;
    const declared = { type: words.at(-1) as ValueType };
    if (kind === 'result') result = declared;
    else locals.set(name, declared);
    if (kind === 'param') parameters.push(declared);
    return false;
  });
  const code = new CodeWriter(parameters);
  for (const local of locals.values()) code.declare(local);
  for (const form of body) write(code, locals, form);
  return { parameters, result, code: code.finish() };
}
