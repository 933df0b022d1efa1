import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

// A layer may import only from those after it.
const layers = [
  'cli',
  'lsp',
  'feedback',
  'library',
  'checks',
  'sync',
  'triggers',
  'model',
  'changes',
  'workspace',
  'documents',
  'hosts',
  'support',
];

const forbidImports = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ['dist', 'test-output', '.vscode-test', 'server/src/hosts/generated/validators.js'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { files: ['client/media/*.js'], languageOptions: { globals: globals.browser } },
  layers
    .slice(1)
    .map((layer, index) =>
      forbidImports(
        [`server/src/${layer}/**`],
        `^(\\.\\./)+(${layers.slice(0, index + 1).join('|')})/`,
        'Imports point down the list in docs/architecture.md.',
      ),
    ),
  forbidImports(['client/src/**'], 'server/src/(?!protocol$)', 'The client imports only the protocol.'),
);
