import { copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { SourceFile } from '../../dsl/source/source-file.js';
import { cached } from '../../runtime/compile/cache.js';
import { sinker } from '../cli/sinker.js';
import { folderWith } from './folders.js';

const text = (factor) => `FUNCTION Scaled : DINT
VAR_INPUT x : DINT; END_VAR
  Scaled := x * ${factor};
END_FUNCTION
PROGRAM main
VAR
  {attribute 'hide'} n : DINT := 7;
  a, b : (On, Off);
END_VAR
  n := Scaled(x := n);
END_PROGRAM
`;

let cache;
const entries = () => readdirSync(cache).map((name) => join(cache, name));
const results = () => entries().filter((path) => path.endsWith('.program'));

beforeEach(() => vi.stubEnv('SINKER_CACHE', (cache = folderWith())));
afterEach(() => vi.unstubAllEnvs());

async function resultOf(folder, factor) {
  writeFileSync(join(folder, 'a.st'), text(factor));
  const { stdout } = await sinker(folder, 'run', '--scans', '1', '--print', 'main.n');
  return Number(/main\.n = (\d+)/.exec(stdout)[1]);
}

test('an edit of the same length is seen, and damaged entries are passed over', async () => {
  const folder = folderWith();
  expect([await resultOf(folder, 2), await resultOf(folder, 3)]).toEqual([14, 21]);
  expect(entries()).toHaveLength(3);
  for (const path of results()) writeFileSync(path, readFileSync(path).subarray(0, -9));
  expect(await resultOf(folder, 3)).toBe(21);

  const memory = entries().find((path) => path.endsWith('.memory'));
  const whole = readFileSync(memory, 'latin1');
  expect(whole).toContain(',"7",');
  writeFileSync(memory, whole.replaceAll(',"7",', ',"9",'), 'latin1');
  writeFileSync(join(folder, 'a.st'), text(4).replace('x :', 'x, y :'));
  const { stdout } = await sinker(folder, 'run', '--scans', '1', '--print', 'main.n');
  expect(stdout).toContain('main.n = 28');
});

test('a command runs where no cache can be written', async () => {
  vi.stubEnv('SINKER_CACHE', join(folderWith({ file: '' }), 'file/below'));
  expect(await cached('program', [], async () => ({ fine: true }))).toEqual({ fine: true });
  expect(await resultOf(folderWith(), 5)).toBe(35);
});

test('nor does one hang where a new folder is refused as not found', async () => {
  vi.stubEnv('SINKER_CACHE', '/proc/sinker/cache');
  expect(await resultOf(folderWith(), 5)).toBe(35);
});

test('only other sources or a damaged entry are compiled again', async () => {
  let made = 0;
  const get = (text) =>
    cached('program', [[new SourceFile('a.st', text)]], async () => ({ made: ++made, big: 1n }));
  expect([await get('a'), await get('a')]).toEqual([
    { made: 1, big: 1n },
    { made: 1, big: 1n },
  ]);
  truncateSync(results()[0], 40);
  expect([(await get('a')).made, (await get('b')).made, (await get('a')).made]).toEqual([2, 3, 2]);
});

test('one entry cannot pass for another', async () => {
  const get = (name) => cached('program', [[new SourceFile('a.st', name)]], async () => ({ name }));
  await get('first');
  const [first] = results();
  await get('second');
  copyFileSync(
    first,
    results().find((path) => path !== first),
  );
  expect(await get('second')).toEqual({ name: 'second' });
});

test('the entries of another compiler are not used', async () => {
  const get = (made) => cached('program', [], async () => ({ made }));
  expect([await get(1), await get(2)]).toEqual([{ made: 1 }, { made: 1 }]);
  vi.spyOn(process, 'versions', 'get').mockReturnValueOnce({ ...process.versions, v8: 'other' });
  expect(await get(3)).toEqual({ made: 3 });
});
