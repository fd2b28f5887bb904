import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { SourceFile } from '../../dsl/source/source-file.js';
import { loadProject } from '../../runtime/project/project.js';
import { parseProjectFile } from '../../runtime/project/project-file.js';
import { folderWith } from './folders.js';

const parse = (text) => parseProjectFile(new SourceFile('sinker.toml', text));

describe('sinker.toml', () => {
  test('an axis keeps the defaults for the keys that it leaves out', () => {
    const { file } = parse(
      'cycle = "250us"\n[axes.Z]\nvelocity = 50\n[motion]\nhistory_blocks = 64',
    );
    expect(file.settings).toMatchObject({ cycleNs: 250e3, historyBlocks: 64, gap: undefined });
    expect(file.settings.axes.map(({ velocity }) => velocity)).toEqual([
      200, 200, 50, 200, 200, 200,
    ]);
    expect(file.settings.axes[2]).toMatchObject({ acceleration: 5000, limits: [-1000, 1000] });
  });

  test.each([
    ['cylce = "1ms"', 'project-key', 1, 1, "Did you mean 'cycle'?"],
    ['[axes.Z]\n  velocty = 3', 'project-key', 2, 3, "Did you mean 'velocity'?"],
    ['cycle = "1ms"\nCycle = "2ms"', 'project-key', 1, 1, "given twice, once as 'Cycle'"],
    ['axes = { X = { jerc = 1 } }', 'project-key', 1, 16, "Did you mean 'jerk'?"],
    ['[workpiece]\ncycle = "1ms"', 'project-key', 2, 1, 'above the first [table]'],
    ['[workpiece]\n[electrode]\nshap = "round"', 'project-key', 3, 1, "Did you mean 'shape'?"],
    [
      '[[task]]\nprograms = ["a"]\n[[task]]\nprograms = ["b"]\nperod = "1s"',
      'project-key',
      5,
      1,
      "'period'",
    ],
    ['cycle = 1', 'project-value', 1, 9, 'duration in quotes'],
    ['cycle = "1"', 'project-value', 1, 9, 'duration in quotes'],
    ['cycle = "1ns"', 'project-value', 1, 9, 'from 10us to 10s'],
    ['[axes.X]\nvelocity = -1', 'project-value', 2, 12, 'greater than 0'],
    ['[axes.X]\nvelocity = "200"', 'project-value', 2, 12, 'no quotes'],
    ['[axes.X]\nvelocity = inf', 'project-value', 2, 12, 'must be a number'],
    ['[axes.X]\nlimits = [5, -5]', 'project-value', 2, 10, 'lower limit first'],
    ['sources = ["a", 3]', 'project-value', 1, 17, 'text in quotes'],
    ['\n[[task]]\nperiod = "1ms"', 'project-value', 2, 3, "'task.programs' is missing"],
    ['[task]\nprograms = ["a"]', 'project-value', 1, 2, '[[task]]'],
    ['[electrode]\nsize = [10]', 'project-value', 1, 2, 'Add a [workpiece]'],
    ['\ncycle = 1ms', 'project-syntax', 2, expect.any(Number), 'need quotes'],
    ['job = "jobs\\cavity.nc"', 'project-syntax', 1, expect.any(Number), 'forward slashes'],
  ])('%j', (text, code, line, column, words) => {
    const { diagnostics } = parse(text);
    expect(diagnostics).toMatchObject([{ code, file: 'sinker.toml', line, column }]);
    expect(`${diagnostics[0].message} ${diagnostics[0].hint}`).toContain(words);
  });

  test('every mistake is reported, in the order of the file', () => {
    const { diagnostics } = parse('jobs = "a"\ncycle = 3\n[axes.X]\njerk = 0');
    expect(diagnostics.map(({ line }) => line)).toEqual([1, 2, 4]);
  });
});

describe('finding the files', () => {
  async function load(files, ...paths) {
    const folder = folderWith(files);
    const { project, diagnostics } = await loadProject(paths.map((path) => join(folder, path)));
    return { project, diagnostics, names: (list) => list.map((path) => relative(folder, path)) };
  }

  test('tests, packages and other projects are kept apart', async () => {
    const files = [
      'b.ST',
      'src/a.TcPOU',
      'src/test_a.st',
      'test/c.st',
      'src/test/d.st',
      'node_modules/e/e.st',
      'notes.txt',
      'other/sinker.toml',
      'other/f.st',
    ];
    const { project, names } = await load(Object.fromEntries(files.map((name) => [name, ''])), '.');
    expect(names(project.sources)).toEqual(['b.ST', 'src/a.TcPOU', 'src/test/d.st']);
    expect(names(project.tests)).toEqual(['src/test_a.st', 'test/c.st']);
    expect(names(project.subprojects)).toEqual(['other']);
  });

  test('`sources` narrows the search, but not that for tests', async () => {
    const files = {
      'sinker.toml': 'sources = ["src", "src/a.st"]',
      'src/a.st': '',
      'old.st': '',
      'test/t.st': '',
    };
    const { project, names } = await load(files, 'sinker.toml');
    expect([names(project.sources), names(project.tests)]).toEqual([['src/a.st'], ['test/t.st']]);
  });

  test('libraries are folders or packages, and bring their own, once each', async () => {
    const files = {
      'sinker.toml': 'libraries = ["lib", "@acme/ribs"]',
      'lib/sinker.toml': 'libraries = ["@acme/ribs"]',
      'lib/a.st': '',
      'lib/test_a.st': '',
      'node_modules/@acme/ribs/sinker.toml': 'libraries = ["../../../lib"]',
      'node_modules/@acme/ribs/ribs.st': '',
    };
    const { project, names } = await load(files, '.');
    expect(project.sources).toEqual([]);
    expect(project.libraries.map(names)).toEqual([
      ['lib/a.st'],
      ['node_modules/@acme/ribs/ribs.st'],
    ]);
    expect(names(project.settings.libraryFolders)).toEqual(['lib', 'node_modules/@acme/ribs']);
  });

  test('each missing file is reported at its line', async () => {
    const toml = 'sources = ["gone"]\nlibraries = ["nope"]\njob = "none.nc"';
    const { diagnostics } = await load({ 'sinker.toml': toml }, '.');
    expect(diagnostics.map(({ code, line }) => [code, line])).toEqual([
      ['file-error', 1],
      ['library-not-found', 2],
      ['file-error', 3],
    ]);
  });

  test('a loop of symbolic links is followed once', async () => {
    const folder = folderWith({ 'src/a.st': '' });
    symlinkSync(folder, join(folder, 'src/loop'));
    expect((await loadProject([folder])).project.sources).toEqual([join(folder, 'src/a.st')]);
  });
});
