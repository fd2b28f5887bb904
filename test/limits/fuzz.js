// node test/limits/fuzz.js FORMAT SEED CASES
// Feeds the built package with mutations of the examples. It prints each case that ends in anything
// but a diagnostic or a result, and keeps its file. After a hang, the case is in the printed folder.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { catalogue } from '../../dist/dsl/source/catalogue/index.js';
import { packagePath } from '../../dist/dsl/source/package-path.js';
import { SourceFile } from '../../dist/dsl/source/source-file.js';
import { compile } from '../../dist/dsl/st/compile.js';
import * as sinker from '../../dist/runtime/index.js';
import { checkNcFile } from '../../dist/runtime/compile/check-job.js';
import { asPress } from '../../dist/runtime/project/press.js';
import { DEFAULT_SETTINGS } from '../../dist/runtime/project/project.js';
import { rehearse } from '../../dist/runtime/scan/rehearsal.js';
import { chooser } from '../seeded.js';
import { body, declaration, object, plcproj, pou, task } from '../syntax/twincat-files.js';
import { mutate } from './mutate.js';

const PATIENCE_MS = 30;
const folder = fs.mkdtempSync(join(tmpdir(), 'sinker-fuzz-'));
const inFolder = (name) => join(folder, name);
const read = (path) => fs.readFileSync(path, 'utf8');

function examples(pattern, ...tops) {
  return ['examples', 'lessons', 'templates', ...tops]
    .flatMap((top) =>
      fs.readdirSync(packagePath(top), { recursive: true }).map((name) => packagePath(top, name)),
    )
    .filter((path) => pattern.test(path))
    .sort()
    .map((path) => ({ name: basename(path), text: read(path), home: dirname(path) }));
}

const named = (name, ...texts) => texts.map((text) => ({ name, text }));

/** The examples of `sinker explain` that are in one language. */
function explained(name, pattern) {
  const texts = Object.values(catalogue).flatMap(({ fails, passes }) => [fails, passes]);
  return named(name, ...texts.filter((text) => pattern.test(text ?? '')));
}

async function compileFile(path) {
  const { sources, diagnostics } = sinker.readSources({ sources: [path], libraries: [] });
  if (!sources) return diagnostics;
  const compiled = await compile([new SourceFile(path, sources.own[0].text)]);
  if (compiled.program) new WebAssembly.Module(compiled.program.wasm);
  return compiled.diagnostics;
}

function dryRun(path, home, settings = DEFAULT_SETTINGS) {
  const setting = { settings: { ...settings, libraryFolders: home ? [home] : [] } };
  const found = checkNcFile(path, undefined, true);
  return sinker.hasErrors(found) ? found : rehearse(path, setting, PATIENCE_MS)?.diagnostics;
}

const KEEPER = `TYPE Mode : (Rough, Fine); END_TYPE
PROGRAM main
VAR RETAIN n : DINT; mode : Mode; text : STRING(8) := 'µm'; list : ARRAY[1..2] OF REAL; END_VAR
n := n + 1;
END_PROGRAM`;
const SOURCES = { own: [{ path: 'main.st', text: KEEPER }], libraries: [] };

async function runWith(
  { sources, settings },
  options,
  drive = (runtime) => runtime.run({ scans: 20 }),
) {
  const { build, diagnostics } = await sinker.compileSources(sources, settings);
  if (!build) return diagnostics;
  const runtime = await sinker.Runtime.start(build, options);
  await drive(runtime).finally(() => runtime.close());
  return runtime.diagnostics;
}

const keeper = { sources: SOURCES, settings: DEFAULT_SETTINGS };

async function recording() {
  const { project } = await sinker.loadProject([packagePath('examples/first-cavity')]);
  const options = { record: inFolder('clean'), job: project.job };
  await runWith({ ...keeper, settings: project.settings }, options, async (runtime) => {
    await runtime.step(2);
    await runtime.write({ 'main.n': 5, 'main.list[1]': NaN });
    await runtime.force({ 'main.text': 'a' });
    await runtime.step(2);
    await runtime.change(SOURCES);
    await runtime.stop();
  });
  // The header is one line, and would draw most mutations: a copy has more of the others.
  const text = read(options.record);
  return named('run.rec', text, text + text.replace(/.*\n/, '').repeat(5));
}

/** Half the time the checksum is put right, so that the damage gets past it. */
function withChecksum(bytes) {
  const [head, rest = ''] = bytes.toString().split(/(?<=^.*\n)/);
  const sum = createHash('sha256').update(rest).digest('hex');
  return bytes.length % 2 === 0 ? bytes : head.replace(/[\da-f]{64}/, sum) + rest;
}

