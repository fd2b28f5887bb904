import { type Diagnostic, DiagnosticError } from '../../dsl/source/diagnostic.js';
import { formatDuration } from '../../dsl/source/duration.js';
import { internalError } from '../../dsl/source/problems.js';
import { Gauge, GAUGE_COUNT } from '../image/gauges.js';
import { ProcessImage } from '../image/process-image.js';
import { scatter } from '../image/transfer.js';
import type { OpenJob } from '../motion/feeder.js';
import type { WasmMemory, WasmModule } from '../plc/module.js';
import { Plc, type PlcHost } from '../plc/plc.js';
import { DEFAULT_SEED, DEFAULT_WATCHDOG_NS } from '../project/settings.js';
import type { RemoteDecoding } from './decoding/remote-motion.js';
import type { Executable } from './executable.js';
import { Machine } from './machine.js';
import { macroInScan, processFault } from './process-fault.js';
import { usesHli } from './standard-variables.js';
import { Task } from './tasks.js';
import { countingWatchdog, type RunningScan, type Watchdog } from './watchdog.js';

export interface ControllerOptions {
  readonly seed?: number;
  /** What the ST can ask of its host, besides the tick. */
  readonly host?: Partial<Omit<PlcHost, 'tick'>>;
  readonly watchdog?: Watchdog;
  /** Is called when the tasks have run, before their commands go to the machine. */
  readonly afterTasks?: (scan: RunningScan) => void;
  /** Absent: jobs are decoded on this thread, within the cycle. */
  readonly decoding?: RemoteDecoding;
}

/** While `braking`, the machine goes on cycle by cycle but no ST runs. The last two are final. */
export type ControllerState = 'running' | 'braking' | 'stopped' | 'fault';

/** A compiled module and its initialised memory, made ready on another thread. */
export interface Prepared {
  readonly module: WasmModule;
  readonly memory: WasmMemory;
}

/** A function that returns often is optimised sooner than one long loop. */
const BATCH = 256;

/** The PLC and its machine, advanced cycle by cycle on the calling thread. It has no clock. */
export class Controller implements RunningScan {
  state: ControllerState = 'running';
  /** True from `startJob` until that job has ended. */
  jobRunning = false;
  jobsDone = 0;
  scans = 0;
  cycles = 0;
  ticks = 0;
  taskTicks = 0;
  image: ProcessImage;
  readonly gauges = new Float64Array(GAUGE_COUNT);
  /** The set-points of X, Y, Z, A, B and C. */
  readonly setpoints = this.gauges.subarray(Gauge.axes, Gauge.axes + 6);
  /** Is called after each cycle, with false if a scan is still under way. */
  onCycle: ((betweenScans: boolean) => void) | undefined = undefined;

  private plc: Plc;
  private tasks: readonly Task[];
  private task: Task | undefined = undefined;
  /** Absent for as long as nothing needs it, so that an idle core costs nothing. */
  machine: Machine | undefined = undefined;
  private readonly diagnostics: Diagnostic[] = [];
  private readonly host: PlcHost;
  private forces: Int32Array | undefined = undefined;
  private faulted = false;
  private abandoned = false;
  private outputsSafe = false;

  constructor(
    private executable: Executable,
    private readonly options: ControllerOptions = {},
  ) {
    this.host = {
      log: options.host?.log ?? (() => undefined),
      tick: () => this.tick(),
      call: (service, args, stack) => {
        if (service.startsWith('macro.')) throw macroInScan(stack());
        if (service !== 'fault') return options.host?.call?.(service, args, stack);
        throw processFault(args, this.machine?.motion.location(), stack());
      },
    };
    this.plc = new Plc(executable.program, this.host);
    this.image = imageOf(executable, this.plc);
    this.tasks = executable.tasks.map((task) => new Task(this.plc, task, 0));
    try {
      this.plc.initialise();
      const { startValues, settings } = executable;
      scatter(this.image.view, startValues, startValues.length);
      if (settings.gap || settings.externalMotion || usesHli(this.image.symbols))
        this.needMachine();
    } catch (cause) {
      this.fail(cause);
    }
  }

