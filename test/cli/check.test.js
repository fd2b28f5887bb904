import { describe, expect, test } from 'vitest';
import { folderWith } from '../project/folders.js';
import { program } from '../scan/harness.js';
import { sinker } from './sinker.js';

describe('sinker check', () => {
  const files = {
    'main.st': program('count : INT;', 'cuont := 1;'),
    'test_main.st': 'not even ST',
    'job.nc': 'G01 X1 F100\nG02 X9 Y0 I1\nM30\n',
    'sinker.toml': 'job = "job.nc"\n',
  };

  test('finds the mistakes in the ST and in the job', async () => {
    const { status, json } = await sinker(folderWith(files), 'check', '.', '--json');
    const diagnostics = [
      { file: 'main.st', line: 3 },
      { file: 'job.nc', line: 2 },
    ];
    expect([status, json]).toMatchObject([1, { files: 2, diagnostics }]);
  });

  test('--syntax-only parses and does no more', async () => {
    const { status, json } = await sinker(
      folderWith(files),
      'check',
      '.',
      '--syntax-only',
      '--json',
    );
    expect([status, json]).toEqual([0, { files: 2, diagnostics: [] }]);
  });

  test('draws a mistake in sinker.toml', async () => {
    const { status, stderr } = await sinker(
      folderWith({
        'main.st': program('n : INT;', ''),
        'sinker.toml': '[axes.Z]\n\tvelocty = 1\n',
      }),
      'check',
    );
    expect([status, stderr.split('\n')]).toEqual([
      1,
      [
        "sinker.toml:2:2: error[project-key]: Unknown key 'velocty' in [axes.Z].",
        '   2 | \tvelocty = 1',
        '     | \t^^^^^^^',
        "  fix: Did you mean 'velocity'?",
        '',
      ],
    ]);
  });
});
