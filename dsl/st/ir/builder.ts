// Collects the steps of one function.
import type {
  Access,
  Cell,
  Func,
  Label,
  Local,
  Range,
  Site,
  Step,
  Value,
  ValueType,
} from './ir.js';
import { cell, get, isFixed } from './values.js';
import { settled } from './walk.js';

export interface Branch {
  readonly ranges: readonly Range[];
  readonly build: () => void;
}

export function only(value: number | bigint): Range[] {
  return [{ low: BigInt(value), high: BigInt(value) }];
}

export class Builder {
  private steps: Step[] = [];
  private frameUsed = 0;

  constructor(readonly func: Func) {
    func.body = this.steps;
  }

  emit(step: Step): void {
    this.steps.push(step);
  }

  variable(type: ValueType, name = 't'): Local {
    return { name, type, fixed: false };
  }

  set(local: Local, value: Value): void {
    this.emit({ kind: 'set', local, value });
  }

  store(access: Access, place: Cell, value: Value): void {
    const { address, offset } = cell(place.address, place.offset);
    this.emit({ kind: 'store', access, address, offset, value });
  }

  /** A value as it is now, whatever steps follow. */
  keep(value: Value, isAddress = false): Value {
    if (isFixed(value)) return value;
    const local = { name: 't', type: value.type, fixed: true, isAddress };
    this.set(local, value);
    return get(local);
  }

  /** A value that can be used more than once in one expression. */
  share(value: Value): Value {
    return value.kind === 'get' ? value : this.keep(value);
  }

  /** Lowers values from left to right. One that later steps might change is kept before them. */
  inOrder<const T extends readonly (() => Value)[]>(lowerings: T): { [K in keyof T]: Value } {
    const ends: number[] = [];
    const values = lowerings.map((lower) => {
      const value = lower();
      ends.push(this.steps.length);
      return value;
    });
    const last = this.steps.length;
    for (let at = values.length - 1; at >= 0; at--) {
      const value = values[at] as Value;
      if (ends[at] === last || isFixed(value)) continue;
      const local = { name: 't', type: value.type, fixed: true };
      this.steps.splice(ends[at] as number, 0, { kind: 'set', local, value });
      values[at] = get(local);
    }
    return values as { [K in keyof T]: Value };
  }

  call(target: Func | string, args: readonly Value[], site: Site): void {
    this.emit({ kind: 'call', target, args, site });
  }

  callFor(type: ValueType, target: Func | string, args: readonly Value[], site: Site): Value {
    const result = { name: 't', type, fixed: true };
    this.emit({ kind: 'call', target, args, result, site });
    return get(result);
  }

  /** The steps that `build` emits, set aside. */
  capture(build: () => void): Step[] {
    const outer = this.steps;
    const inner: Step[] = [];
    this.steps = inner;
    build();
    this.steps = outer;
    return inner;
  }

  when(test: Value, then: () => void, otherwise = () => {}): void {
    const step = settled({
      kind: 'if',
      test,
      then: this.capture(then),
      otherwise: this.capture(otherwise),
    });
    for (const each of 'kind' in step ? [step] : step) this.emit(each);
  }

  switchOn(value: Value, branches: readonly Branch[], otherwise: () => void): void {
    const cases = branches.map(({ ranges, build }) => ({ ranges, body: this.capture(build) }));
    this.emit({ kind: 'switch', value, cases, otherwise: this.capture(otherwise) });
  }

  jump(label: Label): void {
    this.emit({ kind: 'jump', label });
  }

  jumpIf(test: Value, label: Label): void {
    this.when(test, () => this.jump(label));
  }

  block(name: string, build: (label: Label) => void): void {
    const label = { name };
    this.emit({ kind: 'block', label, body: this.capture(() => build(label)) });
  }

  loop(build: (label: Label) => void): void {
    const label = { name: 'again' };
    this.emit({ kind: 'loop', label, body: this.capture(() => build(label)) });
  }

  /** Memory that is the function's own until the enclosing `withTemporaries` ends. */
  reserve(bytes: number): Cell {
    const offset = this.frameUsed;
    this.frameUsed += Math.ceil(bytes / 8) * 8;
    this.func.frameBytes = Math.max(this.func.frameBytes, this.frameUsed);
    return { address: { kind: 'frame', type: 'i32' }, offset };
  }

  withTemporaries(build: () => void): void {
    const { frameUsed } = this;
    build();
    this.frameUsed = frameUsed;
  }
}
