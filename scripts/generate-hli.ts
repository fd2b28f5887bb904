// Writes the motion core's C++ form of the HLI from its definition in stdlib/machine/hli.st.
// The header is committed, because the addon is built before the compiler is.
import { writeFileSync } from 'node:fs';
import { argv } from 'node:process';
import { fileURLToPath } from 'node:url';
import { packagePath } from '../dsl/source/package-path.js';
import { SourceFile } from '../dsl/source/source-file.js';
import { compile } from '../dsl/st/compile.js';
import type { SymbolTable, TypeId } from '../dsl/st/program.js';

export const HLI_HEADER = packagePath('runtime/motion/core/hli.h');

const C_TYPES: Readonly<Record<string, string>> = {
  BOOL: 'uint8_t',
  INT: 'int16_t',
  UINT: 'uint16_t',
  DINT: 'int32_t',
  UDINT: 'uint32_t',
  LREAL: 'double',
};

/** Declares `name`, after adding the structures that its type needs to `structs`. */
function declare(symbols: SymbolTable, id: TypeId, name: string, structs: Set<string>): string {
  const type = symbols.types[id];
  if (type?.kind === 'elementary' && type.name in C_TYPES) return `${C_TYPES[type.name]} ${name}`;
  if (type?.kind === 'string') return `char ${name}[${type.size}]`;
  if (type?.kind === 'array') {
    const counts = type.bounds.map(([low, high]) => `[${high - low + 1}]`);
    return declare(symbols, type.element, name + counts.join(''), structs);
  }
  if (type?.kind !== 'struct') throw new Error(`The HLI's ${name} has no C++ type.`);
  const members = type.members.map(
    (member) => `  ${declare(symbols, member.type, member.name, structs)};\n`,
  );
  structs.add(
    `struct ${type.name} {\n${members.join('')}};\nstatic_assert(sizeof(${type.name}) == ${type.size});\n`,
  );
  return `${type.name} ${name}`;
}

export async function hliHeader(): Promise<string> {
  const { program } = await compile([new SourceFile('main.st', 'PROGRAM main END_PROGRAM')]);
  const root = program?.symbols.roots.find(({ name }) => name === 'hli_channels');
  if (program === undefined || root === undefined) throw new Error('The HLI does not compile.');
  const structs = new Set<string>();
  declare(program.symbols, root.type, root.name, structs);
  return [
    '// Generated from stdlib/machine/hli.st by `npm run generate`. Do not edit.\n#pragma once\n',
    '#include <cstdint>\n',
    'namespace sinker::motion {\n',
    ...structs,
    '}  // namespace sinker::motion\n',
  ].join('\n');
}

if (argv[1] === fileURLToPath(import.meta.url)) writeFileSync(HLI_HEADER, await hliHeader());
