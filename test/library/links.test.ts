import assert from 'node:assert/strict';
import { existsSync, readlinkSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { CLAUDE, CODEX, skill } from '../support/workspace';

const LINKED = {
  [CODEX]: skill(),
  '.claude/skills': { link: '../.agents/skills' },
  'CLAUDE.md': `See [it](${CLAUDE}).\n`,
};

test('new, rename and delete work through a linked folder, and leave the link alive', (context) => {
  const project = projectOnDisk(context, LINKED);
  const start = project.layout();
  project.cli(['new', 'skill', 'tax', '--description', 'Files the VAT return', '--host', 'claude-code']);
  assert.match(project.read('.agents/skills/tax/SKILL.md'), /name: tax/);
  project.cli(['rename', 'pay', 'wages']);
  assert.equal(project.read('CLAUDE.md'), 'See [it](.claude/skills/wages/SKILL.md).\n');
  for (const name of ['tax', 'wages']) project.cli(['delete', name, '--yes']);
  assert.ok(existsSync(project.at('.claude/skills')));
  for (let left = 4; left > 0; left--) project.cli(['undo']);
  assert.deepEqual(project.layout(), start);
});

test('a link to a folder that is not there yet is followed, and not replaced', (context) => {
  const project = projectOnDisk(context, { '.claude/skills': { link: '../.agents/skills' } });
  project.cli(['new', 'skill', 'pay', '--description', 'Totals the wages']);
  assert.deepEqual(
    [readlinkSync(project.at('.claude/skills')), existsSync(project.at(CODEX))],
    ['../.agents/skills', true],
  );
});

test('skills that link to each other are found once, and their links follow a rename', (context) => {
  const names = [...'abcdef'];
  const project = projectOnDisk(context);
  for (const name of names) {
    project.write(`.agents/skills/${name}/SKILL.md`, skill({ name }));
    for (const other of names) project.write(`.agents/skills/${name}/${other}`, { link: `../${other}` });
  }
  assert.equal(project.json(['check']).files, names.length);
  project.cli(['rename', 'a', 'z']);
  assert.match(project.read('.agents/skills/b/z/SKILL.md'), /name: z/);
  assert.match(project.read('.agents/skills/z/a/SKILL.md'), /name: z/);
});

function applyEdit({ documentChanges }, buffers) {
  const fileOf = (uri) => URI.parse(uri).fsPath;
  for (const change of documentChanges) {
    if (change.kind === 'rename') renameSync(fileOf(change.oldUri), fileOf(change.newUri));
    else if (change.kind === 'delete') rmSync(fileOf(change.uri));
    else if (change.kind === 'create') buffers.write(fileOf(change.uri), '');
    else {
      const { uri } = change.textDocument;
      const document = TextDocument.create(uri, '', 0, buffers.read(fileOf(uri)));
      writeFileSync(fileOf(uri), TextDocument.applyEdits(document, change.edits));
    }
  }
}

test('a rename over LSP leaves the same files as the command, unsaved edits included', async (context) => {
  const typed = 'Run /pay first.\r\nThen GET /pay.\r\n';
  const [byCommand, byEditor] = [typed, 'Saved.\n'].map((text) => {
    const project = projectOnDisk(context, {
      [CLAUDE]: skill(),
      'CLAUDE.md': text,
      '.claude/settings.json': '{"skillOverrides": {"pay": "off"}}',
      '.skillwright/feedback/a.json':
        '{"version": 1, "source": "manual", "artifact": "pay", "category": "missing-step", "text": "Round", "timestamp": "2026-01-01T00:00:00Z", "session": "s"}',
    });
    project.cli(['sync', '--from', '.claude', '--to', 'codex']);
    return project;
  });
  byCommand.cli(['rename', 'pay', 'wages']);
  const server = await startServer(context, byEditor);
  await server.open('CLAUDE.md', typed);
  const params = {
    textDocument: { uri: server.uri('CLAUDE.md') },
    position: { line: 0, character: 6 },
    newName: 'wages',
  };
  const edit = await server.ask('textDocument/rename', params);
  byEditor.write('CLAUDE.md', typed);
  const inside = (file) => file.slice(byEditor.root.length + 1);
  applyEdit(edit, {
    read: (file) => byEditor.read(inside(file)),
    write: (file, text) => byEditor.write(inside(file), text),
  });
  assert.deepEqual(byEditor.layout(), byCommand.layout());
  assert.equal(byEditor.read('CLAUDE.md'), 'Run /wages first.\r\nThen GET /pay.\r\n');
  assert.deepEqual(
    [byEditor.cli(['status']).status, byEditor.json(['feedback']).items[0].artifact],
    [0, 'wages'],
  );
});
