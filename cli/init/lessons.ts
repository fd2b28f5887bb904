import { readdirSync } from 'node:fs';
import { packagePath } from '../../dsl/source/package-path.js';
import { UsageError } from '../command.js';

/** The folder of a lesson, given by its number or as `2-gap-servo`. */
export function lessonFolder(wanted: string): string {
  const names = readdirSync(packagePath('lessons'))
    .filter((name) => /^\d+-/.test(name))
    .sort();
  const found = names.find((name) => name === wanted || name.split('-')[0] === wanted);
  if (found !== undefined) return packagePath('lessons', found);
  throw new UsageError(
    `There is no lesson '${wanted}'.`,
    `Give the number of one of these: ${names.join(', ')}.`,
  );
}
