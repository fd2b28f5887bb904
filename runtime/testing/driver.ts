// The PROGRAM that the runner adds to a project. It holds an instance of each suite, so that a
// suite in a .st file needs no program of its own, and it calls the suites if nothing else does.
import { SourceFile } from '../../dsl/source/source-file.js';
import { parseSource } from '../../dsl/st/syntax/parse.js';
import type * as tree from '../../dsl/st/syntax/tree.js';
import { DRIVER } from './suites.js';

interface Block {
  /** With its namespaces. */
  readonly path: string;
  readonly pou: tree.PouDeclaration;
}

function blocksIn(declarations: readonly tree.Declaration[], prefix = ''): Block[] {
  return declarations.flatMap((each) => {
    if (each.kind === 'functionBlock') return { path: prefix + each.name.text, pou: each };
    if (each.kind !== 'namespace') return [];
    return blocksIn(each.declarations, prefix + each.path.map(({ text }) => `${text}.`).join(''));
  });
}

const baseOf = ({ pou }: Block) => pou.extends[0]?.path.at(-1)?.key;

function needsArguments({ pou }: Block): boolean {
  const init = pou.members.find((each) => each.kind === 'method' && each.name.key === 'FB_INIT');
  const sections = init?.kind === 'method' ? init.sections : [];
  const inputs = sections.flatMap(({ kind, variables }) => (kind === 'VAR_INPUT' ? variables : []));
  // Every FB_init starts with bInitRetains and bInCopyCode.
  return inputs.length > 2;
}

/** The suites that can stand alone. In TwinCAT's files, as in TwinCAT, only instances count. */
function standaloneSuites(own: readonly tree.Unit[], libraries: readonly tree.Unit[]): Block[] {
  const all = [...own, ...libraries].flatMap(({ declarations }) => blocksIn(declarations));
  const family = new Set(['FB_TESTSUITE']);
  for (const base of family) {
    for (const block of all) if (baseOf(block) === base) family.add(block.pou.name.key);
  }
  const bases = new Set(all.map(baseOf));
  const isBase = ({ pou }: Block) => pou.abstract || bases.has(pou.name.key);
  return own
    .filter(({ source }) => /\.st$/i.test(source.path))
    .flatMap(({ declarations }) => blocksIn(declarations))
    .filter((block) => family.has(baseOf(block) ?? '') && !isBase(block) && !needsArguments(block));
}

export function driverUnit(own: readonly tree.Unit[], libraries: readonly tree.Unit[]): tree.Unit {
  const paths = new Set(standaloneSuites(own, libraries).map(({ path }) => path));
  const instances = [...paths].map((path, index) => `  suite${index} : ${path};\n`).join('');
  const text = `PROGRAM ${DRIVER}\nVAR\n${instances}END_VAR\n__RUN_SUITE(TRUE);\nEND_PROGRAM\n`;
  return parseSource(new SourceFile('<test runner>', text)).unit;
}
