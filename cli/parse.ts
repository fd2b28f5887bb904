import { existsSync } from 'node:fs';
import yargs, { type Argv } from 'yargs';
import { didYouMean } from '../dsl/source/nearest.js';
import { type Command, UsageError } from './command.js';
import { shownOptions } from './help.js';
import { GENERAL, isOperand, type Parameter } from './parameters.js';
import { shellWord } from './words.js';

export type Request =
  | { readonly wanted: 'run'; readonly command: Command; readonly args: never }
  | { readonly wanted: 'help'; readonly command: Command | undefined }
  | { readonly wanted: 'version' };

/** After `--`, a word is an operand whatever it looks like. */
function optionWords(words: readonly string[]): readonly string[] {
  return words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
}

/** Known before parsing, since wrong usage is answered in JSON too. */
export function wantsJson(words: readonly string[]): boolean {
  return optionWords(words).some((word) => word === '--json' || word === '--json=true');
}

function operands(words: readonly string[]): string[] {
  return words.filter((word) => !word.startsWith('-'));
}

export function commandNamed(words: readonly string[], commands: readonly Command[]) {
  return commands.find(({ name }) => name === operands(words)[0]);
}

export function parseArguments(words: readonly string[], commands: readonly Command[]): Request {
  const [first, second] = operands(words);
  const name = first === 'help' ? second : first;
  const names = commands.map((command) => command.name);
  const command = commands.find((each) => each.name === name);
  if (!command && name !== undefined) {
    const hint = existsSync(name)
      ? `Give a command first, as in: sinker check ${shellWord(name)}`
      : (didYouMean(name, names) ?? "See 'sinker --help'.");
    throw new UsageError(`There is no command '${name}'.`, hint);
  }
  const given = (word: string) => optionWords(words).includes(word);
  if (first === 'help' || given('--help') || given('-h')) return { wanted: 'help', command };
  if (given('--version') || words.join() === '-v') return { wanted: 'version' };
  if (!command) {
    throw new UsageError(`Give a command: ${names.join(', ')}.`, "See 'sinker --help'.");
  }
  return { wanted: 'run', command, args: argumentsFor(command, words) as never };
}

function declare(parser: Argv, name: string, { kind }: Parameter): void {
  const once = (value: string | string[]) => {
    if (Array.isArray(value)) throw new UsageError(`--${name} is given more than once.`);
    if (value === '') throw new UsageError(`--${name} needs a value.`);
    return value;
  };
  if (kind === 'flag') parser.option(name, { type: 'boolean', nargs: 0 });
  if (kind === 'single') parser.option(name, { type: 'string', requiresArg: true, coerce: once });
  if (kind === 'repeated') parser.option(name, { type: 'string', array: true, nargs: 1 });
}

/** `--print a b` would otherwise be refused for want of a file b. */
function refuseStrayValue(command: Command, words: readonly string[], given: readonly string[]) {
  for (const { name, kind, value } of shownOptions(command)) {
    const stray = words.find(
      (word, at) => words[at - 2] === `--${name}` && given.includes(word) && !existsSync(word),
    );
    if (kind !== 'repeated' || stray === undefined) continue;
    throw new UsageError(
      `'${stray}' is no file or folder, and --${name} takes only one word.`,
      `Write --${name} ${value} for each one.`,
    );
  }
}

function argumentsFor(command: Command, words: readonly string[]): object {
  const help = `See 'sinker ${command.name} --help'.`;
  const parser = yargs(words)
    .locale('en')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'boolean-negation': false,
      'parse-positional-numbers': false,
    })
    .help(false)
    .version(false)
    .strictOptions()
    .exitProcess(false)
    .fail((message, cause) => {
      const [, lacking] = /^Not enough arguments following: (.*)/.exec(message) ?? [];
      if (lacking) throw new UsageError(`--${lacking} needs a value.`, help);
      const [, valued] = /^Argument unexpected for: (.*)/.exec(message) ?? [];
      if (valued) throw new UsageError(`--${valued} takes no value.`, help);
      const unknown = /^Unknown arguments?: ([^,]+)/.exec(message)?.[1];
      if (unknown === undefined)
        throw new UsageError((message || cause.message).replace(/\.?$/, '.'), help);
      const dashes = words.some((word) => word.startsWith(`--${unknown}`)) ? '--' : '-';
      const known = shownOptions(command).map(({ name }) => `--${name}`);
      const hint = didYouMean(`--${unknown}`, known) ?? help;
      throw new UsageError(`'${dashes}${unknown}' is not known here.`, hint);
    });
  const parameters = Object.entries({ ...command.parameters, ...GENERAL });
  for (const [name, parameter] of parameters) declare(parser, name, parameter);
  const { _: rest, ...options } = parser.parseSync();

  const given = rest.slice(1).map(String);
  refuseStrayValue(command, words, given);
  const [name, operand] = parameters.find(([, parameter]) => isOperand(parameter)) ?? [];
  const extra = operand?.kind === 'operands' ? undefined : given[operand ? 1 : 0];
  if (extra !== undefined) {
    const hint = operand ? `Give one ${operand.value}, in quotes if it holds a space.` : help;
    throw new UsageError(`'${extra}' is not known here.`, hint);
  }
  if (name === undefined || !operand) return options;
  if (given.length > 0)
    return { ...options, [name]: operand.kind === 'operands' ? given : given[0] };
  if (operand.required)
    throw new UsageError(`'sinker ${command.name}' needs a ${operand.value}.`, help);
  return { ...options, [name]: operand.default };
}
