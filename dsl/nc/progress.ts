// Finds the loops that never move. One that waits for the PLC or for another channel is in order.
import { type Block, DOWN, type Pose } from '../blocks/blocks.js';
import type { ChannelHost, Pause } from '../blocks/decoder.js';
import { figure } from '../source/figures.js';
import { samePose } from './geometry/frames.js';
import { Problem } from './problem.js';
import type { ParsedBlock } from './syntax/tree.js';

/** More would hold up the scan for seconds. */
const MOST_IDLE_BLOCKS = 2_000_000;
const MOST_STILL_COMMANDS = 100_000;
/** The first pass of a `$WHILE` to be watched. Most loops have moved or ended by then. */
const FIRST_WATCHED_PASS = 16;

const ENDING_HINT = 'Check that the loop ends. To wait for the PLC, test a V.E variable.';

/** One pass of a loop. If it writes nothing that it goes by, each later pass is the same. */
interface Pass {
  /** The call that the loop runs in, and the loop's offset there. */
  readonly call: object;
  readonly offset: number;
  readonly consulted: Set<string>;
  readonly written: Set<string>;
  /** It gave the channel something to do. */
  commands: boolean;
  /** It dwelt, stopped or gave the PLC a function. */
  waits: boolean;
}

function goesNowhere(block: Block, from: Pose): boolean {
  return (block.kind === 'line' || block.kind === 'rapid') && samePose(block.to, from, 0);
}

export class Progress {
  /** Blocks read since the channel was last given anything to do. */
  idleBlocks = 0;
  /** Reads of anything but the job's own variables. */
  outsideReads = 0;

  private moves = 0;
  private movesBeforeLoop = 0;
  private loopWaits = false;
  /** Commands and waits since the last move, dwell or word from outside. */
  private stillCommands = 0;
  private stillPasses = 0;
  private nextWatched = FIRST_WATCHED_PASS;
  private pass: Pass | undefined;
  private onlyAssigns = false;

  constructor(
    private readonly host: ChannelHost,
    private readonly warn: (problem: Problem) => void,
  ) {}

  /** The block that is about to run. */
  begins({ statement, skippable }: ParsedBlock): void {
    if (!this.pass) return;
    if (skippable || statement.kind === 'macros') this.pass = undefined;
    this.onlyAssigns =
      statement.kind === 'items' && statement.items.every(({ kind }) => kind === 'assignment');
  }

  reads(name: string): void {
    if (!this.onlyAssigns) this.pass?.consulted.add(name);
  }

  writes(name: string): void {
    this.pass?.written.add(name);
  }

  /** The job looks at the PLC or the machine. In a dry run there is no PLC to answer. */
  readsOutside(): void {
    this.outsideReads++;
    this.pass = undefined;
    if (!this.host.dryRun) this.stillCommands = 0;
  }

  /** What the channel is given, in a block that began at `from`. */
  gives(item: Block | Pause, from: Pose): void {
    if (item.kind !== 'sync' && item.kind !== 'waitJob' && goesNowhere(item, from)) {
      this.stillCommands++;
      return;
    }
    this.idleBlocks = 0;
    if ('to' in item && typeof item.to !== 'number') this.moves++;
    else if (item.kind !== 'waitSignal' && item.kind !== 'waitJob') return this.givesCommand(item);
    this.stillCommands = this.stillPasses = 0;
    this.nextWatched = FIRST_WATCHED_PASS;
    this.pass = undefined;
  }

  /** Before each call and each new pass of a loop. */
  check(): void {
    if (this.idleBlocks > MOST_IDLE_BLOCKS) {
      const message = `The program has run ${figure(MOST_IDLE_BLOCKS)} blocks without any motion or command.`;
      throw new Problem('nc-endless', message, undefined, ENDING_HINT);
    }
    // The other channels can rest for as long as the down channel works.
    if (this.stillCommands > MOST_STILL_COMMANDS && this.host.channel === DOWN) {
      const message = `The program has given ${figure(MOST_STILL_COMMANDS)} commands without any motion.`;
      const hint =
        this.host.dryRun && this.outsideReads > 0
          ? 'A dry run has no PLC: give the value that the loop waits for with --set.'
          : ENDING_HINT;
      throw new Problem('nc-endless', message, undefined, hint);
    }
  }

  /** At the end of each pass of a `$WHILE`. Watching takes time, so it is done ever more seldom. */
  repeats(call: object, offset: number): void {
    const { pass } = this;
    if (pass?.call === call && pass.offset === offset) {
      this.pass = undefined;
      const repeatsItself = ![...pass.written].some((name) => pass.consulted.has(name));
      const matters = this.host.channel === DOWN || !pass.commands;
      if (repeatsItself && matters) this.reportEndless(pass.waits, ENDING_HINT);
    }
    if (++this.stillPasses < this.nextWatched) return;
    this.nextWatched *= 2;
    const [consulted, written] = [new Set<string>(), new Set<string>()];
    this.pass = { call, offset, consulted, written, commands: false, waits: false };
  }

  beginsRealTimeLoop(): void {
    this.movesBeforeLoop = this.moves;
    this.loopWaits = false;
  }

  /** `forEver`: the loop's flag is TRUE, and nothing can change it. */
  endsRealTimeLoop(forEver: boolean): void {
    if (this.moves > this.movesBeforeLoop || this.host.channel !== DOWN) return;
    const hint = 'Put a move in the loop, and let an #RT CYCLE take its flag from a V.E variable.';
    if (forEver) return this.reportEndless(this.loopWaits, hint);
    const message = 'This loop never moves: the channel stands still while its flag is TRUE.';
    this.warn(new Problem('nc-endless', message));
  }

  private givesCommand(item: Block | Pause): void {
    const dwells = item.kind === 'dwell' && item.seconds > 0;
    const waits = dwells || item.kind === 'function' || item.kind === 'stop';
    this.stillCommands = dwells && !this.host.dryRun ? 0 : this.stillCommands + 1;
    this.loopWaits ||= waits;
    if (!this.pass) return;
    this.pass.commands = true;
    this.pass.waits ||= waits;
  }

  /** A job may keep itself alive for the PLC's sake, with a loop that waits. */
  private reportEndless(waits: boolean, hint: string): void {
    const message = 'This loop never moves, and nothing in it can end it.';
    const problem = new Problem('nc-endless', message, undefined, hint);
    if (!waits || this.host.dryRun) throw problem;
    this.warn(problem);
  }
}
