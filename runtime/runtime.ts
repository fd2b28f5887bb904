import { type Diagnostic, hasErrors } from '../dsl/source/diagnostic.js';
import type { SymbolTable } from '../dsl/st/program.js';
import type { Build } from './compile/build.js';
import { resolvePath, typeName, VariableError } from './image/path.js';
import { isScalar, type Value } from './image/values.js';
import type { Sources } from './project/read-sources.js';
import { DEFAULT_SEED } from './project/settings.js';
import { JobFiles } from './scan/record/job-files.js';
import { Player } from './scan/record/player.js';
import { Recorder } from './scan/record/recorder.js';
import type { Recording } from './scan/record/recording.js';
import { Retainer } from './scan/retain/retainer.js';
import { type RunResult, Session } from './scan/session.js';
import type { Inspection } from './scan/thread/protocol.js';
import { TraceFile } from './scan/trace.js';
import type { Assignments, ByteSnapshot, Snapshot } from './scan/variables.js';

export interface RuntimeOptions {
  /** A job to start with the first cycle. In a replay: where the recorded job lies now. */
  readonly job?: string;
  /** Keep to the wall clock. Otherwise time is virtual, and runs as fast as it can. */
  readonly realtime?: boolean;
  /** Seeds the simulated gap. */
  readonly seed?: number;
  /** A CSV file that gets one row for each cycle, with the watched variables. */
  readonly trace?: { readonly path: string; readonly watch?: readonly string[] };
  /** The file that keeps the RETAIN and PERSISTENT variables. */
  readonly retain?: string;
  /** A file that gets all that enters the scan from outside. */
  readonly record?: string;
  /** Makes `run` and `step` repeat a recording. Compile the build from its header. */
  readonly replay?: Recording;
  /** Gets each fault and warning as it arises. */
  readonly onDiagnostic?: (diagnostic: Diagnostic) => void;
  /** Gets what the ST logs. */
  readonly onLog?: (text: string) => void;
}

/** How far to run from now, at most. With neither limit, a run goes on until `stop`. */
export interface Limit {
  readonly scans?: number;
  /** Machine time. */
  readonly seconds?: number;
  /** Whether the end of a job ends the run. The default is true. */
  readonly untilJobEnds?: boolean;
}

/** A weekend of warnings must not fill the memory. Errors are always kept. */
const MOST_DIAGNOSTICS = 1000;

/** A PLC and its machine, on a thread of their own. It runs only within `run` and `step`. */
export class Runtime {
  /** The faults and warnings so far. */
  readonly diagnostics: Diagnostic[] = [];
  private readonly session: Session;
  private readonly firstSources: Sources;
  private readonly recorder: Recorder | undefined;
  private player: Player | undefined;
  private retainer: Retainer | undefined;
  private trace: TraceFile | undefined;
  private closed: Promise<void> | undefined;

  /** Throws a DiagnosticError for a file that cannot be used, and a VariableError for a name. */
  static async start(build: Build, options: RuntimeOptions = {}): Promise<Runtime> {
    const { realtime, retain, record, replay } = options;
    if (replay && (realtime || retain !== undefined || record !== undefined)) {
      throw new TypeError('A replay cannot run in real time, retain or record.');
    }
    checkWatchable(build.executable.program.symbols, options.trace?.watch ?? []);
    const files = replay && options.job === undefined ? await JobFiles.restore(replay) : undefined;
    const runtime = new Runtime(build, options, files);
    try {
      await runtime.open();
    } catch (cause) {
      await runtime.close();
      throw cause;
    }
    return runtime;
  }

  private constructor(
    { executable, sources }: Build,
    private readonly options: RuntimeOptions,
    private readonly jobFiles: JobFiles | undefined,
  ) {
    const { realtime = false, record, replay, onLog = () => undefined } = options;
    this.firstSources = sources;
    const seed = replay?.header.seed ?? options.seed ?? DEFAULT_SEED;
    const epochSeconds = realtime ? Date.now() / 1000 : replay?.header.epochSeconds;
    const header = { realtime, epochSeconds, seed, settings: executable.settings, sources };
    this.recorder = record === undefined ? undefined : new Recorder(record, header, this.report);
    const { settings } = executable;
    const libraryFolders = settings.libraryFolders.map((path) => jobFiles?.placeOf(path) ?? path);
    const setup = {
      epochSeconds,
      executable: { ...executable, settings: { ...settings, libraryFolders } },
      seed,
      realtime,
      replaysRealTime: replay?.header.realtime ?? false,
    };
    this.session = new Session(setup, { diagnostic: this.report, log: onLog }, this.recorder);
  }

  /** The types and places of all variables. An online change replaces it. */
  get symbols(): SymbolTable {
    return this.session.variables.symbols;
  }

  /** The ST that is running. An online change replaces it. */
  get sources(): Sources {
    return this.session.changedSources ?? this.firstSources;
  }

  /** The job that was started last. */
  get job(): string | undefined {
    return this.session.job;
  }

  /** The forced variables, by the names that they were forced with. */
  get forces(): Assignments {
    return this.session.variables.forces;
  }

