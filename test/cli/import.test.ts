import assert from 'node:assert/strict';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { replying, scriptedModel } from '../support/scripted-model';
import { addClaudeSession } from '../support/transcripts';
import { CLAUDE, skill } from '../support/workspace';

const LASTING = 'money is stored as integer cents in this repo, floats have bitten us before';

function withSessions(context, ...turns) {
  const project = projectOnDisk(context, { [CLAUDE]: skill() });
  turns.forEach((turn, at) =>
    addClaudeSession(project, `s${at}`, [
      ['user', 'Add a price'],
      ['assistant', 'I added the column.'],
      ['user', turn],
    ]),
  );
  return project;
}

test('import keeps a lasting correction with no cue word, and names the skills that went unused', (context) => {
  const project = withSessions(context, LASTING, 'no, the other file', 'thanks, now run the tests');
  assert.match(project.cli(['feedback', 'import']).stderr, /No transcript used pay/);
  assert.deepEqual(
    project.json(['feedback']).items.map(({ text }) => text),
    [LASTING],
  );
});

test('a model sifts the candidates, and its rule is what the proposal says', (context) => {
  const project = withSessions(context, LASTING);
  const model = scriptedModel(
    project,
    replying({ lasting: [{ id: 0, rule: 'Store money as integer cents' }, { id: 7 }] }),
  );
  project.cli(['feedback', 'import', '--model'], model);
  assert.match(project.json(['refine', '--list']).proposals[0].diff, /^\+.*Store money as integer cents/m);
});

test('if the model fails, the turns are sifted offline', (context) => {
  const project = withSessions(context, LASTING);
  const { stderr } = project.cli(
    ['feedback', 'import', '--model'],
    scriptedModel(project, replying({ no: 1 })),
  );
  assert.match(stderr, /picked out without the model/);
  assert.equal(project.json(['feedback']).items.length, 1);
});
