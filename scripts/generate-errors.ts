// Writes the reference page for the errors of NC jobs from the catalogue of diagnostics.
import { writeFileSync } from 'node:fs';
import { argv } from 'node:process';
import { fileURLToPath } from 'node:url';
import type { Entry } from '../dsl/source/catalogue/entry.js';
import { motionCodes } from '../dsl/source/catalogue/motion.js';
import { ncCodes } from '../dsl/source/catalogue/nc.js';
import { packagePath } from '../dsl/source/package-path.js';

export const ERRORS_PAGE = packagePath('docs/errors.md');

function section(heading: string, entries: readonly [string, Entry][]): string {
  const escaped = (text: string) => text.replace(/[\\*<$]/g, '\\$&');
  const lines = entries.map(
    ([code, { title, rule }]) => `- \`${code}\` **${escaped(title)}.** ${escaped(rule)}\n`,
  );
  return `## ${heading}\n\n${lines.join('')}`;
}

export function errorsPage(): string {
  const numbered = ([code]: [string, Entry]) => /^\d+$/.test(code);
  const inText = Object.entries<Entry>(ncCodes);
  const inMotion = Object.entries<Entry>(motionCodes);
  return [
    '<!-- Generated from dsl/source/catalogue by `npm run generate`. Do not edit. -->\n',
    '# NC errors\n',
    'Each names its NC file and line. An error brakes the channels along their paths and ends the job.\n' +
      '`sinker explain CODE` prints the rule for any code, those of ST too.\n',
    section("The CNC's error numbers", [...inText, ...inMotion].filter(numbered)),
    section(
      'In the text of a job',
      inText.filter((entry) => !numbered(entry)),
    ),
    section(
      'While a job runs',
      inMotion.filter((entry) => !numbered(entry)),
    ),
  ].join('\n');
}

if (argv[1] === fileURLToPath(import.meta.url)) writeFileSync(ERRORS_PAGE, errorsPage());