  /**
   * Runs until the job ends, a limit is reached, a fault comes or `stop` is called. After the
   * first two it can run again, except that in real time a limit brakes the machine for good.
   */
  async run({
    scans = Infinity,
    seconds = Infinity,
    untilJobEnds = true,
  }: Limit = {}): Promise<RunResult> {
    if (!(scans >= 0 && seconds >= 0)) throw new RangeError('A limit is a number from 0 up.');
    const cycles = Math.ceil(Math.round(seconds * 1e9) / this.session.cycleNs);
    if (this.player) return this.player.play({ scans, cycles });
    const stopAtLimit = this.options.realtime ?? false;
    return this.session.advance({ scans, cycles, untilJobEnds, stopAtLimit });
  }

  /** Runs some scans, whether or not the job ends among them. */
  step(scans = 1): Promise<RunResult> {
    return this.run({ scans, untilJobEnds: false });
  }

  /**
   * Ends the ST, turns the generator off, makes the outputs safe and brakes along the path. Given
   * a `fault`, the run reports it and ends with that status.
   */
  stop(fault?: Diagnostic): Promise<RunResult> {
    return this.session.stop(fault);
  }

  /** Starts a job between two cycles. No other job may be running. */
  startJob(path: string): Promise<void> {
    return this.session.startJob(path);
  }

  /** Reads a variable by its ST path, in any letter case. */
  async read(name: string): Promise<Value> {
    return (await this.snapshot([name])).values[0] ?? null;
  }

  /** Reads variables and the machine's state, all from one cycle. */
  snapshot(names: readonly string[] = []): Promise<Snapshot> {
    return this.session.variables.read(names);
  }

  /** Like `snapshot`, with the bytes of the variables in place of their values. */
  readBytes(names: readonly string[]): Promise<ByteSnapshot> {
    return this.session.variables.readBytes(names);
  }

  /** Whether the machine and a job are running, and the NC block that each channel is at. */
  inspect(): Promise<Inspection> {
    return this.session.inspect();
  }

  /**
   * The Z of the simulated workpiece's surface at each pair of X and Y, or -Infinity where there is
   * no material. Many points are answered over several cycles.
   */
  heights(points: Float64Array): Promise<Float64Array> {
    return this.session.heights(points);
  }

  /** Writes variables between two cycles: all of them, or none. */
  write(values: Assignments): Promise<void> {
    return this.session.variables.write(values);
  }

  /** Holds variables at values: they are written before and after the tasks of each cycle. */
  force(values: Assignments): Promise<void> {
    const { variables } = this.session;
    return variables.updateForces((forces) => ({
      ...variables.without(forces, Object.keys(values)),
      ...values,
    }));
  }

  /** Ends the forces on some variables, or on all. They keep their values until next written. */
  release(names?: readonly string[]): Promise<void> {
    const { variables } = this.session;
    return variables.updateForces((forces) => (names ? variables.without(forces, names) : {}));
  }

  /** Calls `listener` with a snapshot of every so many cycles. Returns the function that ends it. */
  async subscribe(
    names: readonly string[],
    listener: (snapshot: Snapshot) => void,
    { everyCycles = 1 } = {},
  ): Promise<() => Promise<void>> {
    if (!Number.isInteger(everyCycles) || everyCycles < 1) {
      throw new RangeError('everyCycles is a whole number from 1 up.');
    }
    return this.session.variables.subscribe({ names, listener, everyCycles });
  }

  /**
   * An online change: compiles the sources on another thread and swaps them in between two cycles.
   * If the diagnostics hold an error, nothing has changed.
   */
  change(sources: Sources): Promise<Diagnostic[]> {
    return this.session.change(sources);
  }

  /** Lets `guard` refuse each online change, by throwing a VariableError. */
  guardChanges(guard: (next: SymbolTable) => void): void {
    this.session.variables.guards.push(guard);
  }

  /** Stops a run that is under way, saves the retained data, closes the files and ends the thread. */
  close(): Promise<void> {
    return (this.closed ??= this.shutDown());
  }

  private async open(): Promise<void> {
    const { job, retain, replay, trace } = this.options;
    const { session, report } = this;
    await session.begin();
    // A fault in an initial value has stopped the machine, and must cost no retained data.
    const stopped = hasErrors(this.diagnostics);
    if (retain !== undefined && !stopped)
      this.retainer = await Retainer.open(retain, session.variables, report);
    if (trace) {
      const { path, watch = [] } = trace;
      this.trace = new TraceFile(path, watch, report);
      await this.subscribe(watch, this.trace.row);
    }
    if (replay) this.player = new Player(replay, session, job, this.jobFiles, report);
    else if (job !== undefined && !stopped) await this.startJob(job);
  }

  private async shutDown(): Promise<void> {
    try {
      if (this.session.isRunning) await this.stop();
    } finally {
      await this.retainer?.close();
      await this.player?.close();
      this.trace?.close();
      this.recorder?.close();
      await this.session.close();
      this.jobFiles?.remove();
    }
  }

  private readonly report = (given: Diagnostic): void => {
    const diagnostic = this.jobFiles?.asRecorded(given) ?? given;
    if (diagnostic.severity === 'error' || this.diagnostics.length < MOST_DIAGNOSTICS) {
      this.diagnostics.push(diagnostic);
    }
    this.options.onDiagnostic?.(diagnostic);
  };
}

function checkWatchable(symbols: SymbolTable, names: readonly string[]): void {
  for (const name of names) {
    const { type } = resolvePath(symbols, name);
    if (isScalar(type)) continue;
    const message = `'${name}' (${typeName(symbols, type)}) does not fit one column of a trace.`;
    throw new VariableError(message, 'Watch its members or elements one by one.');
  }
}
