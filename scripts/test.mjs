// `npm test` runs every stage; `npm test -- unit editor` runs those named.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, installDependencies, run } from './lib/processes.mjs';

const node = (...args) => run(process.execPath, args);
const isEditorTest = (path) => /^editor[\\/]/.test(path);

const isInstallTest = (path) => /^install[\\/]/.test(path);

function runTests(isWanted, ...flags) {
  const files = readdirSync(join(ROOT, 'test'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .flatMap(({ name }) =>
      readdirSync(join(ROOT, 'test', name), { recursive: name !== 'editor', encoding: 'utf8' }).map((file) =>
        join(name, file),
      ),
    )
    .filter((path) => /\.test\.m?ts$/.test(path) && isWanted(path));
  node(
    '--import',
    'tsx',
    '--test',
    '--test-reporter=spec',
    ...flags,
    ...files.map((path) => join('test', path)),
  );
}

const STAGES = {
  lint: () => {
    node('node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.');
    node('node_modules/prettier/bin/prettier.cjs', '--check', '.');
  },
  types: () => {
    node('node_modules/typescript/bin/tsc');
    node('node_modules/typescript/bin/tsc', '--project', 'scripts');
  },
  unit: () => runTests((path) => !isEditorTest(path) && !isInstallTest(path)),
  // Apart, since packing builds again.
  install: () => runTests(isInstallTest),
  editor: () => runTests(isEditorTest, '--test-concurrency=1'),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(STAGES, name));
if (unknown) {
  console.error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);
  process.exit(2);
}

installDependencies();
run('npm', ['run', '--silent', 'package']);
for (const name of asked.length ? asked : Object.keys(STAGES)) {
  console.log(`\n== ${name}`);
  STAGES[name]();
}
