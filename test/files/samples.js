// One small clean project for each format that Sinker reads, with what it must come to.
import { join } from 'node:path';
import { dryRun } from '../../runtime/motion/dry-run.js';
import { dialectOf } from '../../runtime/project/dialects.js';
import { asPress } from '../../runtime/project/press.js';
import { loadProject } from '../../runtime/project/project.js';
import { readSources } from '../../runtime/project/read-sources.js';
import { openJob } from '../../runtime/scan/jobs.js';
import { start } from '../compiler/harness.js';
import { plcproj, pou } from '../syntax/twincat-files.js';

async function projectIn(folder) {
  const { project, diagnostics } = await loadProject([folder]);
  if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  return project;
}

/** The variables of `main` after one scan. */
async function variables(folder) {
  const { own } = readSources(await projectIn(folder)).sources;
  const texts = Object.fromEntries(own.map(({ path, text }) => [path, text]));
  const running = await start(texts);
  running.scan();
  return Object.values(running.read(running.program.programs[0].name));
}

/** The X and Z at the end of each move of the project's job, and its diagnostics. */
async function plan(folder) {
  const project = await projectIn(folder);
  const settings =
    dialectOf(project.job) === 'punch' ? asPress(project.settings) : project.settings;
  const moves = [];
  const { diagnostics } = dryRun({
    ...settings,
    cycleSeconds: 0.01,
    open: openJob(project.job, { settings }),
    onMove: ({ to }) => moves.push([to[0], to[2]].map((mm) => Number(mm.toFixed(6)) + 0)),
  });
  return { moves, diagnostics };
}

async function moves(folder) {
  const { moves, diagnostics } = await plan(folder);
  const failure = diagnostics.find(({ severity }) => severity === 'error');
  if (failure) throw new Error(failure.message);
  return moves;
}

const lines = (...each) => `${each.join('\n')}\n`;
const DECLARATIONS = 'VAR depth : LREAL := -1.5; unit : STRING; wait : TIME := T#2s; END_VAR';
const STATEMENTS = "depth := depth - 2.5E-1; // in µm\nunit := 'µm – Ø';";
const VARIABLES = [-1.75, 'µm – Ø', 2000];

