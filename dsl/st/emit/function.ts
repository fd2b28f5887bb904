// From the steps of one function to its code.
import { GLOBALS, PASSES_PER_TICK } from '../interface.js';
import type {
  Access,
  Func,
  GlobalName,
  Local,
  Site,
  Step,
  StepOf,
  Steps,
  Value,
  ValueOf,
} from '../ir/ir.js';
import { type Callee, type Code, CodeWriter } from './code.js';
import { Op } from './opcodes.js';
import { shareLocals } from './share-locals.js';
import { writeSwitch } from './switch.js';

/** How an `op` that calls an import begins. */
const CALL = 'call $';

function nameOf(verb: 'load' | 'store', { type, bytes, signed }: Access): string {
  if (bytes >= 4) return `${type}.${verb}`;
  const sign = signed ? '_s' : '_u';
  return `${type}.${verb}${bytes * 8}${verb === 'load' ? sign : ''}`;
}

class FunctionWriter extends CodeWriter {
  private readonly shared: ReadonlyMap<Local, Local>;
  /** Each holds a value just for the instructions of one check. */
  private readonly scratch = { i32: { type: 'i32' }, i64: { type: 'i64' } } as const;

  constructor(func: Func) {
    super(func.parameters);
    this.shared = shareLocals(func);
  }

  steps(steps: Steps): void {
    for (const step of steps) this.step(step);
  }

  private variable(op: 'local.get' | 'local.set', local: Local): void {
    this.local(op, this.shared.get(local) ?? local);
  }

  private global(op: 'global.get' | 'global.set', name: GlobalName): void {
    this.byte(Op[op]);
    this.unsigned(GLOBALS.indexOf(name));
  }

  private withConstant(name: string, operand: number): void {
    this.constant('i32', operand);
    this.instruction(name);
  }

  private callAt(target: Callee, site: Site): void {
    this.siteMarker(site);
    this.call(target);
  }

  /** The value at fault is on the stack. */
  private fault(site: Site): void {
    this.siteConstant(site);
    this.callAt('host.fault', site);
    this.byte(Op.unreachable);
  }

  private guard({ value, type, least, site }: ValueOf<'guard'>): void {
    const checked = this.scratch[type === 'i64' ? 'i64' : 'i32'];
    this.value(value);
    this.local('local.tee', checked);
    this.constant(type, least);
    this.instruction(`${type}.lt_u`);
    this.open('if');
    this.constant('i32', 0);
    this.fault(site);
    this.close();
    this.local('local.get', checked);
  }

  private index({ value, low, high, site }: ValueOf<'index'>): void {
    const checked = this.scratch.i32;
    this.value(value);
    if (low !== 0) this.withConstant('i32.sub', low);
    this.local('local.tee', checked);
    this.withConstant('i32.gt_u', high - low);
    this.open('if');
    this.local('local.get', checked);
    if (low !== 0) this.withConstant('i32.add', low);
    this.fault(site);
    this.close();
    this.local('local.get', checked);
  }

  private choice({ type, args: [test, then, otherwise] }: ValueOf<'choice'>): void {
    this.value(test);
    this.open('if', undefined, type);
    this.value(then);
    this.byte(Op.else);
    this.value(otherwise);
    this.close();
  }

  private value(value: Value): void {
    switch (value.kind) {
      case 'const':
        return this.constant(value.type, value.value);
      case 'get':
        return this.variable('local.get', value.local);
      case 'op':
        for (const operand of value.args) this.value(operand);
        if (value.op.startsWith(CALL)) return this.call(value.op.slice(CALL.length));
        return this.instruction(value.op);
      case 'load':
        this.value(value.address);
        return this.access(nameOf('load', value.access), value.offset);
      case 'global':
        return this.global('global.get', value.name);
      case 'choice':
        return this.choice(value);
      case 'index':
        return this.index(value);
      case 'guard':
        return this.guard(value);
      case 'frame':
        throw new Error('A frame has not been placed.');
    }
  }

  private changeFuel(name: 'i32.add' | 'i32.sub', passes: number): void {
    this.global('global.get', 'fuel');
    this.withConstant(name, passes);
    this.global('global.set', 'fuel');
  }

  private tick({ passes, site }: StepOf<'tick'>): void {
    this.changeFuel('i32.sub', passes);
    this.global('global.get', 'fuel');
    this.withConstant('i32.le_s', 0);
    this.open('if');
    this.changeFuel('i32.add', PASSES_PER_TICK);
    this.callAt('host.tick', site);
    this.close();
  }

  private if({ test, then, otherwise }: StepOf<'if'>): void {
    this.value(test);
    const only = then.length === 1 && otherwise.length === 0 ? then[0] : undefined;
    if (only?.kind === 'jump') return this.branch('br_if', only.label);
    this.open('if');
    this.steps(then);
    if (otherwise.length > 0) this.byte(Op.else);
    this.steps(otherwise);
    this.close();
  }

  private switch(step: StepOf<'switch'>): void {
    // Each of its comparisons comes before any of its bodies has run, so a scratch local will do.
    const selector = this.scratch[step.value.type === 'i64' ? 'i64' : 'i32'];
    this.value(step.value);
    this.local('local.set', selector);
    writeSwitch(this, step, selector);
  }

  private step(step: Step): void {
    switch (step.kind) {
      case 'set':
        this.value(step.value);
        return this.variable('local.set', step.local);
      case 'store':
        this.value(step.address);
        this.value(step.value);
        return this.access(nameOf('store', step.access), step.offset);
      case 'if':
        return this.if(step);
      case 'call':
        for (const argument of step.args) this.value(argument);
        this.callAt(step.target, step.site);
        return step.result && this.variable('local.set', step.result);
      case 'jump':
        return this.branch('br', step.label);
      case 'block':
      case 'loop':
        this.open(step.kind, step.label);
        this.steps(step.body);
        return this.close();
      case 'switch':
        return this.switch(step);
      case 'setGlobal':
        this.value(step.value);
        return this.global('global.set', step.name);
      case 'fault':
        if (step.value) this.value(step.value);
        else this.constant('i32', 0);
        return this.fault(step.site);
      case 'tick':
        return this.tick(step);
    }
  }
}

export function writeFunction(func: Func): Code {
  const writer = new FunctionWriter(func);
  // A trap before the first call or check is at least traced to the right routine.
  writer.siteMarker(func.site);
  writer.steps(func.body);
  if (func.result) writer.local('local.get', func.result);
  return writer.finish();
}
