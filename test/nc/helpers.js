import { expect } from 'vitest';
import { decodeNcFile, decodeNcText } from '../../dsl/nc/decoder.js';
import { DiagnosticError } from '../../dsl/source/diagnostic.js';

/** A channel that runs every block at once, with a PLC of plain values by upper-case name. */
export function fakeHost({ channel = 1, plc = {}, position = [0, 0, 0, 0, 0, 0], ...rest } = {}) {
  const host = {
    channel,
    at: position,
    warnings: [],
    started: [],
    tasks: new Map(),
    loopEnabled: false,
    libraryFolders: [],
    variables: {
      read: (name) => plc[name.toUpperCase()],
      write(name, value) {
        if (!(name.toUpperCase() in plc)) return 'there is no such variable.';
        plc[name.toUpperCase()] = value;
      },
      names: () => Object.keys(plc),
    },
    position: () => host.at,
    axisPosition: () => host.at,
    startJob(target, open) {
      host.started.push({ channel: target, open, status: 'active' });
      return host.started.at(-1);
    },
    resetChannel(target) {
      for (const job of host.started) if (job.channel === target) job.status = 'aborted';
      return { status: 'done' };
    },
    setLoopEnabled: (enabled) => (host.loopEnabled = enabled),
    setCyclicTask: (id, task) => (task ? host.tasks.set(id, task) : host.tasks.delete(id)),
    warn: (diagnostic) => host.warnings.push(diagnostic),
    ...rest,
  };
  return host;
}

/** Everything that a decoder yields. A job that it waits for is then done. */
export function drain(decoder, host, onYield) {
  const blocks = [];
  for (const block of decoder) {
    blocks.push(block);
    if (Array.isArray(block.to)) host.at = block.to;
    if (block.kind === 'setPosition') host.at = block.position;
    if (block.kind === 'waitJob') {
      host.started.findLast((job) => job.channel === block.channel).status =
        host.jobsEndAs ?? 'done';
    }
    onYield?.(block, host);
  }
  return blocks;
}

export function decode(text, { onYield, ...settings } = {}) {
  const host = settings.host ?? fakeHost(settings);
  return drain(decodeNcText(text, host), host, onYield);
}

export function decodeFile(path, settings) {
  const host = settings?.host ?? fakeHost(settings);
  return drain(decodeNcFile(path, host), host);
}

export const kinds = (blocks) => blocks.map(({ kind }) => kind);
export const moves = (blocks) => blocks.filter(({ to }) => Array.isArray(to));
/** The X, Y and Z at which each move ends. */
export const ends = (blocks) => moves(blocks).map(({ to }) => to.slice(0, 3));
export const xs = (text, settings) => ends(decode(text, settings)).map(([x]) => x);

export function diagnosticOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof DiagnosticError) return error.diagnostic;
    throw error;
  }
  throw new Error('Expected a diagnostic.');
}

export const failure = (text, settings) => diagnosticOf(() => decode(text, settings));

export function expectClose(actual, expected, digits = 9) {
  expect([actual].flat(3)).toEqual(
    [expected].flat(3).map((value) => expect.closeTo(value, digits)),
  );
}
