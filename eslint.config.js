import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

// A folder of src-main may import only from those after it.
const layers = [
  'desktop',
  'cli',
  'server',
  'engine',
  'pipeline',
  'import',
  'learning',
  'store',
  'plan',
  'schema',
  'inference',
  'graph',
  'text',
  'runtime',
  'api',
];

function restrictImports(files, patterns) {
  return { files, rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] } };
}

const importDirection = layers.map((layer, index) =>
  restrictImports(
    [`src-main/${layer}/**`],
    index === 0
      ? []
      : [
          {
            regex: `^(\\.\\./)+(${layers.slice(0, index).join('|')})/`,
            message: `Imports point down: ${layers.join(' > ')}.`,
          },
          { regex: '^electron(/|$)', message: 'Only desktop/ imports Electron.' },
        ],
  ),
);

export default defineConfig(
  { ignores: ['out', 'dist', '.cache'] },
  js.configs.recommended,
  ts.configs.recommended,
  svelte.configs.recommended,
  svelte.configs.prettier,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['src-*/**', 'build/**/*.ts'],
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['src-main/**/*.ts', 'src-preload/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/no-misused-promises': 'error',
    },
  },
  importDirection,
  restrictImports(
    ['src-renderer/**'],
    [
      { regex: 'src-main/(?!api/)', message: 'The renderer sees only api/.' },
      { regex: 'src-main/api/', allowTypeImports: true, message: 'The renderer imports only types from api/.' },
    ],
  ),
);
