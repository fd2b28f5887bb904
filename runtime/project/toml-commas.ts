// Decimal commas in the lists of sinker.toml. Each list is held against the schema in both readings.
import * as z from 'zod';
import {
  doubtAbout,
  likeliest,
  readAsTwo,
  type Split,
  splitBySpacing,
  splitsIn,
} from '../../dsl/source/decimal-comma.js';
import { type Diagnostic, error, warning } from '../../dsl/source/diagnostic.js';
import type { SourceFile } from '../../dsl/source/source-file.js';
import { hasCommaInDigits } from '../../dsl/source/toml.js';
import { projectSchema } from './schema.js';
import { formOf } from './spelling.js';
import type { KeyPath, TomlLocator } from './toml-locator.js';

/** Of one list. Their choices double with each. */
const MOST_COMMAS_TRIED = 6;
const MOST_REPORTED = 20;

interface NumberList {
  readonly path: KeyPath;
  readonly values: readonly number[];
  /** Whether its table would take these values for its key. */
  takes(values: readonly number[]): boolean;
}

function isNumberList(value: unknown): value is number[] {
  return Array.isArray(value) && value.every((each) => typeof each === 'number');
}

function* numberLists(value: unknown, schema: unknown, path: KeyPath): Generator<NumberList> {
  const form = formOf(schema);
  if (form instanceof z.ZodArray && Array.isArray(value)) {
    for (const [at, item] of value.entries()) yield* numberLists(item, form.element, [...path, at]);
  }
  if (!(form instanceof z.ZodObject) || typeof value !== 'object' || value === null) return;
  for (const [key, inner] of Object.entries(value)) {
    const takes = (values: readonly number[]) => {
      const issues = (schema as z.ZodType).safeParse({ ...value, [key]: values }).error?.issues;
      return !issues?.some((issue) => issue.path[0] === key);
    };
    if (isNumberList(inner)) yield { path: [...path, key], values: inner, takes };
    else yield* numberLists(inner, form.shape[key], [...path, key]);
  }
}

/** Each choice of one or more splits, of which no two share a value. */
function choicesOf(splits: readonly Split[]): Split[][] {
  const choices: Split[][] = [[]];
  for (const split of splits.slice(0, MOST_COMMAS_TRIED)) {
    const apart = choices.filter((choice) => choice.at(-1)?.index !== split.index - 1);
    choices.push(...apart.map((choice) => [...choice, split]));
  }
  return choices.slice(1);
}

function joined(text: string, values: readonly number[], choice: readonly Split[]): number[] {
  return choice.reduceRight(
    (list, { index, start, end }) => {
      const size = Number(text.slice(start, end).replaceAll('_', '').replace(',', '.'));
      return list.toSpliced(index, 2, text[start - 1] === '-' ? -size : size);
    },
    [...values],
  );
}

function judge(source: SourceFile, list: NumberList, locator: TomlLocator) {
  const { text } = source;
  const extents = list.values.flatMap((_, at) => locator.extentOf([...list.path, at]) ?? []);
  const valid = choicesOf(splitsIn(text, extents)).filter((choice) =>
    list.takes(joined(text, list.values, choice)),
  );
  const [spaced] = splitBySpacing(text, extents);
  const number = spaced ?? likeliest(text, valid.flat());
  if (!number) return undefined;
  const where = source.span(number.start, number.end);
  const isAmbiguous = !spaced && list.takes(list.values);
  if (isAmbiguous) {
    const { message, hint } = readAsTwo(text, number);
    return warning('decimal-comma', where, message, hint);
  }
  const { message, hint } = doubtAbout(text, number);
  if (spaced) return error('decimal-comma', where, message, hint);
  const key = String(list.path.at(-1));
  const cause = `'${key}' cannot take these ${list.values.length} values: a decimal comma seems to have split a number.`;
  return error(
    'decimal-comma',
    where,
    cause,
    `Write ${text.slice(number.start, number.end).replace(',', '.')}, with a point.`,
  );
}

/** An error where the decimal reading is the likely one, and a warning where both are valid. */
export function decimalCommas(source: SourceFile, document: unknown, locator: TomlLocator) {
  const found: Diagnostic[] = [];
  if (!hasCommaInDigits(source.text)) return found;
  for (const list of numberLists(document, projectSchema, [])) {
    const diagnostic = judge(source, list, locator);
    const alike = found.filter(({ severity }) => severity === diagnostic?.severity);
    if (diagnostic && alike.length < MOST_REPORTED) found.push(diagnostic);
  }
  return found;
}
