import {
  AXIS_NAMES,
  type MachineSettings,
  type Runtime,
  type Snapshot,
  typeOfVariable,
} from '../../runtime/index.js';
import { History } from './history.js';
import { Refusal } from './refusal.js';
import { gapIsVisible } from '../observe/standard.js';
import { instancesOf, typeIfThere } from '../observe/variables.js';
import { pressOrLathe } from '../observe/work/workshop.js';

const MOST_PROBES = 8;

/** What the scope starts with when nothing is watched. */
export function usualProbes({ job, symbols }: Runtime, settings: MachineSettings) {
  const { gap, fieldbus, externalMotion } = settings;
  const ofFirst = (block: string, member: string) =>
    (instancesOf(symbols)[block] ?? []).slice(0, 1).map((instance) => `${instance}.${member}`);
  if (pressOrLathe(job) === 'press') return ['X', 'Y', ...ofFirst('PUNCHPRESS', 'Ram')];
  if (pressOrLathe(job) === 'lathe') return ['Z', 'X', ...ofFirst('LATHECONTROL', 'SpindleRpm')];
  if (gap && gapIsVisible(symbols)) return ['Z', 'gap.volts', 'gapModel.debris'];
  if (job === undefined && !externalMotion) return [];
  return fieldbus && gapIsVisible(symbols) ? ['Z', 'gap.volts'] : ['X', 'Y', 'Z'];
}

/** The variables on the scope, each recorded in every cycle. All pages share them. */
export class Probes {
  histories: ReadonlyMap<string, History> = new Map();
  private unsubscribe: (() => Promise<void>) | undefined;
  private arranging: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly runtime: Runtime,
    readonly cycleSeconds: number,
  ) {}

  /** Puts a variable or an axis on the scope, or takes it off. */
  set(name: string, on: boolean): Promise<void> {
    const done = this.arranging.then(() => this.setNow(name.trim(), on));
    this.arranging = done.catch(() => undefined);
    return done;
  }

  private async setNow(name: string, on: boolean): Promise<void> {
    const others = [...this.histories].filter(
      ([each]) => each.toLowerCase() !== name.toLowerCase(),
    );
    if (!on) return this.record(new Map(others));
    if (others.length < this.histories.size) return;
    if (others.length >= MOST_PROBES) {
      throw new Refusal(`The scope holds ${MOST_PROBES} variables. Take one off first.`);
    }
    if (this.axisOf(name) < 0) {
      const { kind } = typeOfVariable(this.runtime.symbols, name);
      if (kind !== 'elementary' && kind !== 'enum') {
        throw new Refusal(`'${name}' is not one number. Choose a member or an element of it.`);
      }
    }
    return this.record(new Map([...others, [name, new History()]]));
  }

  private axisOf(name: string): number {
    if (typeIfThere(this.runtime.symbols, name)) return -1;
    return AXIS_NAMES.findIndex((axis) => axis === name.toUpperCase());
  }

  /** The new subscription begins before the old one ends, so that no cycle is missed. */
  private async record(histories: ReadonlyMap<string, History>): Promise<void> {
    // An online change can have taken a variable away.
    const names = [...histories.keys()].filter((name) => typeIfThere(this.runtime.symbols, name));
    const sources = [...histories].map(([name, history]) => ({
      history,
      axis: this.axisOf(name),
      index: names.indexOf(name),
    }));
    const take = ({ seconds, axes, values }: Snapshot) => {
      const cycle = Math.round(seconds / this.cycleSeconds);
      for (const { history, axis, index } of sources) {
        history.put(cycle, Number((axis < 0 ? values[index] : axes[axis]) ?? NaN));
      }
    };
    const previous = this.unsubscribe;
    this.unsubscribe = await this.runtime.subscribe(names, take);
    this.histories = histories;
    await previous?.();
  }
}
