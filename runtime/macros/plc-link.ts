// The PLC's variables as a macro reaches them, and the global `macroLink` in stdlib/machine.
import type { PlcVariables } from '../../dsl/blocks/decoder.js';
import { didYouMean } from '../../dsl/source/nearest.js';
import { Refusal } from './refusal.js';

/** As `MacroMode` numbers them. */
export const Mode = { eroding: 0, lapping: 1, travelling: 2, probing: 3 } as const;

export class PlcLink {
  /** `sinker plan` has no PLC, only the variables that it was given. */
  readonly hasPlc: boolean;
  private readonly given: ReadonlySet<string>;

  constructor(
    private readonly variables: PlcVariables,
    private readonly rehearsal: boolean,
  ) {
    this.given = new Set(variables.names().map((name) => name.toUpperCase()));
    this.hasPlc = this.given.has('MACROLINK');
  }

  /** `otherwise` is the value with no PLC. */
  read(name: string, otherwise = 0): number {
    if (!this.hasPlc && !this.given.has(name.toUpperCase())) return otherwise;
    const value = this.variables.read(name);
    if (typeof value === 'number') return value;
    const hint = didYouMean(name, this.variables.names());
    throw new Refusal(`The PLC has no numeric variable '${name}'.`, hint);
  }

  write(name: string, value: number): undefined {
    if (!this.hasPlc || this.rehearsal) return;
    const reason = this.variables.write(name, value);
    if (reason !== undefined) throw new Refusal(`The macro cannot write '${name}'. ${reason}`);
  }
}
