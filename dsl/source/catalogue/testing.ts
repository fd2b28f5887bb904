import type { Catalogue } from './entry.js';

const suite = (statements: string) =>
  `FUNCTION_BLOCK Sums EXTENDS FB_TestSuite\n${statements}\nEND_FUNCTION_BLOCK\n`;

const GOOD = suite(
  "TEST('adds');\nAssertEquals_INT(Expected := 4, Actual := 2 + 2);\nTEST_FINISHED();",
);

/** What `sinker test` reports. */
export const testingCodes = {
  'assertion-failed': {
    title: 'An assertion failed',
    rule:
      'The message names the suite and the test, and gives the expected and the actual value. ' +
      'The test goes on, so one run shows each of its assertions that fails.',
    fails: GOOD.replace('2 + 2', '2 + 3'),
    passes: GOOD,
  },
  'test-timeout': {
    title: 'A test did not finish',
    rule:
      'A suite is called in every scan until each of its tests has called TEST_FINISHED. A test ' +
      'has ten minutes of machine time for that, or what TEST_TIMEOUT or --timeout gives it.',
    fails: GOOD.replace('TEST_FINISHED();', 'TEST_TIMEOUT(T#1s);'),
    passes: GOOD,
  },
  'test-misuse': {
    title: 'A test function is used wrongly',
    rule:
      'A suite calls each of its tests, and each has a name of its own. TEST_FINISHED_NAMED names ' +
      'a test that has begun, TEST_AXIS names one of the six axes, and TEST_JOB needs a job.',
    fails: GOOD.replace('TEST_FINISHED()', "TEST_FINISHED_NAMED('add')"),
    passes: GOOD.replace('TEST_FINISHED()', "TEST_FINISHED_NAMED('adds')"),
  },
  'no-tests': {
    title: 'There is no test to run',
    rule:
      'A suite is a FUNCTION_BLOCK that extends FB_TestSuite and calls its tests from its body. ' +
      "A suite in TwinCAT's files also needs an instance, as it does in TwinCAT.",
    fails: GOOD.replace(' EXTENDS FB_TestSuite', '').replace(/Assert.*\n/, ''),
    passes: GOOD,
  },
} as const satisfies Catalogue;
