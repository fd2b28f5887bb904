// The code of one function, in a form that fits into any module: it has gaps where the indices of
// its callees and of its sites belong. So a function that an edit leaves alone is only copied.
import { MARKER_TAIL } from '../interface.js';
import type { Func, Site, ValueType } from '../ir/ir.js';
import { present } from '../model/lazy.js';
import { ByteWriter } from './byte-writer.js';
import { ACCESSES, Op, PLAIN, TYPE_CODES } from './opcodes.js';

/** A name is that of a support routine or an import. */
export type Callee = Func | string;

export interface Code {
  /** Its locals and instructions. */
  readonly bytes: Uint8Array;
  /** Three numbers for each gap: its kind, its offset, and an index into `callees` or `sites`. */
  readonly gaps: Int32Array;
  readonly callees: readonly Callee[];
  /** Each comes after its caller. */
  readonly sites: readonly Site[];
}

const Gap = { callee: 0, siteConstant: 1, siteMarker: 2 } as const;
/** LEB128 may be longer than its number needs. Four bytes hold 27 bits and a sign. */
const GAP_BYTES = 4;

/** Fills the gaps of code that has been copied to `start`. */
export function fillGaps(
  module: Uint8Array,
  start: number,
  gaps: Int32Array,
  callees: readonly number[],
  firstSite: number,
): void {
  for (let at = 0; at < gaps.length; at += 3) {
    const kind = gaps[at];
    const offset = start + (gaps[at + 1] as number);
    const index = gaps[at + 2] as number;
    const value = kind === Gap.callee ? (callees[index] as number) : firstSite + index;
    const bits = kind === Gap.siteMarker ? 8 : 7;
    const more = kind === Gap.siteMarker ? 0 : 0x80;
    module[offset] = value | more;
    module[offset + 1] = (value >> bits) | more;
    module[offset + 2] = (value >> (2 * bits)) | more;
    module[offset + 3] = value >> (3 * bits);
  }
}

function indexIn<T>(indices: Map<T, number>, thing: T): number {
  return indices.get(thing) ?? indices.set(thing, indices.size).size - 1;
}

export class CodeWriter extends ByteWriter {
  private readonly gaps: number[] = [];
  private readonly callees = new Map<Callee, number>();
  private readonly sites = new Map<Site, number>();
  private readonly locals = new Map<{ readonly type: ValueType }, number>();
  /** Those of the open blocks, the innermost last. */
  private readonly labels: unknown[] = [];

  constructor(private readonly parameters: readonly { readonly type: ValueType }[]) {
    super();
    for (const parameter of parameters) this.declare(parameter);
  }

  instruction(name: string): void {
    for (const byte of present(PLAIN.get(name), name)) this.byte(byte);
  }

  /** An offset beyond 32 bits lies outside any memory, and so does the greatest that fits. */
  access(name: string, offset: number): void {
    for (const byte of present(ACCESSES.get(name), name)) this.byte(byte);
    this.unsigned(Math.min(offset, 2 ** 32 - 1));
  }

  constant(type: ValueType, value: number | bigint): void {
    if (type === 'i32') {
      this.byte(Op['i32.const']);
      this.signed(Number(value));
    } else if (type === 'i64') {
      this.byte(Op['i64.const']);
      this.long(BigInt(value));
    } else {
      this.byte(Op[`${type}.const`]);
      this.real(Number(value), type === 'f32' ? 4 : 8);
    }
  }

  /** Gives a local's index. Its first use declares it, too. */
  declare(local: { readonly type: ValueType }): number {
    return indexIn(this.locals, local);
  }

  local(op: 'local.get' | 'local.set' | 'local.tee', local: { readonly type: ValueType }): void {
    this.byte(Op[op]);
    this.unsigned(this.declare(local));
  }

  open(op: 'block' | 'loop' | 'if', label?: unknown, result?: ValueType): void {
    this.byte(Op[op]);
    this.byte(TYPE_CODES[result ?? 'none']);
    this.labels.push(label);
  }

  close(): void {
    this.byte(Op.end);
    this.labels.pop();
  }

  branch(op: 'br' | 'br_if', label: unknown): void {
    this.byte(Op[op]);
    this.target(label);
  }

  branchByTable(labels: readonly unknown[], otherwise: unknown): void {
    this.byte(Op.br_table);
    this.list(labels, (label) => this.target(label));
    this.target(otherwise);
  }

  call(callee: Callee): void {
    this.byte(Op.call);
    this.gap(Gap.callee, indexIn(this.callees, callee));
  }

  /** Gives the site's index as an `i32`. */
  siteConstant(site: Site): void {
    this.byte(Op['i32.const']);
    this.gap(Gap.siteConstant, this.siteIndex(site));
  }

  /** See MARKER_TAIL. */
  siteMarker(site: Site): void {
    this.byte(Op['f64.const']);
    this.gap(Gap.siteMarker, this.siteIndex(site));
    this.bytes(MARKER_TAIL);
  }

  finish(): Code {
    const whole = new ByteWriter();
    whole.list([...this.locals.keys()].slice(this.parameters.length), ({ type }) => {
      whole.byte(1);
      whole.byte(TYPE_CODES[type]);
    });
    const gaps = new Int32Array(this.gaps);
    for (let at = 1; at < gaps.length; at += 3) gaps[at] = (gaps[at] as number) + whole.length;
    whole.bytes(this.written());
    whole.byte(Op.end);
    const bytes = new Uint8Array(whole.written());
    return { bytes, gaps, callees: [...this.callees.keys()], sites: [...this.sites.keys()] };
  }

  private target(label: unknown): void {
    const index = this.labels.lastIndexOf(label);
    if (index < 0) throw new Error('A branch lies outside its block.');
    this.unsigned(this.labels.length - 1 - index);
  }

  private siteIndex(site: Site): number {
    if (site.caller && !this.sites.has(site)) this.siteIndex(site.caller);
    return indexIn(this.sites, site);
  }

  private gap(kind: number, index: number): void {
    this.gaps.push(kind, this.length, index);
    for (let count = 0; count < GAP_BYTES; count++) this.byte(0);
  }
}
