import { AXIS_NAMES } from '../../../dsl/blocks/blocks.js';
import { type Diagnostic, hasErrors, warning } from '../../../dsl/source/diagnostic.js';
import { reasonOf, wholeFile } from '../../../dsl/source/file-error.js';
import { sinkerVersion } from '../../project/version.js';
import type { RunResult, Session } from '../session.js';
import type { Goal, ClockEvent } from '../thread/protocol.js';
import { type End, type Entry, fileDigest, loadValue, mapValues } from './format.js';
import type { JobFiles } from './job-files.js';
import { readLines, type Recording, unusable } from './recording.js';

/** Drives a session in virtual time so that all comes to it just where it came in a recorded run. */
export class Player {
  private readonly lines: ReturnType<typeof readLines>;
  private next: (Entry & { line: number }) | undefined;
  private script: ClockEvent[] = [];
  private whole = false;
  private diverged = false;
  /** The stop came from the recording, and not from whoever watches the replay. */
  private recordedStop = false;

  constructor(
    private readonly recording: Recording,
    private readonly session: Session,
    /** Where the recorded job lies on this machine, if not where it did. */
    private job: string | undefined,
    private readonly files: JobFiles | undefined,
    private readonly warn: (diagnostic: Diagnostic) => void,
  ) {
    this.lines = readLines(recording);
    const { sinker } = recording.header;
    if (sinker !== sinkerVersion()) this.differs(`It was recorded with Sinker ${sinker}.`);
  }

  /** Plays on to the end of the recording, or to a limit that comes sooner. */
  async play(limit: Pick<Goal, 'scans' | 'cycles'>): Promise<RunResult> {
    let result = await this.advance({});
    let { wallSeconds } = result;
    const lastScan = result.scans + limit.scans;
    const lastCycle = this.session.cyclesAt(result) + limit.cycles;
    while (result.status !== 'fault' && result.status !== 'stopped') {
      const entry = await this.peek();
      if (!entry) break;
      if (entry.scans <= result.scans) {
        this.next = undefined;
        result = (await this.apply(entry)) ?? result;
        if (entry.event === 'end') this.compare(entry, result);
        continue;
      }
      const scans = Math.min(entry.scans, lastScan) - result.scans;
      const cycles = lastCycle - this.session.cyclesAt(result);
      if (scans <= 0 || cycles <= 0) break;
      result = await this.advance({ scans, cycles });
      wallSeconds += result.wallSeconds;
    }
    const halted = result.status === 'fault' || result.status === 'stopped';
    if (halted && (this.recordedStop || !this.session.stopping)) await this.compareHalt(result);
    return { ...result, wallSeconds };
  }

  async close(): Promise<void> {
    await this.lines.return();
  }

  private async peek() {
    while (!this.next) {
      const { done, value } = await this.lines.next();
      if (done) {
        const message = 'The recording is cut short. It was replayed as far as it goes.';
        if (!this.whole)
          this.warn(warning('recording-cut', wholeFile(this.recording.path), message));
        this.whole = true;
        return undefined;
      }
      if (value.event === 'file') continue;
      if (value.event !== 'alive') this.whole = value.event === 'end';
      if ('at' in value) this.script.push(value);
      else this.next = value;
    }
    return this.next;
  }

  private advance(goal: Partial<Goal>): Promise<RunResult> {
    const script = this.script.splice(0);
    return this.session.advance({
      scans: 0,
      cycles: 0,
      untilJobEnds: true,
      stopAtLimit: false,
      script,
      ...goal,
    });
  }

  /** Returns a result if the entry ended the run. */
  private async apply(entry: Entry & { line: number }): Promise<RunResult | undefined> {
    if (entry.event === 'stop') {
      this.recordedStop = !this.session.stopping;
      return this.session.stop(entry.fault);
    }
    if (entry.event === 'end') {
      const braked = entry.status === 'limit' && this.recording.header.realtime;
      return braked ? this.advance({ stopAtLimit: true }) : undefined;
    }
    try {
      await this.act(entry);
      return undefined;
    } catch (cause) {
      if (this.session.stopping) return this.session.stop();
      throw unusable(
        this.recording.path,
        entry.line,
        `This line cannot be replayed: ${reasonOf(cause)}`,
      );
    }
  }

  private async act(entry: Entry): Promise<void> {
    const { session } = this;
    switch (entry.event) {
      case 'write':
        return session.variables.write(mapValues(entry.values, loadValue));
      case 'forces':
        return session.variables.updateForces(() => mapValues(entry.values, loadValue));
      case 'job': {
        const path = this.job ?? this.files?.jobAt(entry.path) ?? entry.path;
        this.job = undefined;
        if (fileDigest(path) !== entry.sha256) this.differs(`'${path}' is not the recorded job.`);
        return session.startJob(path);
      }
      case 'change':
        if (hasErrors(await session.change(entry.sources)))
          throw new Error('the change is refused.');
        return;
      case 'alive':
        return;
      default:
        throw new Error('its event is unknown.');
    }
  }

  /** The replay has halted for good, so the recorded run must have, at the same scan. */
  private async compareHalt(result: RunResult): Promise<void> {
    for (let entry = await this.peek(); entry; entry = await this.peek()) {
      if (entry.scans > result.scans) return this.diverge(entry.line, 'it went on', result);
      this.next = undefined;
      if (entry.event === 'end' && (entry.status === 'fault' || entry.status === 'stopped')) {
        return this.compare(entry, result);
      }
    }
  }

  private compare(end: End & { line: number }, result: RunResult): void {
    if (this.session.stopping && !this.recordedStop) return;
    const { status, seconds = result.seconds, axes = result.axes } = end;
    const apart = axes.findIndex((position, axis) => position !== result.axes[axis]);
    // A run in steps ends at a limit even where its job is done.
    if (status !== 'limit' && status !== result.status) {
      this.diverge(end.line, `its status was '${status}'`, result);
    } else if (seconds !== result.seconds) {
      this.diverge(end.line, `its time was ${seconds} s, not ${result.seconds} s`, result);
    } else if (apart >= 0) {
      const how = `${AXIS_NAMES[apart]} was ${axes[apart]}, not ${result.axes[apart]}`;
      this.diverge(end.line, how, result);
    }
  }

  private diverge(line: number, how: string, { scans }: RunResult): void {
    if (this.diverged) return;
    this.diverged = true;
    const where = { file: this.recording.path, line, column: 1, sourceLine: '' };
    const message = `The replay differs from the recorded run: at scan ${scans} ${how}.`;
    const hint = 'Replay it with the same NC files and the same version of Sinker.';
    this.warn(warning('recording-differs', where, message, hint));
  }

  private differs(reason: string): void {
    const message = `The replay may differ from the recorded run. ${reason}`;
    this.warn(warning('recording-differs', wholeFile(this.recording.path), message));
  }
}
