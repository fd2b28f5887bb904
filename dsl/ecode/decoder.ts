// The E-code decoder. Each step calls a process macro, so the codes themselves are all in ST.
import type { ChannelHost, Decoder } from '../blocks/decoder.js';
import {
  checkArguments,
  findMacro,
  inputNamed,
  type MacroArgument,
  type MacroCall,
  type MacroRunner,
  type Macros,
  type MacroSignature,
  type MacroSteps,
  titleOf,
} from '../blocks/macros.js';
import { warning } from '../source/diagnostic.js';
import { findSubprogram, readSteps } from './read.js';
import { COLUMN, type Step } from './step.js';

class EcodeJob {
  /** Each file is read once, so what runs is what was checked. */
  private readonly programs = new Map<string, MacroCall[]>();
  private readonly subprograms = new Map<number, string>();

  constructor(
    private readonly host: ChannelHost,
    private readonly macros: Macros,
  ) {}

  callsOf(path: string): MacroCall[] {
    const calls =
      this.programs.get(path) ??
      readSteps(path, (doubt) => this.host.warn(doubt)).map((step) => this.callOf(step));
    this.programs.set(path, calls);
    return calls;
  }

  *run(path: string, runner: MacroRunner): MacroSteps {
    for (const call of this.callsOf(path)) {
      yield* runner.run({ ...call, subprogram: (number) => this.call(number, call, runner) });
    }
  }

  private *call(number: number, { location }: MacroCall, runner: MacroRunner): MacroSteps {
    const path =
      this.subprograms.get(number) ?? findSubprogram(number, this.host.libraryFolders, location);
    this.subprograms.set(number, path);
    for (const call of this.callsOf(path)) yield* runner.run(call);
  }

  private callOf({ macro: name, words, location }: Step): MacroCall {
    const macro = findMacro(this.macros.signatures, name, location);
    const used = words.filter((word) => !this.isSpare(macro, word));
    return { macro, values: checkArguments(macro, used, location), location };
  }

  /** A table has its columns in every row, whether or not the code uses them. */
  private isSpare(macro: MacroSignature, { name, value, location }: MacroArgument): boolean {
    if (inputNamed(macro, name) || !COLUMN.test(name)) return false;
    if (/^PLANE$/i.test(name)) return /^(0|XY)$/i.test(String(value));
    if (value === 0) return true;
    if (macro.code === undefined || typeof value !== 'number') return false;
    const message = `${titleOf(macro)} does not use ${name}, so ${value} has no effect.`;
    this.host.warn(warning('ecode-unused', location, message));
    return true;
  }
}

/** The whole job is rehearsed first, so that a mistake anywhere is found before anything moves. */
export function* decodeEcodeFile(path: string, host: ChannelHost, macros: Macros): Decoder {
  const job = new EcodeJob(host, macros);
  yield* job.run(path, macros.open('rehearsal'));
  yield* job.run(path, macros.open('run'));
  const line = job.callsOf(path).at(-1)?.location.line ?? 1;
  yield { kind: 'end', origin: { file: path, line } };
}
