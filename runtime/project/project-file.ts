import { parse, TomlError } from 'smol-toml';
import * as z from 'zod';
import { DECIMAL_POINT_HINT, hintForText } from '../../dsl/source/decimal-comma.js';
import { type Diagnostic, error, hasErrors, type Location } from '../../dsl/source/diagnostic.js';
import { beyondLineLimits } from '../../dsl/source/line-limits.js';
import { didYouMean } from '../../dsl/source/nearest.js';
import type { SourceFile } from '../../dsl/source/source-file.js';
import { namesake, strictToml } from '../../dsl/source/toml.js';
import { type ProjectKeys, projectSchema } from './schema.js';
import type { MachineSettings } from './settings.js';
import { idleGapTables, settingsOf } from './settings-of.js';
import { formOf, respelt } from './spelling.js';
import { decimalCommas } from './toml-commas.js';
import { type KeyPath, TomlLocator } from './toml-locator.js';

export interface ProjectFile {
  readonly keys: ProjectKeys;
  readonly settings: Omit<MachineSettings, 'libraryFolders'>;
  locate(path: KeyPath): Location;
}

const LIMITS = { longest: 16_384, most: 50_000 };
const DEEPEST = 100;
const MOST_UNKNOWN_KEYS = 100;

/** Reads the text of a sinker.toml. Every mistake in it gets a diagnostic. */
export function parseProjectFile(source: SourceFile): {
  file?: ProjectFile;
  diagnostics: Diagnostic[];
} {
  const beyond = beyondLineLimits(source, 'project-syntax', LIMITS);
  if (beyond) return { diagnostics: [beyond] };
  let document: unknown;
  try {
    document = respelt(parse(strictToml(source.text), { maxDepth: DEEPEST }), projectSchema);
  } catch (cause) {
    if (!(cause instanceof TomlError)) throw cause;
    return { diagnostics: [syntaxError(source, cause)] };
  }
  const locator = new TomlLocator(source);
  const commas = decimalCommas(source, document, locator);
  if (hasErrors(commas)) return { diagnostics: commas };
  const result = projectSchema.safeParse(document, { error: wording });
  if (result.success) {
    const keys = result.data;
    const locate = (path: KeyPath) => locator.locate(path);
    const file = { keys, settings: settingsOf(keys, locator), locate };
    return { file, diagnostics: [...commas, ...idleGapTables(keys, locator)] };
  }
  const diagnostics = result.error.issues.flatMap((issue) =>
    issue.code === 'unrecognized_keys'
      ? issue.keys.slice(0, MOST_UNKNOWN_KEYS).map((key) => unknownKey(issue.path, key, locator))
      : wrongValue(issue, source, locator),
  );
  return { diagnostics: diagnostics.sort((a, b) => a.line - b.line || a.column - b.column) };
}

/** Habits from other formats, each with the TOML for it. */
const SYNTAX_HINTS: readonly (readonly [RegExp, string])[] = [
  [/[“”‘’„]/, 'Use straight quotes: "text".'],
  [/^\s*(;|\/\/)|\s(;|\/\/)/, 'A comment starts with #.'],
  [/"[^"]*\\/, 'Write paths with forward slashes: "jobs/cavity.nc".'],
  [/^\s*\w+\s*:/, 'Write key = value.'],
  [/=\s*[-+−]?[\d_]+,\d|\d,0\d/, DECIMAL_POINT_HINT],
  [/=\s*-?\.\d|=\s*-?\d+\.\s*(#|$)/, 'A decimal point needs a digit on both sides, as in 0.5.'],
  [/=\s*[^\s"'[{]*[a-zµ]/i, 'Text and durations need quotes, as in "1ms". Numbers take no unit.'],
];

function syntaxError(source: SourceFile, { message, line, column }: TomlError): Diagnostic {
  const reason = message.includes('excessively nested')
    ? `lists and tables nest at most ${DEEPEST} deep`
    : message.split('\n')[0]?.replace('Invalid TOML document: ', '');
  const sourceLine = source.lineText(line);
  const hint = reason?.includes('redefine')
    ? 'Give each key and each [table] once.'
    : SYNTAX_HINTS.find(([habit]) => habit.test(sourceLine))?.[1];
  const where = { file: source.path, line, column, sourceLine };
  return error('project-syntax', where, `This is not valid TOML: ${reason}.`, hint);
}

const KINDS: Readonly<Record<string, string>> = {
  array: 'a list in [brackets]',
  boolean: 'true or false',
  int: 'a whole number',
  number: 'a number, with no quotes',
  object: 'a table',
  record: 'a table',
  string: 'a text in quotes',
  tuple: 'a list in [brackets]',
};

/** What is wrong with a value, worded to follow the name of its key. */
function wording(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return 'is missing';
  const items = Array.isArray(issue.input);
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${KINDS[issue.expected] ?? issue.expected}`;
    case 'invalid_value':
      return `must be ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}`;
    case 'too_small':
      if (items) return `needs at least ${issue.minimum} in its list`;
      return `must be ${issue.inclusive ? 'at least' : 'greater than'} ${issue.minimum}`;
    case 'too_big':
      if (items) return `takes at most ${issue.maximum} in its list`;
      return `must be ${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`;
    default:
      return undefined;
  }
}

function dotted(path: KeyPath): string {
  return path.filter((step) => typeof step === 'string').join('.');
}

/** A message that starts with a capital is a sentence already. */
function sentence({ path, message }: z.core.$ZodIssue): string {
  return /^[A-Z[]/.test(message) ? message : `'${dotted(path)}' ${message}.`;
}

function wrongValue(issue: z.core.$ZodIssue, { text }: SourceFile, locator: TomlLocator) {
  const { start, end } = locator.extentOf(issue.path) ?? { start: 0, end: 0 };
  const written = text.slice(start, end);
  const hint = /^["']/.test(written) ? hintForText(written) : undefined;
  return error('project-value', locator.locate(issue.path), sentence(issue), hint);
}

/** The keys that each table takes, by the table's dotted name. */
function knownKeys(schema: unknown, table: readonly string[] = []): [string, string[]][] {
  const form = formOf(schema);
  if (form instanceof z.ZodArray) return knownKeys(form.element, table);
  if (!(form instanceof z.ZodObject)) return [];
  const inner = Object.entries(form.shape).flatMap(([key, value]) =>
    knownKeys(value, [...table, key]),
  );
  return [[table.join('.'), Object.keys(form.shape)], ...inner];
}

function unknownKey(table: KeyPath, key: string, locator: TomlLocator): Diagnostic {
  const where = locator.locate([...table, key], 'key');
  const tables = new Map(knownKeys(projectSchema));
  const keysHere = tables.get(dotted(table)) ?? [];
  const twin = namesake(key, keysHere);
  if (twin) return error('project-key', where, `'${twin}' is given twice, once as '${key}'.`);
  const home = [...tables].find(([, keys]) => namesake(key, keys))?.[0];
  let hint = didYouMean(key, keysHere) ?? `The keys here are ${keysHere.join(', ')}.`;
  if (home !== undefined) hint = `Move it ${home ? `under [${home}]` : 'above the first [table]'}.`;
  const within = table.length === 0 ? '' : ` in [${dotted(table)}]`;
  return error('project-key', where, `Unknown key '${key}'${within}.`, hint);
}
