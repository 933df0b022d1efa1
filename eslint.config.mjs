import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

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
  {
    files: ['client/src/**/*.ts', 'server/src/**/*.ts'],
    ignores: ['server/src/hosts/**', '**/codi.ts', '**/codi-*.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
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
