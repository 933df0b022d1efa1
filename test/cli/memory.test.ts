import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkWorkspace } from '../../server/src/checks/run';
import { decode } from '../../server/src/documents/encoding';
import { blockIn } from '../../server/src/documents/marked-block';
import { planMemory } from '../../server/src/library/create/memory';
import { workspaceOf } from '../support/workspace';

const manifest = (scripts) => JSON.stringify({ scripts });
const workflow = (...steps) => JSON.stringify({ jobs: { all: { steps } } });
const CI = '.github/workflows/ci.yml';

function blockFor(files) {
  const [change] = planMemory(workspaceOf(files), 'CLAUDE.md').changes;
  return (change && blockIn(decode(change.after).text, 'project')) ?? '';
}
const commandsFor = (files) => [...blockFor(files).matchAll(/^- `(.*[^/])`$/gm)].map(([, line]) => line);

test('a command that is there in any spelling is not repeated', () => {
  const files = { 'package.json': manifest({ test: 'vitest', lint: 'eslint .' }), 'web/a': '' };
  for (const text of [
    '- Test: `npm test`',
    'Run npm t.',
    "Don't skip **yarn test**, it's quick",
    '| Tests | `pnpm run --silent test` |',
    '```sh\n$ bun run test  # all\n```',
    '```\ncd web && npm run lint\nnpm test\n```',
    '    CI=1 npm run-script test -- --watch',
    '`npm ci && npm test`',
  ])
    assert.deepEqual(commandsFor({ ...files, 'CLAUDE.md': `${text}\n` }), ['npm run lint'], text);
  for (const text of ['`npm run test:e2e`', '`cd web && npm test`', 'In `web/`, run `npm test`.'])
    assert.deepEqual(commandsFor({ ...files, 'CLAUDE.md': text }), ['npm run test', 'npm run lint'], text);
});

test('what the file imports counts too, for commands and for headings', () => {
  const block = blockFor({
    'package.json': manifest({ test: 'vitest', lint: 'eslint .' }),
    'pyproject.toml': '[tool.pytest]\n',
    'CLAUDE.md': '@docs/a.md\n',
    'docs/a.md': '### commands\n\n@b.md\n',
    'docs/b.md': '`npm t`, `python -m pytest -q` and @../CLAUDE.md\n',
  });
  assert.match(block, /^## More commands\n\n- `npm run lint`\n\n/);
});

test('a CI command comes with its folder', () => {
  const folders = { 'web/a': '', 'api/a': '', 'api/core/a': '', 'tools/a': '' };
  const within = (folder) => ({ run: { 'working-directory': folder } });
  const jobs = {
    one: { steps: [{ run: 'npm test' }, { run: 'go vet ./...', 'working-directory': '.' }] },
    two: {
      defaults: within('./api/'),
      steps: [
        { run: '(cd core && cargo clippy)\nmypy \\\n  src\ncd ../tools\nmake check > log' },
        { run: 'cd "$PART"\ncargo test' },
        { run: 'cargo build', 'working-directory': '${{ matrix.part }}' },
      ],
    },
  };
  assert.deepEqual(commandsFor({ ...folders, [CI]: JSON.stringify({ defaults: within('web'), jobs }) }), [
    'cd web && npm test',
    'go vet ./...',
    'cd api/core && cargo clippy',
    'cd api && mypy src',
    'cd tools && make check',
  ]);
  const pipeline =
    '.web:\n  before_script: [cd web]\nlint:\n  extends: .web\n  script:\n    - npx eslint .\n';
  assert.deepEqual(commandsFor({ ...folders, '.gitlab-ci.yml': pipeline }), ['cd web && npx eslint .']);
});

test('only checks and builds are taken from CI, each once', () => {
  const others = [
    'rm -rf build',
    'mkdir test-results',
    'echo run npm test',
    'npm ci',
    'npm run build --if-present',
    'pip install pytest',
    'npx playwright install',
    'git checkout build',
    'make clean-build',
    'make build deploy',
    'docker build --push .',
    './scripts/setup-test-db.sh',
    'npm run build:site',
    'npm run test:wipe',
    'cat <<END\ncargo test\nEND',
    'pytest --token ${{ secrets.TOKEN }}',
    'yarn test --coverage',
  ];
  const checks = [
    'npm run qa',
    'pnpm playwright test',
    'pnpm -r build',
    'uv run --frozen ruff check .',
    './mvnw -B clean verify',
    'bash ci/lint.sh',
  ];
  const scripts = {
    test: 'vitest',
    qa: 'eslint . && tsc',
    'build:site': 'vite build && netlify deploy',
    'test:wipe': 'rimraf coverage',
  };
  assert.deepEqual(
    commandsFor({
      'package.json': manifest(scripts),
      [CI]: workflow(...[...others, ...checks, ...checks].map((run) => ({ run }))),
    }),
    ['npm run test', ...checks],
  );
});

for (const path of ['CLAUDE.md', 'AGENTS.md'])
  test(`an empty folder gets a starter ${path} with no findings, once`, () => {
    const { changes, notes } = planMemory(workspaceOf({}), path);
    assert.deepEqual(
      changes.map((change) => change.path),
      [path],
    );
    assert.match(notes.join('\n'), /^Add to .* how to build and test/);
    const { text } = decode(changes[0].after);
    assert.match(text, /^# .+\n\n.+\n$/);
    assert.deepEqual(checkWorkspace(workspaceOf({ [path]: text })), []);
    assert.deepEqual(planMemory(workspaceOf({ [path]: text }), path).changes, []);

    const later = workspaceOf({ [path]: text, 'package.json': manifest({ test: 'vitest' }) });
    const updated = decode(planMemory(later, path).changes[0].after).text;
    assert.ok(updated.startsWith(text) && updated.includes('npm run test'));
  });

test('a new CLAUDE.md imports AGENTS.md, and an empty file stays as it is', () => {
  const { changes, notes } = planMemory(workspaceOf({ 'AGENTS.md': '# Shop\n' }), 'CLAUDE.md');
  assert.match(decode(changes[0].after).text, /^# .+\n\n@AGENTS\.md\n$/);
  assert.match(notes[0], /imports AGENTS\.md/);
  assert.deepEqual(planMemory(workspaceOf({ 'CLAUDE.md': '' }), 'CLAUDE.md').changes, []);
});
