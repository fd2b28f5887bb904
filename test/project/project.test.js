import { readdirSync, symlinkSync, truncateSync } from 'node:fs';
import { join, relative } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { formatDuration, parseDurationNs } from '../../dsl/source/duration.js';
import { SourceFile } from '../../dsl/source/source-file.js';
import { cached } from '../../runtime/compile/cache.js';
import { loadProject } from '../../runtime/project/project.js';
import { parseProjectFile } from '../../runtime/project/project-file.js';
import { folderWith } from './folders.js';

const parse = (text) => parseProjectFile(new SourceFile('sinker.toml', text));

describe('durations', () => {
  test.each([
    ['250us', 250e3],
    ['10s', 10e9],
    ['T#1m', 60e9],
    ['t#1H30M', 5400e9],
    ['LTIME#1s_500ms', 1.5e9],
    ['0.1ms', 1e5],
    ['100 µs', 1e5],
    ['5min', 300e9],
  ])('%s', (text, ns) => expect(parseDurationNs(text)).toBe(ns));

  test.each(['', '10', 's', '-1s', '1,5s', '1s x', '1e3s'])('%j is none', (text) => {
    expect(parseDurationNs(text)).toBeUndefined();
  });

  test('are written in the largest whole unit', () => {
    expect([1e6, 25e4, 2e9, 1500].map(formatDuration)).toEqual(['1ms', '250us', '2s', '1500ns']);
  });
});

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

describe('the cache', () => {
  afterEach(() => vi.unstubAllEnvs());

  test('compiles again only for other sources or a damaged entry', async () => {
    const folder = folderWith();
    vi.stubEnv('SINKER_CACHE', folder);
    let made = 0;
    const get = (text) =>
      cached('program', [[new SourceFile('a.st', text)]], async () => ({ made: ++made, big: 1n }));
    expect([await get('a'), await get('a')]).toEqual([
      { made: 1, big: 1n },
      { made: 1, big: 1n },
    ]);
    truncateSync(
      join(
        folder,
        readdirSync(folder).find((name) => name.endsWith('.program')),
      ),
      40,
    );
    expect([(await get('a')).made, (await get('b')).made, (await get('a')).made]).toEqual([
      2, 3, 2,
    ]);
  });

  test('a folder that cannot be written costs only time', async () => {
    vi.stubEnv('SINKER_CACHE', join(folderWith({ file: '' }), 'file/below'));
    expect(await cached('program', [], async () => ({ fine: true }))).toEqual({ fine: true });
  });
});
