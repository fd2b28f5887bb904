import type { Catalogue } from './entry.js';

const program = (values: string) =>
  `PROGRAM Main\nVAR\n  depths : ARRAY[1..3] OF LREAL := [${values}];\nEND_VAR\nEND_PROGRAM\n`;

/** Problems that a file of any format can have. */
export const fileCodes = {
  'file-too-large': {
    title: 'A file is too large',
    rule: 'A source file, a table, or an E-code, punch or turning job has at most 16 MiB, and sinker.toml 1 MiB. An NC program can have any length.',
  },
  'code-page': {
    title: 'A text seems to be in another code page',
    rule: 'A file that is neither UTF-8 nor UTF-16 is read as Windows-1252, unless it is XML that names its encoding. That garbles Cyrillic, Greek, Chinese and other scripts. Save the file as UTF-8.',
  },
  'decimal-comma': {
    title: 'A number seems to have a decimal comma',
    rule: 'In a list, a comma parts two values. Write a decimal point in one number, and a space after a comma between two. Where both readings are valid, Sinker reads two values and warns.',
    fails: program('1,5, 2'),
    passes: program('1.5, 2'),
  },
} as const satisfies Catalogue;
