import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { claudeTranscript } from '../../support/transcripts';
import { eventually, internals, open, proposed, read, run, skill, test, uriOf, write } from './harness';

const SKILL = 'second/.claude/skills/save-work/SKILL.md';
const group = async () =>
  (await internals()).feedback.getChildren().find(({ label }) => label === 'save-work');
const lenses = async () =>
  (await run('vscode.executeCodeLensProvider', uriOf(SKILL))).map(({ command }) => command.title).join();

function runHook() {
  const root = uriOf('second').fsPath;
  const [{ command }] = JSON.parse(read('second/.claude/settings.json')).hooks.Stop[0].hooks;
  const input = JSON.stringify({ session_id: 's', transcript_path: uriOf('transcript.jsonl').fsPath });
  // With no Node on PATH, as for someone who has only the extension.
  execSync(command, { input, env: { CLAUDE_PROJECT_DIR: root, PATH: root, HOME: homedir() } });
}

async function runTests(model?) {
  const { tests } = await internals();
  const item = await eventually(
    () => tests.controller.items.get(uriOf(SKILL).toString()) ?? assert.fail('no tests'),
  );
  return (await tests.run(new vscode.TestRunRequest([item]), undefined, model)).map(({ outcome }) => outcome);
}

test('a marker goes from a transcript to a changed description and a passing test', async () => {
  write(
    SKILL,
    skill('save-work', 'Commits and pushes the open changes. Use when the user says "save my work".'),
  );
  write(
    'transcript.jsonl',
    claudeTranscript([
      ['assistant', '[CODI-OBSERVATION: save-work | trigger-miss | did not start on "wrap this up"]'],
    ]),
  );
  await open(SKILL);
  await run('skillwright.capture.setUp');
  await run('skillwright.change.apply');
  runHook();
  await run(
    'skillwright.feedback.refine',
    await eventually(async () => (await group()) ?? assert.fail('no feedback')),
  );
  assert.match((await proposed()).getText(), /wrap this up/);
  await run('skillwright.review.approve');
  assert.match(read(SKILL), /says "wrap this up" or "save my work"/);
  assert.deepEqual(await runTests(), ['passed']);
  await eventually(async () => assert.match(await lenses(), /No overlaps,Trigger tests: 1 passed/));
  runHook();
  await run('skillwright.audit');
  await eventually(async () => assert.equal(await group(), undefined));
  await run('workbench.action.closeAllEditors');
});

test("a scripted provider judges the tests through the editor's model API", async () => {
  const prompts = [];
  const provider = vscode.lm.registerLanguageModelChatProvider('scripted', {
    provideLanguageModelChatInformation: () => [
      {
        id: 'one',
        name: 'One',
        family: 'one',
        version: '1',
        maxInputTokens: 9999,
        maxOutputTokens: 999,
        capabilities: {},
      },
    ],
    provideTokenCount: async () => 1,
    async provideLanguageModelChatResponse(_model, [{ content }], _options, progress) {
      prompts.push(content[0].value);
      if (prompts.length === 1) await new Promise(() => undefined);
      progress.report(new vscode.LanguageModelTextPart(prompts.length === 2 ? 'Hmm.' : '{"skills": [null]}'));
    },
  });
  await eventually(async () => assert.equal((await vscode.lm.selectChatModels({ id: 'one' })).length, 1));
  assert.deepEqual(await runTests({ editorModel: 'one', timeoutSeconds: 3 }), [], 'a slow reply');
  assert.deepEqual(await runTests({ editorModel: 'one', timeoutSeconds: 20 }), [], 'a malformed reply');
  assert.deepEqual(await runTests({ editorModel: 'one', timeoutSeconds: 20 }), ['failed']);
  assert.match(prompts[2], /Commits and pushes/);
  provider.dispose();
});
