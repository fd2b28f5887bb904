import { defineCommand, requirePaths } from '../command.js';
import { flag, paths } from '../parameters.js';
import { counted } from '../words.js';

export const check = defineCommand({
  name: 'check',
  summary: 'Find the mistakes in a project, ST files or NC files',
  failure: { files: 0 },
  parameters: { paths, 'syntax-only': flag('Parse each file and do no more') },
  examples: [
    ['sinker check', 'Check the project in this folder'],
    ['sinker check Machine.plcproj jobs/rib.nc', 'Check a TwinCAT project and a job'],
  ],

  async run(args, output) {
    requirePaths(args.paths);
    const { checkPaths, titleOf } = await import('../../runtime/index.js');
    const {
      files,
      libraries = [],
      diagnostics,
    } = await checkPaths(args.paths, {
      syntaxOnly: args['syntax-only'],
      checkMappings: async (build) => (await import('../../drivers/index.js')).checkMappings(build),
    });
    output.report(diagnostics);
    if (files === 0) (await import('../outer-project.js')).noteOuterProject(args.paths, output);
    for (const library of libraries) {
      const namespace = library.namespace === undefined ? '' : `, namespace ${library.namespace}`;
      output.print(`Library ${titleOf(library)}${namespace}`);
    }
    const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
    const warnings = diagnostics.length - errors;
    output.print(
      `${counted(files, 'file')}: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}.`,
    );
    return libraries.length > 0 ? { files, libraries } : { files };
  },
});
