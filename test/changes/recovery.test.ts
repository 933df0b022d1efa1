import assert from 'node:assert/strict';
import { appendFileSync, cpSync, existsSync, renameSync, rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { eventually, startServer } from '../support/language-server';
import { CLAUDE, skill } from '../support/workspace';

const FILES = { [CLAUDE]: skill(), 'CLAUDE.md': `Read [it](${CLAUDE}).\n` };
const NOTE = ['feedback', 'add', 'Round down'];

/** A project whose rename died after it had rewritten CLAUDE.md. */
function cutOff(context) {
  const project = projectOnDisk(context, FILES);
  project.commit();
  const start = project.layout();
  const preload = `-r ${JSON.stringify(resolve('test/support/kill-when.cjs'))}`;
  project.cli(['rename', 'pay', 'wages'], {
    env: { NODE_OPTIONS: preload, KILL_IN: 'CLAUDE.md', KILL_ON: 'wages' },
  });
  assert.match(project.read('CLAUDE.md'), /wages/);
  return { project, start };
}

const versionOne = (changes, createdFolders = []) =>
  JSON.stringify({
    version: 1,
    title: 'Old',
    time: '2020-01-01T00:00:00Z',
    createdFolders,
    changes: changes.map(({ before, after, ...rest }) => ({
      ...rest,
      before: before ? btoa(before) : null,
      after: after ? btoa(after) : null,
    })),
  });

test('reading says that a change was cut off, and writes nothing', (context) => {
  const { project } = cutOff(context);
  const left = project.layout();
  for (const args of [['check'], ['status'], ['feedback'], ['refine', '--list'], [...NOTE, '--dry-run']]) {
    assert.match(project.cli(args).stderr, /"Rename pay to wages" was interrupted/, args[0]);
    assert.deepEqual(project.layout(), left, args[0]);
  }
});

test('undo takes back the change that was cut off, and no other', (context) => {
  const { project, start } = cutOff(context);
  assert.match(project.cli(['undo']).stderr, /has been rolled back/);
  assert.deepEqual(project.layout(), start);
});

test('a file that was edited since is kept, and named with its earlier text', (context) => {
  const { project } = cutOff(context);
  appendFileSync(project.at('CLAUDE.md'), 'Mine.\n');
  const [, copy] = /CLAUDE\.md could not be restored.* is in (\S+)\.$/m.exec(project.cli(NOTE).stderr);
  assert.equal(project.read(copy), FILES['CLAUDE.md']);
  assert.match(project.read('CLAUDE.md'), /Mine/);
});

for (const [what, move, question] of [
  ['was committed since', (project) => project.commit(), /revert what was committed since in CLAUDE\.md/],
  [
    'is on another branch',
    (project) => project.git('switch', '-qc', 'other'),
    /now you are on the branch "other"/,
  ],
]) {
  test(`recovery asks first where it ${what}`, (context) => {
    const { project, start } = cutOff(context);
    move(project);
    const left = project.layout();
    for (const args of [['delete', 'pay', '--yes'], ['undo'], ['recover']]) {
      assert.match(project.cli(args).stderr, question);
      assert.deepEqual(project.layout(), left);
    }
    project.cli(['recover', '--yes']);
    assert.deepEqual(project.layout(), start);
  });
}

test('the files can be kept as they are, and writing then goes on', (context) => {
  const { project } = cutOff(context);
  project.commit();
  project.cli(['recover', '--keep']);
  assert.equal(project.cli(NOTE).status, 0);
  assert.match(project.read('CLAUDE.md'), /wages/);
});

test('the editor offers the rollback, and makes it only if that is chosen', async (context) => {
  const { project, start } = cutOff(context);
  const left = project.layout();
  let choose;
  const answer = (_, { actions }) =>
    actions?.length ? new Promise((done) => (choose = () => done(actions[0]))) : null;
  const server = await startServer(context, project, { answer });
  await server.diagnostics(CLAUDE);
  await eventually(() => assert.ok(choose));
  assert.deepEqual(project.layout(), left);
  choose();
  await eventually(() => assert.deepEqual(project.layout(), start));
});

for (const name of ['pending.json', '000001.json']) {
  test(`a committed ${name} gives no orders, and blocks nothing`, (context) => {
    const project = projectOnDisk(context, {
      'README.md': 'Read me',
      [`.skillwright/history/${name}`]: versionOne([{ path: 'README.md', after: 'Read me' }]),
    });
    project.commit();
    const statuses = [['check'], NOTE, ['undo'], ['undo'], ['recover', '--yes']].map(
      (args) => project.cli(args).status,
    );
    assert.deepEqual(statuses, [0, 0, 0, 2, 0]);
    assert.equal(project.git('status', '--short'), '');
  });
}

test('undo follows a folder that is moved or copied, but not to another user or into git', (context) => {
  const project = projectOnDisk(context, FILES);
  project.cli(['rename', 'pay', 'wages']);
  const stranger = { XDG_STATE_HOME: project.at('~/stranger') };
  const undoes = (folder, env = {}) =>
    project.cli(['undo', '--dry-run'], { cwd: project.at(folder), env }).status === 0;
  cpSync(project.root, project.at('~/copy'), { recursive: true });
  assert.deepEqual([undoes('~/copy'), undoes('~/copy', stranger)], [true, false]);
  renameSync(project.root, project.at('~/moved'));
  assert.deepEqual([undoes('~/moved'), undoes('~/moved', stranger)], [true, true]);
  renameSync(project.at('~/moved'), project.root);
  project.commit('-f');
  assert.equal(undoes(''), false);
});

test('a record of version 1 is undone, with its folders, links and executable files', (context) => {
  const project = projectOnDisk(context, {
    'new/run.sh': 'true',
    alias: { link: 'new' },
    '.skillwright/history/000001.json': versionOne(
      [
        { path: 'old/run.sh', before: 'true', isExecutable: true },
        { path: 'new/run.sh', after: 'true', isExecutable: true },
        { path: 'alias', before: 'old', after: 'new', isLink: true },
      ],
      ['new'],
    ),
  });
  project.git('init', '-q');
  assert.equal(project.cli(['undo']).status, 0);
  assert.deepEqual([project.read('alias/run.sh'), existsSync(project.at('new'))], ['true', false]);
  assert.equal(project.mode('old/run.sh') & 0o100, process.platform === 'win32' ? 0 : 0o100);
});

test('a link among our own files does not turn a write onto a file of the user', (context) => {
  const project = projectOnDisk(context, {
    'app.js': 'Mine.',
    '.skillwright/hook.cjs': { link: '../app.js' },
  });
  assert.match(project.cli(['hook', 'install']).stderr, /hook\.cjs is a link/);
  assert.equal(project.read('app.js'), 'Mine.');
});

test('a damaged config stops every command that writes, but not undo', (context) => {
  const project = projectOnDisk(context, { ...FILES, '~/pack/SKILL.md': skill({ name: 'tax' }) });
  project.cli(NOTE);
  for (const config of ['{ "ignore": ["vendor/"], }', '{ "ignore": "vendor/" }', '{ "ignores": [] }']) {
    project.write('.skillwright/config.json', config);
    assert.match(project.cli(['check', '--fix']).stderr, /config\.json is damaged/, config);
  }
  const start = project.layout();
  for (const args of [
    NOTE,
    ['rename', 'pay', 'wages'],
    ['hook', 'install'],
    ['memory'],
    ['adopt', project.at('~/pack'), '--yes'],
    ['export', 'pay', '--output', project.at('~/pay.zip')],
  ])
    assert.match(project.cli(args).stderr, /config\.json is damaged/, args[0]);
  assert.deepEqual(project.layout(), start);
  assert.equal(project.cli(['undo']).status, 0);
  rmSync(project.at('.skillwright/config.json'));
  assert.equal(project.cli(NOTE).status, 0);
});

test("a command that is not the server's own writes nothing", async (context) => {
  const project = projectOnDisk(context, { [CLAUDE]: `\ufeff${skill()}` });
  const server = await startServer(context, project);
  const command = { command: 'other.preview', arguments: [server.uri(CLAUDE)] };
  await assert.rejects(server.ask('workspace/executeCommand', command), /has no command/);
  assert.equal(project.read(CLAUDE), `\ufeff${skill()}`);
});
