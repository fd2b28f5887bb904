import { type Command, notSupported } from '../command.js';

/** Commands whose names are taken, and which this version does not have. */
export const reserved: readonly Command[] = ['lsp'].map((name) => ({
  usage: `${name} [words..]`,
  summary: '',
  failure: {},
  options: (yargs) => yargs.strict(false),
  run: () => Promise.reject(notSupported(`'sinker ${name}'`)),
}));
