import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const forbidImports = (regex, message) => ({ 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] });

export default defineConfig(
  { ignores: ['dist', 'data', '.cache'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-new-func': 'error',
      // Control characters in patterns are the point of the code that keeps them out of the output.
      'no-control-regex': 'off',
    },
  },
  { files: ['test/**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['{src,sources,operators}/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/cli/**', 'src/server/**', 'src/index.ts'],
    rules: forbidImports('/(sources|operators|cli|server)/', 'The core imports nothing that is built on it.'),
  },
  {
    files: ['operators/**/*.ts', 'sources/*.ts'],
    rules: forbidImports('/(sources|operators|cli|server)/', 'Sources and operators import the core alone.'),
  },
  {
    files: ['sources/*/**/*.ts'],
    rules: forbidImports(
      '^\\.\\./(?!\\.\\./src/ingest/source/kit\\.js$)',
      "A built-in source uses only what a user's source can use: the kit that is exported as padflow/source.",
    ),
  },
);
