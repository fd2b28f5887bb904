// A compiled program with its memory, ready to run.
import { DiagnosticError, type StackFrame } from '../../dsl/source/diagnostic.js';
import {
  CLOCK_ADDRESS,
  entryExport,
  HOST_CONVERTED,
  INITIALISE_EXPORT,
  PASSES_PER_TICK,
  type HostImports,
} from '../../dsl/st/interface.js';
import type { CodeSite, CompiledProgram } from '../../dsl/st/program.js';
import { siteAt } from '../../dsl/st/sites.js';
import { callsAt, callsIn, type Call } from './call-stack.js';
import { compileModule, type WasmMemory, type WasmModule } from './module.js';
import { formatReal, formatTime, parseReal, parseTime } from './text-formats.js';
import { TextMemory } from './text-memory.js';

export { compileModule, PASSES_PER_TICK };

/** A BOOL is 0 or 1, and a 64-bit integer a bigint. */
export type HostArgument = string | number | bigint;

/** The ST call stack outside the standard library, innermost first. It is valid during the call. */
export type CallStack = () => StackFrame[];

export interface PlcHost {
  /** Is called every PASSES_PER_TICK loop passes and calls. False stops the ST with a fault. */
  tick(): boolean;
  /** `__LOG(text)` */
  log(text: string, stack: CallStack): void;
  /** `__HOST(service, ...)`. With no answer the ST gets 0. */
  call?(service: string, args: HostArgument[], stack: CallStack): number | undefined;
}

/** What another thread has made ready. */
export interface Prepared {
  readonly module?: WasmModule;
  readonly memory?: WasmMemory;
}

type Fault = NonNullable<CodeSite['fault']>;

const WATCHDOG: Fault = { code: 'watchdog', message: 'The scan has overrun its watchdog.' };
const STACK_OVERFLOW: Fault = { code: 'stack-overflow', message: 'The calls nest too deeply.' };
const STRAY_POINTER: Fault = {
  code: 'invalid-pointer',
  message: "An address leads outside the PLC's memory.",
};

const HINTS: Record<Fault['code'], string> = {
  'division-by-zero': 'Test the divisor first.',
  'index-out-of-range': 'Test the index first, or hold it within the bounds with LIMIT().',
  'null-pointer': 'Set it before this runs, or test it with __ISVALIDREF().',
  'invalid-pointer': 'Check where the pointer is set, and any arithmetic on it.',
  'stack-overflow': 'Look for a recursion that does not end.',
  watchdog: 'Look for a loop that does not end. Inputs and timers change only between scans.',
};

/** The engine calls the functions of Math directly, with no garbage. */
const MATH = Object.assign(Object.create(Math) as WebAssembly.ModuleImports, {
  fmod: (x: number, y: number) => x % y,
});

const hostType = (index: number) => HOST_CONVERTED[index] ?? 'LREAL';

export class Plc {
  readonly memory: WasmMemory;
  private readonly exports: WebAssembly.Exports;
  private readonly clock: Float64Array;
  private readonly text: TextMemory;
  private pushed: HostArgument[] = [];
  private isBlank: boolean;

  constructor(
    private readonly program: CompiledProgram,
    private readonly host: PlcHost,
    { module = compileModule(program), memory }: Prepared = {},
  ) {
    const { pages } = program;
    this.isBlank = !memory;
    this.memory =
      memory ?? new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    this.clock = new Float64Array(this.memory.buffer, CLOCK_ADDRESS, 1);
    this.text = new TextMemory(this.memory.buffer);
    const services = { ...this.imports(), memory: this.memory as WebAssembly.Memory };
    const imports = { host: services, math: MATH };
    this.exports = new WebAssembly.Instance(module, imports).exports;
  }

