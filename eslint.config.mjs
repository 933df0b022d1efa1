import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { noImportCycle } from './scripts/lib/no-import-cycle.mjs';

// A layer may import only from those after it.
const layers = [
  'cli',
  'lsp',
  'mcp',
  'actions',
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
  'meaning',
  'support',
];

// Each table is named after its host.
const hostIds = readdirSync(new URL('server/src/hosts/tables', import.meta.url)).map((file) =>
  file.replace('.ts', ''),
);

const hardToRead = [
  {
    selector: "VariableDeclarator[id.type='ArrayPattern'] > ArrayExpression.init:not(:has(> SpreadElement))",
    message: 'Declare each variable on a line of its own.',
  },
  {
    selector: 'Literal[regex][raw.length>120]',
    message: 'Build a pattern of over 120 characters from named parts, as support/patterns.ts allows.',
  },
];

const forbidImports = (files, regex, message) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message }] }] },
});

export default defineConfig(
  { ignores: ['dist', 'test-output', '.vscode-test', 'server/src/*/generated/*.js'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      'no-nested-ternary': 'error',
      'no-restricted-syntax': ['error', ...hardToRead],
    },
  },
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
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    ignores: ['server/src/hosts/**', '**/codi.ts', '**/codi-*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        // These options replace the ones above, so those are repeated.
        ...hardToRead,
        {
          selector: `:matches(Literal[value=/^(${hostIds.join('|')})$/], Property[key.name=/^(${hostIds.join('|')})$/][shorthand=false], MemberExpression[object.name='HOSTS'][computed=false])`,
          message: "Hosts are data: put the fact in the host's table, and read it from there.",
        },
        {
          selector: 'ImportDeclaration[source.value=/hosts.tables/]',
          message: 'Read a table through hosts/index.',
        },
      ],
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
