import { SourceFile } from '../../source/source-file.js';
import { makeName } from '../syntax/token.js';
import type { LibraryReference, Name, Unit } from '../syntax/tree.js';

/** The libraries that the standard library stands in for, in whole or in part. */
const PROVIDED = [
  'Tc2_Standard',
  'Tc2_System',
  'Tc2_Utilities',
  'Tc2_Math',
  'Tc3_Module',
  'TcUnit',
];

export function isProvided(library: Name): boolean {
  return PROVIDED.some((name) => name.toUpperCase() === library.key);
}

/** Lets any code write `TcUnit.RUN()` or `Tc2_Standard.TON`, with or without a .plcproj. */
export function providedLibraries(): Unit {
  const source = new SourceFile('<standard library>', '');
  const declarations = PROVIDED.map((text): LibraryReference => {
    const name = makeName(text, source.span(0));
    return { kind: 'library', name, namespace: name, provided: true, span: name.span };
  });
  return { source, usings: [], declarations };
}
