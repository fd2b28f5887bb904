// #CHANNEL INTERFACE: what a channel offers to the others.
import { DOWN, ESCAPE, ORBIT, type EscapeStrategy } from '../../blocks/blocks.js';
import type { Job, Steps } from '../job.js';
import { Problem } from '../problem.js';
import { onlyIn, type Commands } from './command.js';
import type { Options } from './options.js';

const GEOMETRIES = ['FLAT', 'ALPHA', 'POINT', 'BISECTOR'] as const;

function strategyOf(options: Options): EscapeStrategy | undefined {
  const geometry = options.choice('GEOMETRY', GEOMETRIES);
  if (!geometry) return undefined;
  // The vendor's own template repeats the name as a flag.
  options.flag(geometry);
  // A template may pass every strategy's values, whichever it selects.
  const degrees = options.number('ANGLE', 0, 90);
  const [radius, z] = [options.length('POINT_Y'), options.length('POINT_Z')];
  const [d1, d2] = [options.length('BISEC_D1', 0), options.length('BISEC_D2', 0)];
  const need = (value: number | undefined, key: string) => value ?? options.missing(`${key}=…`);
  switch (geometry) {
    case 'FLAT':
      return { name: 'flat' };
    case 'ALPHA':
      return { name: 'alpha', degrees: need(degrees, 'ANGLE') };
    case 'POINT':
      return { name: 'point', radius: need(radius, 'POINT_Y'), z: need(z, 'POINT_Z') };
    case 'BISECTOR':
      return { name: 'bisector', d1: need(d1, 'BISEC_D1'), d2: need(d2, 'BISEC_D2') };
  }
}

/** Which interface the command names, checked against the channel that runs it. */
function interfaceOf(job: Job, options: Options): 'ESCAPE' | 'EXTEND' | 'DYN_CS' {
  for (const name of ['ESCAPE', 'EXTEND'] as const) {
    if (!options.flag(name)) continue;
    onlyIn(job, `${options.command} [${name}]`, DOWN);
    return name;
  }
  if (options.flag('DYN_CS', 'TRACK_CS')) {
    onlyIn(job, `${options.command} [DYN_CS]`, ORBIT, ESCAPE);
    return 'DYN_CS';
  }
  const hint = 'Add [ESCAPE], [EXTEND] or [DYN_CS].';
  throw new Problem('20509', `${options.command} does not name an interface.`, options.range, hint);
}

function on(job: Job, options: Options): void {
  switch (interfaceOf(job, options)) {
    case 'ESCAPE': {
      const strategy = strategyOf(options);
      job.emit({ kind: 'offerEscape', ...(strategy && { strategy }) });
      break;
    }
    case 'EXTEND':
      // The radius is always Y, and the orbit always takes the place of X and Y.
      options.wordOf(options.need('AX'), ['Y']);
      for (const frozen of options.all('FREEZE')) options.wordOf(frozen, ['X', 'Y']);
      job.emit({ kind: 'offerRadius' });
      break;
    case 'DYN_CS':
      job.emit({ kind: 'offerPosition' });
  }
}

function* off(job: Job, options: Options): Steps {
  const name = interfaceOf(job, options);
  const waits = name === 'ESCAPE' && options.flag('WAIT');
  options.finish();
  if (waits) {
    job.emit({ kind: 'suspendEscape' });
    yield* job.sync();
  } else if (name === 'ESCAPE') {
    job.emit({ kind: 'withdrawEscape' });
  } else {
    job.emit({ kind: name === 'EXTEND' ? 'withdrawRadius' : 'withdrawPosition' });
  }
}

function set(job: Job, options: Options): void {
  if (interfaceOf(job, options) !== 'ESCAPE') options.missing('ESCAPE');
  // This command always waits until the change is possible.
  options.flag('WAIT');
  job.emit({
    kind: 'changeStrategy',
    strategy: strategyOf(options) ?? options.missing('GEOMETRY=…'),
  });
}

export const channelInterface: Commands = {
  'CHANNEL INTERFACE ON': { options: on },
  'CHANNEL INTERFACE OFF': { options: off },
  'CHANNEL INTERFACE SET': { options: set },
};
