import type { CompiledProgram, SymbolTable } from '../../dsl/st/program.js';
import { type Access, resolvePath, VariableError } from './path.js';
import { gather, packTransfer, reach, scatter, unpackTransfer } from './transfer.js';
import { decodeValue, encodeValue, type NewValue, type Value } from './values.js';

export function behindNullPointer(name: string): VariableError {
  return new VariableError(`'${name}' lies behind a pointer or reference that is not set.`);
}

/** The PLC's variables by name, for code on the thread that runs the cycle, between two cycles. */
export class ProcessImage {
  readonly symbols: SymbolTable;
  readonly view: DataView;
  private readonly known = new Map<string, { access: Access; words: Int32Array }>();

  constructor(
    readonly program: CompiledProgram,
    readonly bytes: Uint8Array,
  ) {
    this.symbols = program.symbols;
    this.view = new DataView(bytes.buffer);
  }

  /** Like `read` and `write`, it throws a VariableError for a name that leads nowhere. */
  resolve(name: string): Access {
    return this.lookUp(name).access;
  }

  read(name: string): Value {
    const { access, words } = this.lookUp(name);
    gather(this.view, words, words.length);
    const [data] = unpackTransfer(words);
    return data ? decodeValue(this.symbols, access.type, data) : null;
  }

  write(name: string, value: NewValue): void {
    const access = this.resolve(name);
    const words = packTransfer([access], [encodeValue(this.symbols, access, value)]);
    if (!reach(this.view, words, words.length)) throw behindNullPointer(name);
    scatter(this.view, words, words.length);
  }

  private lookUp(name: string) {
    let entry = this.known.get(name);
    if (!entry) {
      const access = resolvePath(this.symbols, name);
      entry = { access, words: packTransfer([access]) };
      this.known.set(name, entry);
    }
    return entry;
  }
}
