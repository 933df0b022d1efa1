import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { Ajv } from 'ajv';
import { parse } from 'yaml';
import { projectOnDisk } from '../support/disk';
import { CLAUDE, CODEX, skill } from '../support/workspace';

const DEAD = skill({ body: 'Read [it](gone.md).' });

test('SARIF is valid against its schema', (context) => {
  const project = projectOnDisk(context, {
    '.claude/skills/a b/SKILL.md': DEAD,
    '.claude/skills/a b/old.md': '',
  });
  const log = JSON.parse(project.cli(['check', '--format', 'sarif']).stdout);
  const schema = JSON.parse(
    readFileSync('node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json', 'utf8'),
  );
  // The schema is written in draft 4, whose only difference here is these two keys.
  const ajv = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false });
  assert.ok(ajv.validate({ ...schema, $schema: undefined, id: undefined }, log), ajv.errorsText());
  assert.equal(
    log.runs[0].results[0].locations[0].physicalLocation.artifactLocation.uri,
    '.claude/skills/a%20b/SKILL.md',
  );
});

test('SARIF has help for each rule, and fingerprints that outlast a move of the line', (context) => {
  const twice = skill({ body: 'Read [it](gone.md) and [that](lost.md).' });
  const project = projectOnDisk(context, { [CLAUDE]: twice });
  const sarif = () => JSON.parse(project.cli(['check', '--format', 'sarif']).stdout).runs[0];
  const prints = () => sarif().results.map((result) => result.partialFingerprints['skillwright/v1']);
  assert.ok(sarif().tool.driver.rules.every(({ help }) => help.text.length > 20));
  const before = prints();
  assert.equal(new Set(before).size, 2);
  project.write(CLAUDE, twice.replace('Read', 'And [this](new.md).\n\nRead'));
  assert.deepEqual(prints().slice(1), before);
});

test("CI formats give paths from the repository's root, and JSON from the current folder", (context) => {
  const project = projectOnDisk(context, {
    '.git/HEAD': '',
    [`web/${CLAUDE}`]: DEAD,
    'module/.git': '',
    [`module/${CLAUDE}`]: DEAD,
  });
  const check = (folder, ...args) =>
    spawnSync(process.execPath, [resolve('dist/cli.js'), 'check', '--format', ...args], {
      cwd: folder,
      env: project.env,
      encoding: 'utf8',
    }).stdout;
  const web = project.at('web');
  assert.ok(check(web, 'github').includes(`file=web/${CLAUDE},`));
  assert.ok(check(web, 'sarif').includes(`"uri": "web/${CLAUDE}"`));
  assert.ok(check(web, 'github', '../module').includes(`file=module/${CLAUDE},`));
  assert.ok(check(project.home, 'github', web).includes(`file=web/${CLAUDE},`));
  assert.equal(JSON.parse(check(web, 'json')).findings[0].path, CLAUDE);
});

test('the action takes its inputs as data', { skip: process.platform === 'win32' }, (context) => {
  const project = projectOnDisk(context, { [`a $(b)/${CLAUDE}`]: DEAD });
  const { steps } = parse(readFileSync('action.yml', 'utf8')).runs;
  assert.ok(steps.every(({ run }) => !run.includes('${{')));
  const inputs = { PATHS: 'a $(b)\n', MAX_WARNINGS: '0', SARIF_FILE: 'out put.sarif' };
  const { stdout, stderr, status } = spawnSync('bash', ['-eo', 'pipefail', '-c', steps.at(-1).run], {
    cwd: project.root,
    env: { ...project.env, PATH: process.env.PATH, GITHUB_ACTION_PATH: resolve('.'), ...inputs },
    encoding: 'utf8',
  });
  assert.match(stdout, /^::warning file=a \$\(b\)\//, stderr);
  assert.equal(status, 1);
  assert.equal(JSON.parse(project.read('out put.sarif')).runs[0].results.length, 1);
});

test('GitHub annotations are escaped, and --max-warnings fails the run', (context) => {
  const project = projectOnDisk(context, { '.claude/rules/a,b.md': '[a](50%25.md)\n' });
  const { stdout, status } = project.cli(['check', '--format', 'github', '--max-warnings', '0']);
  assert.match(stdout, /^::warning file=\.claude\/rules\/a%2Cb\.md,line=1,.*::"50%25\.md"/);
  assert.equal(status, 1);
  assert.equal(project.cli(['check', '--max-warnings', '1']).status, 0);
  assert.equal(project.cli(['check', '--max-warnings', 'x']).status, 2);
});

test('a baseline hides what it knows, after lines move too, and nothing new', (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: DEAD });
  project.cli(['check', '--update-baseline']);
  project.write(CLAUDE, DEAD.replace('Read', 'And [this](new.md).\nRead'));
  assert.deepEqual(
    project.json(['check']).findings.map(({ line }) => line),
    [6],
  );
  assert.equal(project.json(['check', '--no-baseline']).findings.length, 2);
});

test('links that a host skips, or that lead nowhere', { skip: process.platform === 'win32' }, (context) => {
  const project = projectOnDisk(context, {
    'a.md': skill(),
    [CODEX]: { link: '../../../a.md' },
    'CLAUDE.md': { link: 'gone.md' },
  });
  assert.deepEqual(
    project.json(['check']).findings.map(({ code }) => code),
    ['discovery/linked-file', 'discovery/broken-link'],
  );
});