  /** Gives every variable its initial value, and runs each FB_init. That can fault. */
  initialise(): void {
    const bytes = new Uint8Array(this.memory.buffer);
    // New memory is left untouched, so that a large array costs nothing until it is used.
    if (!this.isBlank) bytes.fill(0);
    this.isBlank = false;
    for (const literal of this.program.literals) bytes.set(literal.bytes, literal.offset);
    this.guarded(INITIALISE_EXPORT)();
  }

  /** Latches the time that the timers see. */
  setClock(nanoseconds: number): void {
    this.clock[0] = nanoseconds;
  }

  /** The function that runs a PROGRAM once. A fault is thrown as a DiagnosticError. */
  entry(programName: string): () => void {
    return this.guarded(entryExport(programName));
  }

  readString(address: number, wide = false): string {
    return this.text.readTerminated(address, wide);
  }

  private guarded(name: string): () => void {
    const run = this.exports[name];
    if (typeof run !== 'function') throw new Error(`The program has no entry '${name}'.`);
    return () => {
      try {
        run();
      } catch (cause) {
        throw this.recover(cause);
      }
    };
  }

  /** Makes the module fit to run again, and turns the engine's own errors into faults. */
  private recover(cause: unknown): unknown {
    this.pushed = [];
    for (const name of ['stack', 'depth']) (this.exports[name] as WebAssembly.Global).value = 0;
    const isOverflow = cause instanceof RangeError && cause.message.includes('call stack');
    if (!isOverflow && !(cause instanceof WebAssembly.RuntimeError)) return cause;
    return this.fault(
      isOverflow ? STACK_OVERFLOW : STRAY_POINTER,
      callsIn(this.program, cause.stack),
    );
  }

  /** The fault is shown in the user's own code, even if it came about in the standard library. */
  private fault({ code, message }: Fault, calls: readonly Call[]): DiagnosticError {
    const own = calls.find(({ standard }) => !standard) ?? calls[0];
    const where = own?.frame ?? this.program.programs[0]?.location;
    const { file = '', line = 1, column = 1, length, sourceLine } = where ?? {};
    const location = { file, line, column, length, sourceLine };
    const stack = calls.map(({ frame }) => frame);
    return new DiagnosticError({
      severity: 'error',
      code,
      message,
      ...location,
      hint: HINTS[code],
      stack,
    });
  }

  private takePushed(): HostArgument[] {
    return this.pushed.splice(0);
  }

  private imports(): HostImports {
    const { program, host, text } = this;
    const stack: CallStack = () =>
      callsIn(program).flatMap(({ frame, standard }) => (standard ? [] : frame));
    return {
      fault: (value, index) => {
        const site = siteAt(program.sites, index);
        const { code, message } = site?.fault ?? STRAY_POINTER;
        const traced = callsIn(program);
        const calls = traced.length > 0 ? traced : callsAt(program, site);
        throw this.fault({ code, message: message.replace('{}', `${value}`) }, calls);
      },
      tick: () => {
        if (!host.tick()) throw this.fault(WATCHDOG, callsIn(program));
      },
      pushReal: (value) => this.pushed.push(value),
      pushLong: (value, signed) => this.pushed.push(signed ? value : BigInt.asUintN(64, value)),
      pushText: (address, bytes, wide) => this.pushed.push(text.read(address, bytes, wide !== 0)),
      log: () => host.log(this.takePushed().join(''), stack),
      call: () => {
        const [service, ...args] = this.takePushed();
        return host.call?.(`${service}`, args, stack) ?? 0;
      },
      formatReal: (address, type, value) => text.write(address, formatReal(value, hostType(type))),
      formatTime: (address, type, value) => text.write(address, formatTime(value, hostType(type))),
      recode: (address, from, bytes, toWide) =>
        text.write(address, text.read(from, bytes, !toWide), toWide !== 0),
      parseReal: (address, bytes, type) => parseReal(text.read(address, bytes), hostType(type)),
      parseTime: (address, bytes, type) => parseTime(text.read(address, bytes), hostType(type)),
    };
  }
}
