// #ESCAPE PATH: the moves that the escape channel stores as the way back.
import { ESCAPE } from '../../blocks/blocks.js';
import type { Job } from '../job.js';
import { onlyIn, outOfTurn, type Commands, type Invocation } from './command.js';

function openPath(job: Job, { name }: Invocation) {
  onlyIn(job, name, ESCAPE);
  if (!job.sections.path) throw outOfTurn(`${name} has no #ESCAPE PATH DEF BEGIN.`);
  return job.sections.path;
}

export const escapePath: Commands = {
  'ESCAPE PATH DEF BEGIN': {
    bare(job, { name }) {
      onlyIn(job, name, ESCAPE);
      if (job.sections.path) throw outOfTurn('The path above has no #ESCAPE PATH DEF END.');
      job.sections.path = job.section();
      job.emit({ kind: 'pathBegin' });
    },
  },
  'ESCAPE PATH BACKWARD STOP': {
    bare(job, invocation) {
      openPath(job, invocation);
      job.emit({ kind: 'pathBackwardStop' });
    },
  },
  'ESCAPE PATH POST SEQUENCE': {
    bare(job, invocation) {
      openPath(job, invocation).closed = true;
      job.emit({ kind: 'pathPostSequence' });
    },
  },
  'ESCAPE PATH DEF END': {
    bare(job, invocation) {
      openPath(job, invocation);
      job.sections.path = undefined;
      job.emit({ kind: 'pathEnd' });
    },
  },
};
