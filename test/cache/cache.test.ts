import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { stagedOver } from '../../server/src/changes/plan';
import { checkWorkspace } from '../../server/src/checks/run';
import { prune } from '../../server/src/workspace/cache/folder';
import { WorkspaceCache } from '../../server/src/workspace/cache/workspace-cache';
import { DiskFiles } from '../../server/src/workspace/disk-files';
import { Workspace } from '../../server/src/workspace/workspace';
import { CLI, projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { CLAUDE, skill } from '../support/workspace';

const MAPS = '.claude/skills/maps/SKILL.md';
const FILES = {
  [CLAUDE]: skill({ body: 'Read [it](notez.md).' }),
  '.claude/skills/pay/notes.md': '# Notes\n',
  [MAPS]: skill({ name: 'maps', description: 'Draws maps of hiking trails. Use when planning a walk.' }),
};

const folderOf = (project) => join(project.env.XDG_CACHE_HOME, 'skillwright/derived');
const filesOf = (project) => fs.readdirSync(folderOf(project)).map((name) => join(folderOf(project), name));
const outcome = ({ status, stdout, stderr }) => ({ status, stdout, stderr });
const uncached = (project) => outcome(project.cli(['check', '--no-cache']));

/** Checks in this process, and lists the files that were read. */
function readsOf(context, project) {
  const files = new DiskFiles(project.root);
  const reads = context.mock.method(files, 'readText');
  const workspace = new Workspace(files, { reportsOnly: true });
  const cache = new WorkspaceCache(workspace, project.at('~/cache'));
  const codes = checkWorkspace(workspace).map(({ code }) => code);
  cache.save();
  return { codes, read: [...new Set(reads.mock.calls.map((call) => call.arguments[0]))] };
}

function aMinuteLater(context) {
  const now = Date.now;
  context.mock.method(Date, 'now', () => now() + 60_000);
}

test('only a skill whose files changed is read again, whatever else comes or goes', (context) => {
  const project = projectOnDisk(context, { ...FILES, [CLAUDE]: skill({ body: 'Read [it](notes.md).' }) });
  aMinuteLater(context);
  readsOf(context, project);
  project.write('src/new.ts', '');
  assert.deepEqual(readsOf(context, project), { codes: [], read: [] });
  project.write(MAPS, `${FILES[MAPS]}Read [it](gone.md).\n`);
  assert.deepEqual(readsOf(context, project), { codes: ['reference/dead-path'], read: [MAPS] });
});

test('an edit that keeps the size and the time of change is seen', (context) => {
  const project = projectOnDisk(context, FILES);
  aMinuteLater(context);
  fs.utimesSync(project.at(CLAUDE), 1000, 1000);
  assert.ok(readsOf(context, project).codes.includes('reference/dead-path'));
  project.write(CLAUDE, FILES[CLAUDE].replace('notez', 'notes'));
  fs.utimesSync(project.at(CLAUDE), 1000, 1000);
  assert.deepEqual(readsOf(context, project).codes, []);
});

test('a file that changed just before it was read is read again, until its times can be trusted', (context) => {
  const project = projectOnDisk(context, { [MAPS]: FILES[MAPS] });
  const written = fs.statSync(project.at(MAPS)).ctimeMs;
  const clock = context.mock.method(Date, 'now', () => written + 1000);
  readsOf(context, project);
  assert.deepEqual(readsOf(context, project).read, [MAPS]);
  clock.mock.mockImplementation(() => written + 3000);
  assert.deepEqual(readsOf(context, project).read, [MAPS]);
  assert.deepEqual(readsOf(context, project).read, []);
});

test('a commit that shows where a file went changes the finding, though no file changed', (context) => {
  const project = projectOnDisk(context, {
    'CLAUDE.md': '# Shop\n\nRead `src/cart/discounts.ts` first.\n',
    'src/cart/discounts.ts': 'export const rate = 1;\n',
    'src/cart/total.ts': '',
  });
  project.commit();
  fs.renameSync(project.at('src/cart/discounts.ts'), project.at('src/offers.ts'));
  assert.doesNotMatch(project.cli(['check', '--notes']).stdout, /offers\.ts/);
  project.commit();
  assert.match(project.cli(['check', '--notes']).stdout, /offers\.ts/);
});

test('the cache is private, lies outside the project, and --no-cache leaves none', (context) => {
  const project = projectOnDisk(context, FILES);
  const before = project.layout();
  uncached(project);
  assert.equal(fs.existsSync(project.env.XDG_CACHE_HOME), false);
  project.cli(['check']);
  assert.equal(filesOf(project).length, 2);
  if (process.platform !== 'win32')
    assert.deepEqual(
      filesOf(project).map((file) => fs.statSync(file).mode & 0o777),
      [0o600, 0o600],
    );
  for (const folder of [project.at('.cache'), '.cache'])
    project.cli(['check'], { env: { XDG_CACHE_HOME: folder } });
  assert.deepEqual(project.layout(), before);
});

test('a damaged or unwritable cache changes nothing that is printed', (context) => {
  const project = projectOnDisk(context, FILES);
  const expected = uncached(project);
  const flip = (bytes) => bytes.map((byte, at) => (at % 97 === 50 ? byte ^ 1 : byte));
  for (const damage of [flip, (bytes) => bytes.subarray(0, bytes.length / 2), () => '', () => '{}']) {
    assert.deepEqual(outcome(project.cli(['check'])), expected);
    for (const file of filesOf(project)) fs.writeFileSync(file, damage(fs.readFileSync(file)));
  }
  for (const file of filesOf(project)) {
    fs.rmSync(file);
    fs.mkdirSync(file);
  }
  assert.deepEqual(outcome(project.cli(['check'])), expected);
  assert.equal(filesOf(project).length, 2, 'A draft was left behind.');
  fs.rmSync(project.env.XDG_CACHE_HOME, { recursive: true });
  fs.writeFileSync(project.env.XDG_CACHE_HOME, '');
  assert.deepEqual(outcome(project.cli(['check'])), expected);
});

test('checks that run at once all print the same, and leave a cache that holds', async (context) => {
  const project = projectOnDisk(context, FILES);
  const { stdout: expected } = uncached(project);
  const printed = Array.from({ length: 5 }, async () => {
    const child = spawn(process.execPath, [CLI, 'check'], { cwd: project.root, env: project.env });
    return (await Promise.all([text(child.stdout), once(child, 'close')]))[0];
  });
  assert.deepEqual(await Promise.all(printed), Array(5).fill(expected));
  assert.equal(filesOf(project).length, 2);
  assert.equal(project.cli(['check']).stdout, expected);
});

test('past its bounds the cache loses the files that were written longest ago', (context) => {
  const project = projectOnDisk(context, { a: 'x'.repeat(40), b: 'x'.repeat(40), c: 'x'.repeat(40), d: '' });
  ['d', 'c', 'b', 'a'].forEach((name, age) => fs.utimesSync(project.at(name), 1000 - age, 1000 - age));
  prune(project.root, 100, 10);
  assert.deepEqual(fs.readdirSync(project.root), ['b', 'c', 'd']);
  prune(project.root, 100, 2);
  assert.deepEqual(fs.readdirSync(project.root), ['c', 'd']);
});

test('the server starts from what a check left, and still offers fixes and follows edits', async (context) => {
  const project = projectOnDisk(context, FILES);
  project.cli(['check']);

  const server = await startServer(context, project, { initializationOptions: { trusted: true } });
  const [{ code, range }] = await server.diagnostics(CLAUDE);
  assert.equal(code, 'reference/dead-path');
  const results = filesOf(project).filter((file) => fs.readFileSync(file, 'latin1').startsWith('["'));
  assert.equal(results.length, 1, 'The server keeps a cache of its own.');
  await server.open(CLAUDE);
  const [fix] = await server.ask('textDocument/codeAction', {
    textDocument: { uri: server.uri(CLAUDE) },
    range,
    context: { diagnostics: [] },
  });
  assert.equal(fix.title, 'Change it to notes.md');
  await server.type(CLAUDE, FILES[CLAUDE].replace('notez', 'notes'));
  assert.deepEqual(await server.codes(CLAUDE), []);
});

test('a file that changed unnoticed after its text was let go of is not written over', (context) => {
  const long = skill({ body: 'Collect the figures.\n'.repeat(20_000) });
  const project = projectOnDisk(context, { [CLAUDE]: long });
  const workspace = new Workspace(new DiskFiles(project.root));
  workspace.texts.briefly(() => workspace.load(CLAUDE));
  project.write(CLAUDE, skill());
  assert.throws(() => stagedOver(workspace).putText(CLAUDE, `${long}More.\n`), /has changed/);
});
