import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { parse } from 'smol-toml';
import { projectOnDisk } from '../support/disk';

const ALL = 'claude-code,codex,cursor,copilot,copilot-cli,windsurf,cline,gemini,opencode';
const SHIP =
  '---\ndescription: Ship a release.\nargument-hint: "[version]"\nmodel: sonnet\n---\n\nShip $ARGUMENTS, first $0.\nSee !`git status` and @notes.md for """a\\b""".\n';

function synced(context, from = 'source') {
  const project = projectOnDisk(context, {
    [`${from}/commands/ship.md`]: SHIP,
    [`${from}/commands/git/tidy.md`]: 'Tidy the branches, as [the notes](../../../notes.md) say.\n',
    'notes.md': 'Notes.\n',
  });
  const findings = project.json(['check']).findings;
  const { stdout, stderr, status } = project.cli([
    'sync',
    '--from',
    from,
    '--to',
    ALL,
    '--include',
    'commands',
  ]);
  assert.equal(status, 0, stderr);
  return { ...project, findings, said: stdout + stderr };
}

for (const from of ['source', '.claude'])
  test(`each host gets the commands of ${from} in its own form, once`, (context) => {
    const project = synced(context, from);
    assert.equal(project.read('.claude/commands/ship.md'), SHIP);
    assert.deepEqual(
      { ...parse(project.read('.gemini/commands/ship.toml')) },
      {
        description: 'Ship a release.',
        prompt: 'Ship {{args}}, first $0.\nSee !{git status} and @{notes.md} for """a\\b""".\n',
      },
    );
    assert.match(
      project.read('.opencode/command/ship.md'),
      /release\.\n---\n\nShip \$ARGUMENTS, first \$1\./,
    );
    assert.match(project.read('.github/prompts/ship.prompt.md'), /Ship \$\{input:arguments\}/);
    assert.match(project.read('.cursor/commands/git-tidy.md'), /\(\.\.\/\.\.\/notes\.md\)/);
    assert.match(project.said, /Codex has no command files/);
    assert.match(project.said, /Gemini CLI has no numbered arguments: ship/);
    const before = project.snapshot();
    project.cli(['sync']);
    assert.deepEqual(project.snapshot(), before);
    assert.deepEqual(project.json(['check']).findings, project.findings);
    project.cli(['sync', 'clean']);
    assert.ok(!existsSync(project.at('.gemini')));
    assert.equal(project.read(`${from}/commands/ship.md`), SHIP);
  });

test('an edit of a command is drift, and goes back only from the same syntax', (context) => {
  const project = synced(context);
  for (const path of ['.claude/commands/ship.md', '.gemini/commands/ship.toml'])
    project.write(path, project.read(path).replace('See', 'Read'));
  assert.equal(project.cli(['sync']).status, 1);
  assert.match(project.cli(['sync', 'carry-back', '.gemini/commands/ship.toml']).stderr, /own syntax/);
  project.cli(['sync', 'carry-back', '.claude/commands/ship.md']);
  assert.equal(project.read('source/commands/ship.md'), SHIP.replace('See', 'Read'));
});

test('a copy outlives a source that is broken for the moment, but not the opt-in', (context) => {
  const project = synced(context);
  project.write('source/commands/ship.md', '---\ndescription: "open\n');
  project.cli(['sync']);
  assert.equal(project.read('.claude/commands/ship.md'), SHIP);
  project.cli(['sync', '--include', 'none']);
  assert.ok(!existsSync(project.at('.claude/commands')));
});