const METHOD = `<Method Name="Add">${declaration('METHOD Add : INT VAR_INPUT k : INT; END_VAR')}
${body('Add := n + k;')}</Method>`;
const STEPS = [
  'E11 W5=-0.9 S=16',
  'E20 W1=0 W2=360 W3=0.2 W5=-1 S=4',
  'N30 E70 W1=1 W2=-2 (aside)',
];

const FORMATS = {
  st: {
    seeds: () => [
      ...examples(/\.st$/, 'test/compiler/cases', 'bench').filter(({ text }) => text.length < 4000),
      ...explained('a.st', /END_PROGRAM/),
    ],
    read: compileFile,
  },
  twincat: {
    seeds: () => [
      ...named(
        'a.TcPOU',
        pou('main', 'PROGRAM main\nVAR n : INT; END_VAR', 'n := n + 1;'),
        pou('Sum', 'FUNCTION_BLOCK Sum\nVAR n : INT; END_VAR', 'n := Add(2);', METHOD),
      ),
      ...named(
        'a.TcDUT',
        object(`<DUT Name="T">${declaration('TYPE T : (A, B); END_TYPE')}</DUT>`),
      ),
      ...named('a.TcTTO', task(1000, 'main')),
      ...named('a.plcproj', plcproj('Plc', ['POUs\\main.TcPOU'], ['Tc2_Standard'])),
    ],
    read: async (path) => (await sinker.checkPaths([path])).diagnostics,
  },
  nc: {
    seeds: () => [...examples(/\.nc$/, 'stdlib/nc', 'test/cli'), ...explained('a.nc', /M30/)],
    read: dryRun,
  },
  ecode: {
    seeds: () => [
      ...named('a.ecode', ...STEPS, STEPS.join('\n')),
      ...named(
        'a.csv',
        'E,W1,W2,W3,W5,S,Comment\nE11,,,,-0.9,16,rough\nE20,0,360,0.2,-1,4,"a, b"\n',
      ),
    ],
    read: dryRun,
  },
  punch: {
    seeds: () => examples(/\.punch$/),
    read: (path, home) => dryRun(path, home, asPress(DEFAULT_SETTINGS)),
  },
  turn: { seeds: () => examples(/\.turn$/), read: dryRun },
  csv: {
    seeds: () => examples(/technology\.csv$/),
    async read(path) {
      fs.writeFileSync(inFolder('sinker.toml'), `technology = "${basename(path)}"`);
      return (await sinker.loadProject([folder])).diagnostics;
    },
  },
  toml: {
    // Without the keys that name files, so that the rest gets as far as the compiled program.
    seeds: () =>
      examples(/sinker\.toml$/).map(({ name, text }) => ({
        name,
        text: text.replace(/^(job|sources|libraries|technology)\b.*/gm, ''),
      })),
    async read(path) {
      const { project, diagnostics } = await sinker.loadProject([path]);
      if (!project) return diagnostics;
      return (await sinker.compileSources(SOURCES, project.settings)).diagnostics;
    },
  },
  retained: {
    async seeds() {
      await runWith(keeper, { retain: inFolder('clean') });
      return named('kept', read(inFolder('clean')));
    },
    mend: withChecksum,
    read(path) {
      fs.rmSync(`${path}.bak`, { force: true });
      return runWith(keeper, { retain: path });
    },
  },
  recording: {
    seeds: recording,
    async read(path) {
      const replay = await sinker.openRecording(path);
      return runWith(replay.header, { replay });
    },
  },
};

async function diagnosticsOf(format, path, home) {
  try {
    return (await format.read(path, home)) ?? [];
  } catch (cause) {
    if (cause instanceof sinker.DiagnosticError) return [cause.diagnostic];
    return [{ code: 'internal-error', message: cause.stack }];
  }
}

const [formatName, seed, cases] = process.argv.slice(2);
const format = FORMATS[formatName];
const seeds = await format.seeds();
const choose = chooser(Number(seed));
const counts = { results: 0, refusals: 0, failures: 0 };
console.error(folder);
for (let index = 0; index < Number(cases); index++) {
  const { name, text, home } = choose.pick(seeds);
  const bytes = mutate(text, choose.pick(seeds).text, choose);
  const path = inFolder(name);
  fs.writeFileSync(path, format.mend?.(bytes) ?? bytes);
  const diagnostics = await diagnosticsOf(format, path, home);
  const failure = diagnostics.find(({ code }) => code === 'internal-error');
  if (failure) {
    counts.failures++;
    fs.copyFileSync(path, inFolder(`case-${index}-${name}.failed`));
    console.error(`case ${index}: ${failure.message.split('\n').slice(0, 4).join('\n')}`);
  } else {
    counts[diagnostics.some(({ severity }) => severity === 'error') ? 'refusals' : 'results']++;
  }
  fs.rmSync(path);
}
console.log(JSON.stringify(counts));
if (counts.failures > 0) process.exitCode = 1;
else fs.rmSync(folder, { recursive: true });
