import { defineCommand } from '../command.js';

export const init = defineCommand({
  usage: 'init [dir]',
  summary: 'Write a small project, or a library, that runs and has a test',
  failure: { files: [] },
  options: (yargs) =>
    yargs
      .positional('dir', { type: 'string', default: '.', describe: 'The folder to make or fill' })
      .option('library', { type: 'boolean', nargs: 0, describe: 'Write a library' }),

  async run({ dir, library }, output) {
    const { writeTemplate } = await import('../init/write-template.js');
    const files = writeTemplate(library ? 'library' : 'project', dir);
    const path = /^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir);
    const command = (name: string) => (dir === '.' ? `sinker ${name}` : `sinker ${name} ${path}`);
    for (const file of files) output.print(`Wrote ${file}`);
    output.print(
      library
        ? `Try '${command('test')}'. Its README.md says how a project uses it.`
        : `Try '${command('run')}' and '${command('test')}'.`,
    );
    return { files };
  },
});
