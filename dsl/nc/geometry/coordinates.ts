// Where the decoder takes its channel to be, and the offsets between the program and the machine.
import type { Command, Frame, Pose } from '../../blocks/blocks.js';
import { fromMachine, MACHINE, nested, samePose, toMachine, ZERO } from './frames.js';

/** One level of `#CS`: three lengths and three angles, relative to the level below. */
export interface System {
  readonly name: string;
  readonly values: Pose;
}

/** G54 to G59. */
export const WORK_OFFSET_COUNT = 6;

/** The core's own rounding, in mm: far below anything that a program can mean. */
const ROUNDING = 1e-9;

export class Coordinates {
  /** By their number: 1 is G54. An offset that was never set is zero. */
  readonly workOffsets = new Map<number, Pose>();
  /** 0 for none. */
  workOffset = 1;
  readonly toolLengths = new Map<number, number>();
  toolLength = 0;
  /** Outermost first. The first `selected` are in force. */
  readonly systems: System[] = [];
  selected = 0;
  /** By `#CS DEF`, for a later `#CS ON`. */
  readonly definedSystems = new Map<string, Pose>();

  frame: Frame = MACHINE;
  programmed: Pose;
  private announced = JSON.stringify([MACHINE, []]);

  constructor(public machine: Pose) {
    this.programmed = machine;
  }

  moveTo(programmed: Pose): void {
    this.programmed = programmed;
    this.machine = toMachine(this.frame, programmed);
  }

  /** Keeps the programmed values where they still hold, so that `==` on them works. */
  placeAt(machine: Pose): void {
    if (samePose(machine, this.machine, ROUNDING)) return;
    this.machine = machine;
    this.programmed = fromMachine(this.frame, machine);
  }

  /** The block that selects the present coordinates again, after a macro has selected its own. */
  restated(): Command {
    this.announced = '';
    return this.update() as Command;
  }

  /** Call after changing an offset or a system. Returns the block to emit, if anything changed. */
  update(): Command | undefined {
    const [x, y, z, a, b, c] = this.workOffsets.get(this.workOffset) ?? ZERO;
    let frame: Frame = { ...MACHINE, origin: [x, y, z + this.toolLength, a, b, c] };
    const systems = [];
    for (const { name, values } of this.systems.slice(0, this.selected)) {
      frame = nested(frame, values);
      systems.push({ name, frame });
    }
    const text = JSON.stringify([frame, systems]);
    if (text === this.announced) return undefined;
    this.announced = text;
    this.frame = frame;
    this.programmed = fromMachine(frame, this.machine);
    return { kind: 'frame', frame, systems };
  }
}
