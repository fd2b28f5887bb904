// Checks the arguments of `sinker tune`, and turns them into values.
import { didYouMean } from '../../dsl/source/nearest.js';
import { assignments, checkInputs, durationNs, wholeNumber } from '../arguments.js';
import { UsageError } from '../command.js';
import type { TuneArguments } from './parameters.js';

const DEFAULT_SEEDS = 3;
const DEFAULT_LIMIT_NS = 4 * 3600e9;

/** What every run measures, each with its unit. All but the first need a workpiece. */
export const MEASURES: ReadonlyMap<string, string> = new Map([
  ['time', 's'],
  ['wear', 'mm'],
  ['roughness', 'um'],
  ['shorts', ''],
]);

function atLeastOne(flag: string, text: string | undefined, most: number): number | undefined {
  const number = wholeNumber(flag, text, most);
  if (number === 0) throw new UsageError(`--${flag} must be at least 1.`);
  return number;
}

function rankOf({ rank = 'time', print = [] }: TuneArguments): string {
  const known = [...MEASURES.keys(), ...print];
  const found = known.find((name) => name.toLowerCase() === rank.toLowerCase());
  if (found !== undefined) return found;
  const hint = didYouMean(rank, known) ?? `For a variable, add --print ${rank}`;
  throw new UsageError(`--rank takes ${known.join(', ')}, not '${rank}'.`, hint);
}

export function readArguments(args: TuneArguments) {
  checkInputs(args);
  if (args.csv !== undefined && !/\.csv$/i.test(args.csv)) {
    throw new UsageError(`--csv takes a file that ends in .csv, not '${args.csv}'.`);
  }
  if (args.report !== undefined && !/\.html?$/i.test(args.report)) {
    throw new UsageError(`--report takes a file that ends in .html, not '${args.report}'.`);
  }
  const vary = assignments('vary', args.vary);
  const set = assignments('set', args.set);
  const names = [...vary, ...set].map(([name]) => name.toLowerCase());
  const twice = vary.find(([name], at) => names.lastIndexOf(name.toLowerCase()) !== at);
  if (twice) {
    const hint = 'Give all its values in one --vary, with commas between them.';
    throw new UsageError(`'${twice[0]}' is given more than once.`, hint);
  }
  const seeds = atLeastOne('seeds', args.seeds, 1000) ?? DEFAULT_SEEDS;
  return {
    vary,
    set,
    rankBy: rankOf(args),
    seeds: Array.from({ length: seeds }, (_, index) => index + 1),
    threads: atLeastOne('threads', args.threads, 1024),
    limitSeconds: (durationNs('for', args.for) ?? DEFAULT_LIMIT_NS) / 1e9,
  };
}
