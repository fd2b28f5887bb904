// Random typed programs against an independent model. For a longer search, set SINKER_SEEDS=1..2000.
import { expect, test } from 'vitest';
import { seedsOf } from '../seeded.js';
import { start } from './harness.js';
import { randomProgram } from './random/programs.js';

const SCANS = 2;
const seeds = seedsOf('1..16');

/** The model holds every integer as a bigint. */
function asInModel(value, model) {
  if (Array.isArray(value)) return value.map(BigInt);
  return typeof model === 'bigint' ? BigInt(value) : value;
}

async function outcomeOf({ text, values }, optimise) {
  const running = await start(text, { optimise });
  try {
    running.scan(SCANS);
  } catch (cause) {
    if (!cause.diagnostic) throw cause;
    return { fault: cause.diagnostic.code, line: cause.diagnostic.line };
  }
  const read = ([name, model]) => [name, asInModel(running.read(name), model)];
  return { values: Object.fromEntries(Object.entries(values ?? {}).map(read)) };
}

test.each(seeds)('program %i does what the model does, optimised or not', async (seed) => {
  const program = randomProgram(seed, SCANS);
  const { line, ...plain } = await outcomeOf(program, false);
  expect(plain, program.text).toEqual({ values: program.values, fault: program.fault });
  expect(await outcomeOf(program, true), program.text).toEqual({ ...plain, line });
});
