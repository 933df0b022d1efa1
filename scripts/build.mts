import { createHash } from 'node:crypto';
import {
  chmodSync,
  copyFileSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { TABLE_FILE } from '../server/src/meaning/table';
import { TESTS_SCHEMA } from '../server/src/triggers/tests-schema';
import { CONFIG_SCHEMA } from '../server/src/workspace/config-schema';
import { generateKernel } from './generate-kernel.mts';
import { generateValidators } from './generate-validators.mts';

// One of gray-matter's engines evaluates JavaScript, so it does not ship.
const SAFE_ENGINES = `exports.yaml = { parse: require('js-yaml').safeLoad }; exports.json = { parse: JSON.parse };`;
const withoutEngines: Plugin = {
  name: 'without-gray-matter-engines',
  setup: ({ onLoad }) =>
    onLoad({ filter: /gray-matter[\\/]lib[\\/]engines\.js$/ }, () => ({ contents: SAFE_ENGINES })),
};

// The command line loads only the bundle that a command needs.
const bundlesApart: Plugin = {
  name: 'bundles-apart',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/(?:lsp\/main|mcp\/main|entries\/\w+)$/ }, ({ path }) => ({
      path: `./${basename(path.replace('lsp/main', 'server').replace('mcp/main', 'mcp'))}.js`,
      external: true,
    })),
};

// Few checks need these, and together they take a twentieth of a small one to load.
const SELDOM_USED = /^(?:yaml|jsonc-parser|node:(?:child_process|readline\/promises|v8|worker_threads))$/;
const loadOnFirstUse: Plugin = {
  name: 'load-on-first-use',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: SELDOM_USED }, ({ path, namespace }) =>
      namespace === 'first-use' ? undefined : { path, namespace: 'first-use' },
    );
    onLoad({ filter: /./, namespace: 'first-use' }, ({ path }) => ({
      resolveDir: '.',
      contents: `let loaded; for (const name of ${JSON.stringify(Object.keys(createRequire(import.meta.url)(path)))})
        Object.defineProperty(exports, name, { enumerable: true, get: () => (loaded ??= require('${path}'))[name] });`,
    }));
  },
};

/** esbuild leaves patterns as they are, and one sign beyond ASCII doubles the time and room that the source takes. */
function escapeBeyondAscii(bundle: string): void {
  const escape = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  writeFileSync(bundle, readFileSync(bundle, 'utf8').replace(/[\u0080-\uffff]/g, escape));
}

function noticesFor(inputs: string[]): string {
  const packages = new Set(
    inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []),
  );
  return [...packages]
    .sort()
    .map((folder) => {
      const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
      const file = readdirSync(folder).find((entry) => /^licen[sc]e/i.test(entry));
      return `${name} ${version} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
    })
    .join(`\n${'-'.repeat(80)}\n\n`);
}

/** The cache on disk is keyed by this, so that no other build's results are believed. */
function buildId(): string {
  const hash = createHash('sha256');
  const sources = readdirSync('server/src', { recursive: true, encoding: 'utf8' }).map(
    (path) => `server/src/${path}`,
  );
  for (const path of ['package.json', 'package-lock.json', ...sources.sort()])
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) hash.update(readFileSync(path));
  return hash.digest('hex');
}

const isDebug = process.argv.includes('--debug');

generateValidators();
await generateKernel();
rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
const { metafile } = await build({
  entryPoints: {
    cli: 'server/src/cli/main.ts',
    check: 'server/src/cli/entries/check.ts',
    commands: 'server/src/cli/entries/commands.ts',
    server: 'server/src/lsp/main.ts',
    mcp: 'server/src/mcp/main.ts',
    extension: 'client/src/extension.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['vscode'],
  define: { BUILD_ID: JSON.stringify(buildId()) },
  sourcemap: isDebug,
  minifyWhitespace: !isDebug,
  minifySyntax: !isDebug,
  lineLimit: 200,
  legalComments: 'none',
  metafile: true,
  plugins: [withoutEngines, bundlesApart, loadOnFirstUse],
  logLevel: 'warning',
});
// Apart, since it is copied into projects.
await build({
  entryPoints: ['server/src/cli/entries/hook.ts'],
  outfile: 'dist/hook.js',
  bundle: true,
  platform: 'node',
  target: 'node18',
  mainFields: ['module', 'main'],
  logLevel: 'warning',
  banner: {
    js: "// Skillwright's Stop hook. It is generated: set up feedback capture again to update it.\n/* eslint-disable */",
  },
});

escapeBeyondAscii('dist/check.js');
copyFileSync(`server/src/meaning/${TABLE_FILE}`, `dist/${TABLE_FILE}`);
chmodSync('dist/cli.js', 0o755);
writeFileSync('dist/config.schema.json', JSON.stringify(CONFIG_SCHEMA, null, 2));
writeFileSync('dist/triggers.schema.json', JSON.stringify(TESTS_SCHEMA, null, 2));
writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(Object.keys(metafile.inputs)));
