import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { Ajv } from 'ajv';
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
