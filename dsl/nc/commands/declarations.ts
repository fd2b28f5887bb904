// #VAR … #ENDVAR. A variable needs no declaration, but one that has it starts at 0.
import { outOfTurn, type Commands } from './command.js';

export const declarations: Commands = {
  VAR: {
    bare(job) {
      if (job.sections.declarations) throw outOfTurn('The #VAR above has no #ENDVAR.');
      job.sections.declarations = job.section();
    },
  },
  ENDVAR: {
    bare(job) {
      if (!job.sections.declarations) throw outOfTurn('#ENDVAR has no #VAR.');
      job.sections.declarations = undefined;
    },
  },
};
