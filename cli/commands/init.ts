import { packagePath } from '../../dsl/source/package-path.js';
import { defineCommand, single } from '../command.js';

export const init = defineCommand({
  usage: 'init [dir]',
  summary: 'Write a small project, a library or a lesson, each with a test',
  failure: { files: [] },
  options: (yargs) =>
    yargs
      .positional('dir', { type: 'string', default: '.', describe: 'The folder to make or fill' })
      .option('library', { type: 'boolean', nargs: 0, describe: 'Write a library' })
      .option('lesson', single('lesson', 'Write the lesson with this number, from 1'))
      .conflicts('lesson', 'library'),

  async run({ dir, library, lesson }, output) {
    const { writeTemplate } = await import('../init/write-template.js');
    const { lessonFolder } = await import('../init/lessons.js');
    const template =
      lesson === undefined
        ? packagePath('templates', library ? 'library' : 'project')
        : lessonFolder(lesson);
    const files = writeTemplate(template, dir);
    const path = /^[\w./-]+$/.test(dir) ? dir : JSON.stringify(dir);
    const command = (name: string) => (dir === '.' ? `sinker ${name}` : `sinker ${name} ${path}`);
    for (const file of files) output.print(`Wrote ${file}`);
    if (lesson !== undefined) {
      output.print(`Read its README.md. '${command('test')}' fails until the task is done.`);
      return { files };
    }
    output.print(
      library
        ? `Try '${command('test')}'. Its README.md says how a project uses it.`
        : `Try '${command('run')}' and '${command('test')}'.`,
    );
    return { files };
  },
});
