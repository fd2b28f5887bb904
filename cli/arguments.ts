// Turns the texts of options that several commands have into values.
import { statSync } from 'node:fs';
import { hintForText } from '../dsl/source/decimal-comma.js';
import { isJobFile, isSourceFile, parseDurationNs } from '../runtime/index.js';
import { requirePaths, UsageError } from './command.js';
import { shellWord } from './words.js';

export function wholeNumber(
  flag: string,
  text: string | undefined,
  most: number,
): number | undefined {
  if (text === undefined) return undefined;
  const number = /^\d[\d_]*(e\d+)?$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;
  if (number <= most) return number;
  throw new UsageError(`--${flag} takes a whole number from 0 to ${most}, not '${text}'.`);
}

export function durationNs(flag: string, text: string | undefined): number | undefined {
  const ns = text === undefined ? undefined : parseDurationNs(text);
  if (text === undefined || ns !== undefined) return ns;
  throw new UsageError(
    `--${flag} takes a time with its unit, not '${text}'.`,
    hintForText(text, 'Write it as 250us, 10s or T#1m.'),
  );
}

/** Each NAME=VALUE as a pair. */
export function assignments(flag: string, texts: readonly string[] = []): [string, string][] {
  return texts.map((text) => {
    const [, name, value = ''] = /^(.+?):?=(.*)$/s.exec(text) ?? [];
    if (name !== undefined) return [name.trim(), value];
    throw new UsageError(
      `--${flag} takes NAME=VALUE, not '${text}'.`,
      `For example: --${flag} main.speed=2.5`,
    );
  });
}

/** Gives the paths that the command reads. */
export function checkInputs(args: { paths: string[]; job?: string; replay?: string }): string[] {
  const inputs = [...args.paths, args.job, args.replay].filter((path) => path !== undefined);
  requirePaths(inputs);
  const job = args.paths.find(isJobFile);
  if (job !== undefined)
    throw new UsageError(`'${job}' is a job.`, `Write --job ${shellWord(job)}`);
  if (args.job !== undefined && (isSourceFile(args.job) || statSync(args.job).isDirectory())) {
    throw new UsageError(`--job takes an NC program, which '${args.job}' is not.`);
  }
  return inputs;
}
