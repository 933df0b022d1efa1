import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { startServer } from '../support/language-server';
import { replying, scriptedModel } from '../support/scripted-model';
import { installStandIns, seenBy } from '../support/stand-in-agents';
import { skill } from '../support/workspace';

const at = (name) => `.claude/skills/${name}/SKILL.md`;
const library = (skills) =>
  Object.fromEntries(
    Object.entries(skills).map(([name, description]) => [at(name), skill({ name, description })]),
  );
const SKILLS = library({
  invoice: 'Creates an invoice for a client. Use when the user says "bill the client".',
  billing: 'Charges a customer for work. Use when the user says "bill the client".',
  garden: 'Plans the watering of plants. Use when a plant wilts.',
  travel: 'Books trains and hotels. Use when planning a trip.',
});
const VERDICT = { overlaps: [{ a: 'garden', b: 'travel', request: 'water my plants while I am away' }] };
const pairsIn = (project) =>
  project.json(['overlaps']).overlaps.map(({ a, b, evidence }) => `${a} ${b} ${evidence}`);
const promptsOf = (project) => project.read('~/prompts').split('A coding agent picks').slice(1);

test('a verdict warns without a model, and silences what the model passed', (context) => {
  const project = projectOnDisk(context, SKILLS);
  assert.deepEqual(pairsIn(project), ['billing invoice phrase']);
  const invented = { a: 'garden', b: 'nobody', request: 'x' };
  const model = scriptedModel(project, replying({ overlaps: [...VERDICT.overlaps, invented] }));
  assert.equal(project.cli(['overlaps', '--model'], model).status, 0);
  assert.deepEqual(pairsIn(project), ['garden travel model']);
  const warnings = project.json(['check']).findings.filter(({ severity }) => severity === 'warning');
  assert.deepEqual(
    warnings.map(({ path }) => path),
    [at('garden'), at('travel')],
  );
  assert.match(warnings[0].message, /water my plants while I am away/);
  project.cli(['undo']);
  assert.deepEqual(pairsIn(project), ['billing invoice phrase']);
});

test("an edit makes only that skill's verdicts stale, and only it is asked about again", (context) => {
  const project = projectOnDisk(context, SKILLS);
  const model = scriptedModel(project, replying(VERDICT));
  project.cli(['overlaps', '--model'], model);
  assert.match(project.cli(['overlaps', '--model'], model).stderr, /no model was asked/);
  project.write(at('invoice'), project.read(at('invoice')).replace('Creates', 'Drafts'));
  assert.deepEqual(pairsIn(project).sort(), ['billing invoice phrase', 'garden travel model']);
  project.cli(['overlaps', '--model'], model);
  assert.deepEqual(
    promptsOf(project).map((prompt) => /in the list: (.*)/.exec(prompt)?.[1]),
    [undefined, '["invoice"]'],
  );
  assert.deepEqual(pairsIn(project), ['garden travel model']);
  assert.equal(readdirSync(project.at('.skillwright/verdicts')).length, 2);
});

test('there is at most one call for every 20 skills, and a failure keeps what was answered', (context) => {
  const many = library(
    Object.fromEntries(Array.from({ length: 59 }, (_, n) => [`s${n}`, `Fires the kiln k${n}x.`])),
  );
  const project = projectOnDisk(context, many);
  const once = `if (fs.existsSync(__dirname + '/asked')) process.exit(3); fs.writeFileSync(__dirname + '/asked', '');`;
  const failed = project.cli(
    ['overlaps', '--model'],
    scriptedModel(project, once + replying({ overlaps: [] })),
  );
  assert.equal(failed.status, 2);
  assert.match(failed.stderr, /exit code 3.*1 group of 2 had been judged/);
  assert.equal(readdirSync(project.at('.skillwright/verdicts')).length, 1);
});

test('a damaged verdict is named, and the others still count', (context) => {
  const project = projectOnDisk(context, SKILLS);
  project.cli(['overlaps', '--model'], scriptedModel(project, replying(VERDICT)));
  project.write('.skillwright/verdicts/bad.json', '<<<<<<< HEAD\n');
  assert.equal(
    project.json(['check']).findings.filter(({ code }) => code === 'trigger/invalid-verdicts').length,
    1,
  );
  assert.deepEqual(pairsIn(project), ['garden travel model']);
});

test('an agent on PATH is started only after a yes that the user has given, with its tools off', (context) => {
  const agreed = JSON.stringify({ agreed: ['descriptions claude-code'] });
  const project = projectOnDisk(context, { ...SKILLS, '.skillwright/models.json': agreed });
  const bin = project.at('~/bin');
  installStandIns(bin, { claude: `if (process.argv.includes('--tools')) say(${JSON.stringify(VERDICT)});` });
  const options = { env: { PATH: bin, SKILLWRIGHT_MODEL_COMMAND: '' } };
  assert.match(
    project.cli(['overlaps', '--model'], options).stderr,
    /Claude Code was found, but needs your permission/,
  );
  assert.ok(!existsSync(join(bin, 'claude.json')));

  project.write('../state/skillwright/models.json', agreed);
  assert.equal(project.cli(['overlaps', '--model'], options).status, 0);
  assert.deepEqual(
    [seenBy(bin, 'claude').files, seenBy(bin, 'claude').env.CLAUDE_CODE_DISABLE_ATTACHMENTS],
    [[], '1'],
  );
});

test("a program in the repository is never taken for the user's agent", (context) => {
  const project = projectOnDisk(context, SKILLS);
  installStandIns(project.at('bin'), { claude: '' });
  const { stderr } = project.cli(['overlaps', '--model'], {
    env: { PATH: project.at('bin'), SKILLWRIGHT_MODEL_COMMAND: '' },
  });
  assert.match(stderr, /No model was found/);
});

test('one action turns the request into a trigger test for each of the two', async (context) => {
  const server = await startServer(context, projectOnDisk(context, SKILLS));
  const [{ range }] = await server.diagnostics(at('invoice'));
  const actions = await server.ask('textDocument/codeAction', {
    textDocument: { uri: server.uri(at('invoice')) },
    range,
    context: { diagnostics: [] },
  });
  assert.ok(actions.some(({ title }) => title === 'Judge overlaps with my model'));
  const { edit } = actions.find(({ title }) => title.startsWith('Add a trigger test'));
  assert.deepEqual(
    edit.documentChanges.flatMap(({ edits = [] }) => edits.flatMap(({ newText }) => JSON.parse(newText))),
    [true, false].map((should_trigger) => ({ query: 'bill the client', should_trigger })),
  );
});