  get seconds(): number {
    return (this.cycles * this.executable.cycleNs) / 1e9;
  }

  get ended(): boolean {
    return this.state === 'stopped' || this.state === 'fault';
  }

  get watchdogNs(): number {
    return this.task?.watchdogNs ?? this.executable.settings.watchdogNs ?? DEFAULT_WATCHDOG_NS;
  }

  /** Runs one cycle, unless the controller has ended. A fault is in `takeDiagnostics`, not thrown. */
  step(): void {
    if (this.ended) return;
    try {
      this.cycle();
    } catch (cause) {
      this.recover(cause);
    }
  }

  /**
   * Runs up to `most` cycles, until the flag is raised, if they come to no more than one program's
   * scan. That can take just 50 ns, beside which the other steps of the cycle would be felt even
   * with nothing to do. Returns false, with nothing done, for any other cycle.
   */
  stepBare(most: number, flag: Int32Array): boolean {
    const [task] = this.tasks;
    const scan = this.tasks.length === 1 ? task?.soleEntry : undefined;
    if (!scan || this.state !== 'running' || this.machine || this.forces || this.onCycle)
      return false;
    this.task = task;
    try {
      for (let left = most; left > 0 && flag[0] === 0; left -= BATCH) {
        this.scanBatch(scan, Math.min(left, BATCH), flag);
      }
    } catch (cause) {
      this.recover(cause);
    }
    return true;
  }

  private scanBatch(scan: () => void, count: number, flag: Int32Array): void {
    const { plc } = this;
    const { cycleNs } = this.executable;
    let clockNs = this.cycles * cycleNs;
    for (let left = count; left > 0 && flag[0] === 0; left--) {
      plc.setClock(clockNs);
      clockNs += cycleNs;
      this.scans++;
      this.taskTicks = 0;
      scan();
      this.cycles++;
    }
  }

  /** The cycle. It allocates nothing, takes no lock and does no I/O. */
  private cycle(): void {
    if (this.state === 'running') {
      this.readInputs();
      this.runTasks();
    }
    if (this.machine) {
      this.machine.takeCommands();
      this.machine.stepMotion();
      this.machine.stepGap();
      this.machine.showState();
      this.superviseMachine(this.machine);
    }
    this.writeOutputs();
  }

  private readInputs(): void {
    this.plc.setClock(this.cycles * this.executable.cycleNs);
    this.applyForces();
  }

  private runTasks(): void {
    const { tasks, cycles } = this;
    this.scans++;
    for (let index = 0; index < tasks.length; index++) {
      const task = tasks[index];
      if (task === undefined || task.dueCycle > cycles) continue;
      this.task = task;
      this.taskTicks = 0;
      task.run(cycles);
    }
    this.options.afterTasks?.(this);
    this.applyForces();
  }

  private writeOutputs(): void {
    this.cycles++;
    if (this.state !== 'running') this.makeSafe();
    this.onCycle?.(true);
  }

  private applyForces(): void {
    if (this.forces) scatter(this.image.view, this.forces, this.forces.length);
  }

  private superviseMachine(machine: Machine): void {
    const motion = machine.motion.state;
    if (this.state === 'running') {
      // The core brakes unasked only for a fault of its own.
      if (motion === 'stopping' || machine.faulted) {
        this.faulted = true;
        this.stop();
      } else if (motion === 'done' && this.jobRunning) {
        this.jobRunning = false;
        this.jobsDone++;
      } else if (motion === 'running') {
        // A CNC that stands in for the core starts its jobs itself.
        this.jobRunning = true;
      }
    } else if (motion !== 'stopping') {
      this.faulted ||= machine.faulted;
      this.state = this.faulted ? 'fault' : 'stopped';
    }
  }

  standIn(): void {
    if (this.machine && !this.ended) {
      this.machine.runAhead();
      this.machine.stepMotion();
      this.machine.stepGap();
      this.superviseMachine(this.machine);
    }
    this.cycles++;
    this.onCycle?.(false);
  }

