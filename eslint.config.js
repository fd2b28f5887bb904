import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Imports go one way: each part names the parts that it must not reach. */
const forbiddenImports = {
  dsl: ['runtime', 'drivers', 'panel', 'cli', 'bench', 'scripts'],
  runtime: ['drivers', 'panel', 'cli', 'bench', 'scripts'],
  // Drivers reach the runtime through its public API alone, and of dsl/ only the diagnostics.
  drivers: ['runtime/(?!index\\.js).*', 'dsl/(?!source/).*', 'panel', 'cli', 'bench', 'scripts'],
  panel: [
    'runtime/(?!index\\.js).*',
    'dsl/(?!source/|punch/|turn/).*',
    'drivers',
    'cli',
    'bench',
    'scripts',
  ],
  cli: ['bench', 'scripts'],
};

/** Within the runtime, each folder imports only those before it. */
const runtimeLayers = [
  ...['native', 'platform', 'motion', 'gap', 'plc', 'image'],
  ...['project', 'macros', 'scan', 'compile', 'testing', 'tune'],
];
for (const [index, layer] of runtimeLayers.entries()) {
  const above = runtimeLayers.slice(index + 1);
  forbiddenImports[`runtime/${layer}`] = [...forbiddenImports.runtime, ...above];
}

const importDirections = Object.entries(forbiddenImports).map(([part, others]) => ({
  files: [`${part}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${others.join('|')})(/|$)`,
            message: `${part}/ may not import this part: see docs/architecture.md.`,
          },
        ],
      },
    ],
  },
}));

/** What a command can do with a PLC, a user of the library can do too. */
const libraryOnly = {
  files: ['cli/{run,tune}/**', 'cli/commands/{run,tune,check,test}.ts'],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: '^\\.\\./\\.\\./(?!(runtime|drivers|panel)/index|dsl/source/)',
            message: 'Use runtime/index.js.',
          },
        ],
      },
    ],
  },
};

export default defineConfig(
  { ignores: ['build', '**/dist', '.cache'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  // An Ohm action names every child of its rule, used or not.
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  importDirections,
  libraryOnly,
);
