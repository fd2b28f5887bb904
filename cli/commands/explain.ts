import type { Entry } from '../../dsl/source/catalogue/entry.js';
import { packagePath } from '../../dsl/source/package-path.js';
import { defineCommand, UsageError } from '../command.js';
import { optionalOperand } from '../parameters.js';
import { wrapped } from '../words.js';

const WIDTH = 80;

function example(heading: string, program: string | undefined): string[] {
  if (program === undefined) return [];
  return ['', heading, '', program.trim().replace(/^(?=.)/gm, '    ')];
}

function page(code: string, { title, rule, fails, passes }: Entry): string {
  return [
    `${code}: ${title}`,
    '',
    wrapped(rule, WIDTH),
    ...example('This fails:', fails),
    ...example('This passes:', passes),
  ].join('\n');
}

export const explain = defineCommand({
  name: 'explain',
  summary: "Say what a diagnostic's code means, or list the codes",
  failure: {},
  parameters: { code: optionalOperand('CODE', 'As in error[CODE]') },
  examples: [['sinker explain division-by-zero', 'Read the rule, with a program that breaks it']],

  async run(args, output) {
    const { catalogue } = await import('../../dsl/source/catalogue/index.js');
    const entries: [string, Entry][] = Object.entries(catalogue);
    if (args.code === undefined) {
      const codes = entries.map(([code, { title }]) => ({ code, title }));
      codes.sort((a, b) => a.code.localeCompare(b.code, 'en'));
      const width = Math.max(...codes.map(({ code }) => code.length));
      output.print(codes.map(({ code, title }) => `${code.padEnd(width)}  ${title}`).join('\n'));
      return { codes };
    }

    const wanted = args.code.replace(/^(?:error|warning)?\[(.*)\]:?$/, '$1');
    const found = entries.find(([code]) => code.toLowerCase() === wanted.toLowerCase());
    if (!found) {
      const { didYouMean } = await import('../../dsl/source/nearest.js');
      const hint = /^E\d\d$/i.test(wanted)
        ? `The E-codes of a job are in ${packagePath('docs/e-codes.md')}`
        : (didYouMean(wanted, Object.keys(catalogue)) ?? "'sinker explain' lists them all.");
      throw new UsageError(`There is no code '${wanted}'.`, hint);
    }
    const [code, entry] = found;
    output.print(page(code, entry));
    return { code, ...entry };
  },
});