  private tick(): boolean {
    this.ticks++;
    this.taskTicks++;
    // Nothing is due while the variables are still being initialised.
    const watchdog = (this.task && this.options.watchdog) ?? countingWatchdog;
    const verdict = watchdog(this);
    this.abandoned = verdict === 'abandoned' || this.state !== 'running';
    return verdict === 'go' && !this.abandoned;
  }

  /** Has a transfer written now, and before and after the tasks of every cycle. */
  force(transfer: Int32Array | undefined): void {
    this.forces = transfer;
    this.applyForces();
  }

  /** Starts a job in the down channel: a file, or on this thread any decoder. */
  startJob(job: string | OpenJob): void {
    try {
      this.needMachine().startJob(job);
      this.jobRunning = true;
    } catch (cause) {
      this.fail(cause);
    }
  }

  /**
   * Ends the ST, turns the generator off and brakes the axes along their path: go on stepping
   * until `ended`. The outputs take their safe values, unless they are to be kept for a reader.
   */
  stop({ keepOutputs = false } = {}): void {
    if (this.state === 'running') {
      this.jobRunning = false;
      this.machine?.halt();
      const end = this.faulted ? 'fault' : 'stopped';
      this.state = this.machine?.motion.state === 'stopping' ? 'braking' : end;
    }
    this.outputsSafe ||= !keepOutputs;
    this.makeSafe();
  }

  private makeSafe(): void {
    const { safeValues, generatorEnableAddress } = this.executable;
    if (this.outputsSafe) scatter(this.image.view, safeValues, safeValues.length);
    this.image.bytes[generatorEnableAddress] = 0;
  }

  /** Finishes a cycle that was cut off, so that the axes get their set-points for it too. */
  private recover(cause: unknown): void {
    if (this.abandoned) this.stop();
    else this.fail(cause);
    this.abandoned = false;
    try {
      this.cycle();
    } catch {
      // The machine itself is what failed, so it cannot brake. Its first failure is reported.
      this.state = 'fault';
    }
  }

  /** Stops the machine for a fault. */
  fail(cause: unknown): void {
    const fault = cause instanceof DiagnosticError ? cause.diagnostic : internalError(cause);
    this.diagnostics.push(fault.code === 'watchdog' ? this.withAllowance(fault) : fault);
    this.faulted = true;
    this.stop();
  }

  private withAllowance(fault: Diagnostic): Diagnostic {
    const allowance = `One scan may take ${formatDuration(this.watchdogNs)}`;
    const hint = `${allowance}: see 'watchdog' in sinker.toml. ${fault.hint ?? ''}`.trim();
    return { ...fault, hint };
  }

  get hasDiagnostics(): boolean {
    return this.diagnostics.length > 0 || (this.machine?.hasDiagnostics ?? false);
  }

  /** The faults and warnings since the last call. */
  takeDiagnostics(): Diagnostic[] {
    return [...this.diagnostics.splice(0), ...(this.machine?.takeDiagnostics() ?? [])];
  }

  /**
   * An online change, between two cycles. `carryOver` fills the new image from the old one. If it
   * throws, nothing has changed.
   */
  change(
    executable: Executable,
    prepared: Prepared,
    carryOver: (from: ProcessImage, to: ProcessImage) => void,
  ): void {
    const plc = new Plc(executable.program, this.host, prepared);
    const image = imageOf(executable, plc);
    carryOver(this.image, image);
    this.executable = executable;
    this.plc = plc;
    this.image = image;
    this.tasks = executable.tasks.map((task) => new Task(plc, task, this.cycles));
    this.machine?.moveTo(image, executable);
    if (usesHli(image.symbols)) this.needMachine();
  }

  private needMachine(): Machine {
    const { seed = DEFAULT_SEED, decoding } = this.options;
    return (this.machine ??= new Machine(this.image, this.executable, this.gauges, seed, decoding));
  }
}

function imageOf({ program }: Executable, plc: Plc): ProcessImage {
  return new ProcessImage(program, new Uint8Array(plc.memory.buffer));
}
