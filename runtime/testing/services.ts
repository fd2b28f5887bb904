// Answers the __HOST calls of stdlib/tcunit.
import { AXIS_NAMES } from '../../dsl/blocks/blocks.js';
import { error, type StackFrame } from '../../dsl/source/diagnostic.js';
import { packagePath } from '../../dsl/source/package-path.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import type { ElementaryName } from '../../dsl/st/program.js';
import type { Attempt } from './attempt.js';
import { compareAny, compareArrays, difference } from './comparisons.js';
import { DRIVER } from './suites.js';

export type Arguments = readonly (string | number | bigint)[];
export type Stack = () => StackFrame[];

/** The answer is a number, a BOOL, or nothing. */
type Service = (attempt: Attempt, args: Arguments, stack: Stack) => unknown;

const placeOf = (stack: Stack) => () => stack()[0] ?? NOWHERE;

/** Without the runner's own program and the test framework. */
export function userFrames(frames: readonly StackFrame[]): StackFrame[] {
  const framework = packagePath('stdlib', 'tcunit');
  return frames.filter(({ name, file }) => name !== DRIVER && !file.startsWith(framework));
}

function assertionFailed({ ledger }: Attempt, message: unknown, how: string, stack: Stack): void {
  const test = ledger.current;
  const said = String(message).trim().replace(/[.:]$/, '');
  const text = said ? `${said}: ${how}.` : `${how}.`;
  if (!test.open || !test.wantsFailure(text, ledger.passes)) return;
  const frames = userFrames(stack());
  const { file, line, column, length } = frames[0] ?? NOWHERE;
  const failure = error('assertion-failed', { file, line, column, length }, text);
  // Where a helper asserts, the calls that lead to it tell which check failed.
  const outermost = frames.findIndex(({ name }) => name === (test.location as StackFrame).name);
  ledger.fail(
    test,
    outermost > 0 ? { ...failure, stack: frames.slice(0, outermost + 1) } : failure,
  );
}

function misuse({ ledger }: Attempt, stack: Stack, message: string): void {
  const test = ledger.current;
  if (!test.open) return;
  ledger.fail(test, error('test-misuse', placeOf(stack)(), message));
  ledger.finish(test);
}

const flow: Record<string, Service> = {
  'test.beginPass': (attempt, [byRunner]) => attempt.beginPass(Boolean(byRunner)),
  'test.endPass': (attempt) => attempt.endPass(),
  'test.enter'({ build, ledger }, [guard], stack) {
    const name = build.guards[Number(guard)]?.name;
    return ledger.enter(name === undefined ? ledger.current : ledger.reach(name, placeOf(stack)));
  },
  'test.leave': ({ ledger }) => ledger.leave(),
  'test.begin': ({ ledger }, [name], stack) => ledger.begin(String(name), placeOf(stack)),
  'test.beginOrdered': ({ ledger }, [name], stack) =>
    ledger.beginOrdered(String(name), placeOf(stack)),
  'test.finish'({ ledger }) {
    ledger.finish(ledger.current);
    return true;
  },
  'test.finishNamed'(attempt, [name], stack) {
    const test = attempt.ledger.find(String(name));
    if (test) attempt.ledger.finish(test);
    else misuse(attempt, stack, `There is no test named '${name}' to finish.`);
  },
  'test.isFinished': ({ ledger }, [name]) => ledger.find(String(name))?.state === 'finished',
  'test.allFinished': ({ ledger }) => ledger.allFinished,
  'test.timeout'({ ledger }, [milliseconds]) {
    ledger.current.limitNs = Number(milliseconds) * 1e6;
  },
  'test.expectFault'({ ledger }, [code]) {
    ledger.current.expectedFault = String(code);
  },
};

const assertions: Record<string, Service> = {
  'test.differ'(attempt, [message, type, expected = 0, actual = 0, delta = 0], stack) {
    const how = difference(String(type), expected, actual, Number(delta));
    assertionFailed(attempt, message, how, stack);
  },
  'test.compareAny'(attempt, [message, ...rest], stack) {
    const valueAt = (first: number) => {
      const [typeClass = 0, address = 0, size = 0] = rest.slice(first).map(Number);
      return { typeClass, bytes: attempt.memory.subarray(address, address + size) };
    };
    const how = compareAny(valueAt(0), valueAt(3));
    if (how !== undefined) assertionFailed(attempt, message, how, stack);
  },
  // After the two addresses come, for each dimension, the two bounds of each array.
  'test.compareArrays'(attempt, [message, type, ...rest], stack) {
    const [delta = 0, expected = 0, actual = 0, ...limits] = rest.map(Number);
    const arrayAt = (address: number, first: number) => ({
      bytes: attempt.memory.subarray(address),
      bounds: Array.from({ length: limits.length / 4 }, (_, dimension) => {
        const [low = 0, high = 0] = limits.slice(dimension * 4 + first);
        return [low, high] as const;
      }),
    });
    const name = type as ElementaryName;
    const how = compareArrays(name, delta, arrayAt(expected, 0), arrayAt(actual, 2));
    if (how !== undefined) assertionFailed(attempt, message, how, stack);
  },
};

const machine: Record<string, Service> = {
  'test.job'(attempt, [path], stack) {
    if (path !== '' || attempt.build.job !== undefined) {
      return attempt.job(String(path), placeOf(stack));
    }
    misuse(attempt, stack, 'TEST_JOB needs a path, since sinker.toml names no job.');
    return false;
  },
  'test.axis'(attempt, [name], stack) {
    const axis = AXIS_NAMES.findIndex((each) => each === String(name).toUpperCase());
    if (axis < 0) misuse(attempt, stack, `There is no axis '${name}': give X, Y, Z, A, B or C.`);
    return attempt.setpoints[axis];
  },
};

export const SERVICES = new Map(Object.entries({ ...flow, ...assertions, ...machine }));
