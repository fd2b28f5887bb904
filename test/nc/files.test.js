import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkNcSyntax } from '../../dsl/nc/check-syntax.js';
import { decodeNcFile } from '../../dsl/nc/decoder.js';
import { folderWith } from '../project/folders.js';
import { decodeFile, diagnosticOf, ends, fakeHost, moves } from './helpers.js';

test('a file is found beside its caller, then beside the job, then in a library', () => {
  const folder = folderWith({
    'job/main.nc': 'G00\nL parts\\Rib.SUB\nL "tool"\nM30',
    'job/parts/rib.sub': 'L near.nc\nL top.nc\nM17',
    'job/parts/near.nc': 'X1\nM17',
    'job/near.nc': 'X-1\nM17',
    'job/top.nc': 'X2\nM17',
    'library/top.nc': 'X-2\nM17',
    'library/tool.nc': '\nX3\nM17',
  });
  const blocks = decodeFile(join(folder, 'job/main.nc'), {
    libraryFolders: [join(folder, 'library')],
  });
  expect(ends(blocks).map(([x]) => x)).toEqual([1, 2, 3]);
  expect(blocks[2].origin).toEqual({ file: join(folder, 'library/tool.nc'), line: 2 });
});

const TEXT = '%L Rückzug\nG00 X1 ; 5 µm\nM17\n%Höhlung\nLL rückzug\nX2\nM30\n';
test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
  [
    'Windows-1252 with CRLF and Ctrl-Z',
    Buffer.from(`${TEXT.replaceAll('\n', '\r\n')}\x1A`, 'latin1'),
  ],
  [
    'CR alone and no-break spaces',
    Buffer.from(TEXT.replaceAll('\n', '\r').replaceAll(' ', '\u00A0')),
  ],
  ['UTF-16LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(TEXT, 'utf16le').swap16()],
])('%s', (_name, bytes) => {
  const blocks = moves(decodeFile(join(folderWith({ 'a.nc': bytes }), 'a.nc')));
  expect(blocks.map(({ to, origin }) => [to[0], origin.line])).toEqual([
    [1, 2],
    [2, 6],
  ]);
});

const COUNT = 30_000;
const steps = Array.from({ length: COUNT }, (_, index) => `N${index} X1 (step ä)\r\n`).join('');
const LONG = `%L side\r\nY1\r\nM17\r\n%long\r\nG91 G00\r\n$FOR P1 = 1, 2\r\n${steps}LL side\r\n$ENDFOR\r\nM30`;

test.each(['utf8', 'utf16le'])('loops and calls seek across a long file in %s', (encoding) => {
  const all = moves(decodeFile(join(folderWith({ 'a.nc': Buffer.from(LONG, encoding) }), 'a.nc')));
  expect(all.at(-2).origin.line).toBe(COUNT + 6);
  expect(all.at(-1).to.slice(0, 2)).toEqual([2 * COUNT, 2]);
});

test('a file that changes while it runs stops the job', () => {
  const path = join(folderWith({ 'a.nc': LONG }), 'a.nc');
  const decoder = decodeNcFile(path, fakeHost());
  decoder.next();
  appendFileSync(path, '\n');
  expect(diagnosticOf(() => [...decoder]).message).toContain('changed while the job was running');
});

test('a missing file, a folder and a misspelt name are named', () => {
  const folder = folderWith({ 'a.nc': 'L pocket.nc', 'pockets.nc': 'M17' });
  const failureOf = (name) => diagnosticOf(() => decodeFile(join(folder, name)));
  expect(failureOf('b.nc')).toMatchObject({ code: 'nc-file', file: join(folder, 'b.nc') });
  expect(failureOf('.').message).toContain('is not a file');
  expect(failureOf('a.nc').hint).toBe("Did you mean 'pockets.nc'?");
});

test('an error in a subprogram lists the calls that led to it', () => {
  const folder = folderWith({ 'a.nc': '\n\nL b.nc', 'b.nc': 'G01 X1' });
  expect(diagnosticOf(() => decodeFile(join(folder, 'a.nc'))).stack).toMatchObject([
    { name: 'b.nc', line: 1 },
    { name: 'a.nc', line: 3 },
  ]);
});

test('the syntax check finds every bad block, also where no run would go', () => {
  const text = 'G00 X@PL1\n"from elsewhere"\n$IF 0\nX1,5\n#SLOP [TYPE=STEP]\nM17';
  expect(checkNcSyntax(join(folderWith({ 'a.nc': text }), 'a.nc'))).toMatchObject([
    { code: 'nc-syntax', line: 4 },
    { code: 'nc-not-supported', line: 5 },
    { code: 'nc-structure', line: 3 },
  ]);
});
