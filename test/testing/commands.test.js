import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, test } from 'vitest';
import { sinker } from '../cli/sinker.js';
import { folderWith } from '../project/folders.js';
import { suite } from './helpers.js';

const PROJECT = {
  'src/twice.st': 'FUNCTION Twice : INT VAR_INPUT n : INT; END_VAR Twice := n + n; END_FUNCTION',
  'test/twice.st': suite(
    'Doubling',
    `TEST('two'); AssertEquals_INT(4, Twice(2)); TEST_FINISHED();
TEST('<"odd">$01'); AssertEquals_INT(7, Twice(3), 'a & b'); TEST_FINISHED();
TEST('DISABLED_later');`,
  ),
};

const elementsOf = (node) => node.children.filter(({ type }) => type === 'element');
const readReport = (folder) => parseXml(readFileSync(join(folder, 'out/r.xml'), 'utf8')).root;

describe('sinker test', () => {
  test('counts, a diagnostic for each failure, and JUnit XML that keeps text as text', async () => {
    const folder = folderWith(PROJECT);
    const { status, json } = await sinker(folder, 'test', '--json', '--junit', 'out/r.xml');
    expect(status).toBe(1);
    expect(json).toMatchObject({ passed: 1, failed: 1, skipped: 1 });
    expect(json.diagnostics).toMatchObject([{ file: 'test/twice.st', line: 3, column: 21 }]);

    const report = readReport(folder);
    expect(report.attributes).toMatchObject({ tests: '3', failures: '1', skipped: '1' });
    const [, failed] = elementsOf(elementsOf(report)[0]);
    expect(failed.attributes).toMatchObject({ name: '<"odd">\uFFFD', classname: 'Doubling' });
    expect(elementsOf(failed)[0].text).toContain('a & b: expected 7, actual 6.');
  });

  test('a filter picks tests, and one that matches none is an error', async () => {
    const folder = folderWith(PROJECT);
    const some = await sinker(folder, 'test', '--filter', 'doubling.TWO');
    expect([some.status, some.stdout]).toEqual([0, expect.stringContaining('1 passed, 0 failed')]);
    const none = await sinker(folder, 'test', '--filter', 'three');
    expect([none.status, none.stderr]).toEqual([1, expect.stringContaining('No test matches')]);
  });

  test('a project that does not compile is an error in the report too', async () => {
    const folder = folderWith({ ...PROJECT, 'src/twice.st': 'FUNCTION Twice' });
    const { status, json } = await sinker(folder, 'test', '--json', '--junit', 'out/r.xml');
    expect([status, json.passed, json.diagnostics[0].code]).toEqual([1, 0, 'syntax']);
    expect(readReport(folder).attributes.errors).toBe('1');
  });

  test.each([
    ['a project', { 'sinker.toml': '', 'test/other.st': 'not ST' }, 'test/twice.st'],
    ['a project', { 'sinker.toml': '' }, 'test'],
    ['no project', { 'src/test_twice.st': PROJECT['test/twice.st'] }, 'src/test_twice.st'],
  ])('in %s, tests given alone find what they test', async (_where, files, path) => {
    const { json } = await sinker(folderWith({ ...PROJECT, ...files }), 'test', path, '--json');
    expect(json).toMatchObject({ passed: 1, failed: 1 });
  });

  test('a wrong option is wrong usage', async () => {
    const { status, json } = await sinker(folderWith(), 'test', '--json', '--timeout', 'soon');
    expect([status, json.failed]).toEqual([2, 0]);
  });
});
