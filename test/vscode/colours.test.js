// The extension's grammars, run by the engine that VS Code uses.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { packagePath } from '../../dsl/source/package-path.js';
import { keywords } from '../../dsl/st/syntax/grammar.js';

const readJson = (path) => JSON.parse(readFileSync(packagePath('editors/vscode', path), 'utf8'));
const { grammars } = readJson('package.json').contributes;

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    readJson(grammars.find(({ scopeName }) => scopeName === scope).path),
});

/** The kind of colour of the last place where `part` is in the line. */
async function colour(language, line, part) {
  const { tokens } = (await registry.loadGrammar(`source.${language}`)).tokenizeLine(line, null);
  const at = line.lastIndexOf(part);
  const token = tokens.find(
    ({ startIndex, endIndex }) => startIndex <= at && at + part.length <= endIndex,
  );
  return token && (token.scopes[1]?.split('.')[0] ?? 'plain');
}

test('every keyword of the grammar has a colour', async () => {
  // ON is a keyword in a RESOURCE alone, and a common name elsewhere.
  for (const word of [...keywords.keys()].filter((each) => each !== 'ON')) {
    expect(await colour('iecst', word.toLowerCase(), word.toLowerCase()), word).toMatch(
      /keyword|storage|support|constant|variable/,
    );
  }
});

test.each([
  ['iecst', '(* a (* b *) IF *) x', 'IF', 'comment'],
  ['iecst', '(* a (* b *) IF *) x', 'x', 'plain'],
  ['iecst', "s := 'it$'s // so'; x", '//', 'string'],
  ['iecst', "{region it's here} x", 'x', 'plain'],
  ['iecst', 't := T#1.5s;', 'T#1.5s', 'constant'],
  ['iecst', 'n := WORD#16#FF;', 'WORD#16#FF', 'constant'],
  ['iecst', 'control.override', 'override', 'plain'],
  ['sinker-nc', 'N10G01X5 (a (b) c) F6 ; G00', 'G01', 'keyword'],
  ['sinker-nc', 'N10G01X5 (a (b) c) F6 ; G00', 'c', 'comment'],
  ['sinker-nc', 'N10G01X5 (a (b) c) F6 ; G00', 'G00', 'comment'],
  ['sinker-nc', '#TRACK CHAN ON [ID="a;b"]', '#TRACK CHAN ON', 'support'],
  ['sinker-nc', '#TRACK CHAN ON [ID="a;b"]', ';', 'string'],
  ['sinker-nc', 'Y=V.P.OrbitRadius', 'V.P.OrbitRadius', 'variable'],
])('%s: in %j, %j is a %s', async (language, line, part, kind) => {
  expect(await colour(language, line, part)).toBe(kind);
});