/** `kept` is the text that a variant must leave as it is: strings, and the names of XML. */
export const SAMPLES = {
  ST: {
    files: { 'src/main.st': lines('PROGRAM main', DECLARATIONS, STATEMENTS, 'END_PROGRAM') },
    kept: /'[^']*'/,
    read: variables,
    expected: VARIABLES,
  },
  'TwinCAT XML': {
    files: {
      'plc.plcproj': `${plcproj('Plc', ['POUs\\main.TcPOU'])}\n`,
      'POUs/main.TcPOU': `${pou('main', `PROGRAM main\n${DECLARATIONS}`, STATEMENTS)}\n`,
    },
    kept: /'[^']*'|<!\[CDATA\[|<[^!][^>]*>/,
    read: variables,
    expected: VARIABLES,
  },
  NC: {
    files: {
      'sinker.toml': lines('job = "jobs/job.nc"'),
      'jobs/job.nc': lines(
        '%job (Ø 10 µm)',
        '"Back" = "X-3"',
        'N10 G00 X-1.5 Z2',
        'P1 = -2 - 0.5 ; depth',
        '$IF P1 < -1',
        'G01 Z[P1] F600',
        '$ENDIF',
        'L parts/side.nc',
        'G00 "Back"',
        'M30',
      ),
      'jobs/parts/side.nc': lines('%side', 'G01 X-2', 'M17'),
    },
    read: moves,
    expected: [
      [-1.5, 2],
      [-1.5, -2.5],
      [-2, -2.5],
      [-3, -2.5],
    ],
  },
  'E-code': {
    files: {
      'sinker.toml': lines('job = "job.ecode"'),
      'job.ecode': lines('; Ø 10 µm', 'E70 W1=-1.5', 'N20 E70 W1=-2 (again)'),
    },
    read: moves,
    expected: [
      [-1.5, 0],
      [-3.5, 0],
    ],
  },
  'E-code table': {
    files: {
      'sinker.toml': lines('job = "job.csv"'),
      'job.csv': lines('E,W1,W2,Comment', 'E70,-1.5,0.5,Ø 10 µm', 'E70,-2,,'),
    },
    table: 'job.csv',
    read: moves,
    expected: [
      [-1.5, 0],
      [-3.5, 0],
    ],
  },
  punch: {
    files: {
      'sinker.toml': lines('job = "job.punch"'),
      'job.punch': lines(
        'PLATE1',
        '(Ø 10 µm)',
        '*03 A200. B900.',
        'G92 X1270. Y1000.',
        'G90 X600.5 Y500. T2',
        'G91 X-100.',
        'G50',
      ),
    },
    read: moves,
    expected: [
      [600.5 - 1270, 0],
      [500.5 - 1270, 0],
      [0, 0],
    ],
  },
  turning: {
    files: {
      'sinker.toml': lines('job = "job.turn"'),
      'job.turn': lines(
        'REMARK/"Ø 10 µm – brass"',
        'INDEX/201, 1',
        'FROM/30, 25 $$ home',
        'GOZX/-1.5, 20, 1,',
        '     -25E-1, 20, 1',
        'STOP/',
      ),
    },
    read: moves,
    expected: [
      [25, 30],
      [20, -1.5],
      [20, -2.5],
    ],
  },
  'technology table': {
    files: {
      'sinker.toml': lines('technology = "tables/steel.csv"'),
      'tables/steel.csv': lines(
        's,amps,On time (µs),off_time_us,undersize_mm,note',
        '1,12,200,50,0.16,Ø 10',
        '2,2.5,100,36,1e-2,',
      ),
    },
    table: 'tables/steel.csv',
    async read(folder) {
      const { startValues } = (await projectIn(folder)).settings;
      return startValues.map(({ value }) => value);
    },
    expected: [2, 1, 12, 200, 50, 100, 0, 0, 0, 0.16, 0, 2, 2.5, 100, 36, 100, 0, 0, 0, 0.01, 0],
  },
  TOML: {
    files: {
      'sinker.toml': lines(
        'cycle = "250µs" # Ø 10',
        'sources = ["src"]',
        'libraries = ["libs/ribs"]',
        '[axes.Z]',
        'limits = [-50.5, 200]',
        '[workpiece]',
        'top = -1e-1',
        '[electrode]',
        'shape = "rectangle"',
        'size = [4, 2.5]',
        '[[task]]',
        'programs = ["main"]',
        '[safe]',
        "'main.text' = 'a – b'",
        "'main.pump' = false",
      ),
      'src/main.st': lines('PROGRAM main', 'END_PROGRAM'),
      'test/pump.st': lines('PROGRAM pump', 'END_PROGRAM'),
      'libs/ribs/sinker.toml': lines('[library]', "namespace = 'Ribs'"),
    },
    kept: /'[^']*'|µ/,
    async read(folder) {
      const { settings, sources, tests, dependencies } = await projectIn(folder);
      return {
        cycleNs: settings.cycleNs,
        limits: settings.axes[2].limits,
        gap: [settings.gap.workpiece.top, settings.gap.electrode.shape],
        taskLine: settings.tasks[0].programsLocation.line,
        safe: settings.safeValues.map(({ value }) => value),
        files: [sources, tests].map((paths) => paths.map((path) => path.toLowerCase())),
        namespace: dependencies[0].namespace,
      };
    },
    expected: (folder) => ({
      cycleNs: 250e3,
      limits: [-50.5, 200],
      gap: [-0.1, 'rectangle'],
      taskLine: 12,
      safe: ['a – b', false],
      files: [['src/main.st'], ['test/pump.st']].map(([name]) => [
        join(folder, name).toLowerCase(),
      ]),
      namespace: 'Ribs',
    }),
  },
};
