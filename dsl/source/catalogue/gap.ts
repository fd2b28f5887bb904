import type { Catalogue } from './entry.js';

/** Problems that the simulated spark gap meets. */
export const gapCodes = {
  crash: {
    title: 'The electrode was driven into the workpiece',
    rule: 'A touch is only a short circuit. Going on into the material is a crash: by more than crash_depth under [gap] with the generator on, or by more than overtravel with it off. Feed by the gap voltage while eroding, and stop at gap.contact while probing.',
  },
  'tilted-electrode': {
    title: 'A tilted electrode with a workpiece',
    rule: 'The simulated electrode is an upright prism, which may turn about C. A job that moves A or B can only be a dry run: take [workpiece] out of sinker.toml.',
  },
  'generator-setting': {
    title: 'A generator setting is out of range',
    rule: 'While generator.enable is TRUE, amps must be 0 to 1000, onTimeUs and offTimeUs 0.01 to 100000, and openVolts 1 to 1000.',
  },
  'electrode-worn-out': {
    title: 'The electrode is worn out',
    rule: 'Sideways erosion makes the electrode thinner, and the run stops when half its width is gone. Use a larger electrode, or lower wear under [electrode].',
  },
  'gap-out-of-range': {
    title: 'An axis is beyond the simulated workpiece',
    rule: 'With a workpiece, each axis must stay within 1,000,000 mm or degrees of 0.',
  },
} as const satisfies Catalogue;
