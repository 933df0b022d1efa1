// An editor that announces no capability, and escapes less in a URI than VS Code does.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { unlessCancelled } from '../../server/src/lsp/cancellation';
import { projectOnDisk } from '../support/disk';
import { eventually, startServer } from '../support/language-server';
import { CLAUDE, skill } from '../support/workspace';

const FOLDER = 'c++@work';
const FILE = `${FOLDER}/${CLAUDE}`;
const FAULTY = skill({ body: 'Read [the rates](references/rates.md).\n' }).replace(
  'description',
  'argument_hint: x\ndescription',
);
const PLAIN = { capabilities: {}, initializationOptions: {}, folders: [FOLDER], spell: decodeURIComponent };

async function start(context, options = PLAIN) {
  const project = projectOnDisk(context, { [FILE]: FAULTY, [`${FOLDER}/CLAUDE.md`]: 'Run /pay first.\n' });
  const server = await startServer(context, project, options);
  await server.open(FILE);
  const textDocument = { uri: server.uri(FILE) };
  const at = (line, character = 0) => ({ textDocument, position: { line, character } });
  const whole = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const actions = () =>
    server.ask('textDocument/codeAction', { textDocument, range: whole, context: { diagnostics: [] } });
  return { server, at, actions };
}

test('diagnostics are sent and cleared under the URI as the editor spells it', async (context) => {
  const { server } = await start(context);
  assert.ok((await server.codes(FILE)).length);
  await server.type(FILE, skill());
  await eventually(async () => assert.deepEqual(await server.codes(FILE), []));
  assert.deepEqual([...server.published.keys()], [server.uri(FILE)]);
});

test('it gets plain edits and text, and nothing that needs the extension', async (context) => {
  const { server, at, actions } = await start(context);
  const offered = await actions();
  assert.ok(
    offered.length && offered.every(({ edit, title }) => edit.changes && !/unsafe|Create/.test(title)),
  );
  const { contents } = await server.ask('textDocument/hover', at(1));
  assert.equal(contents.kind, 'plaintext');
  assert.doesNotMatch(contents.value, /\*\*|\\/);
  assert.deepEqual(await server.ask('textDocument/codeLens', at(0)), []);
  await assert.rejects(
    server.ask('textDocument/rename', { ...at(1, 7), newName: 'wages' }),
    /skillwright rename/,
  );
});

test('references include the declaration only when asked to', async (context) => {
  const { server, at } = await start(context);
  const files = async (includeDeclaration) =>
    (await server.ask('textDocument/references', { ...at(1, 7), context: { includeDeclaration } })).map(
      ({ uri }) => uri.split('/').at(-1),
    );
  assert.deepEqual([await files(false), await files(true)], [['CLAUDE.md'], ['SKILL.md', 'CLAUDE.md']]);
});

test('an edit names the version that it was made for', async (context) => {
  const { server, actions } = await start(context, { folders: [FOLDER] });
  await server.type(FILE, `${FAULTY}\n`);
  const edits = (await actions()).flatMap(({ edit }) => edit?.documentChanges ?? []);
  assert.equal(
    edits.find(({ textDocument }) => textDocument?.uri === server.uri(FILE)).textDocument.version,
    2,
  );
});

test('a request that waits for a check fails as soon as it is cancelled', async () => {
  const source = new CancellationTokenSource();
  const waiting = unlessCancelled(source.token, new Promise(() => undefined));
  source.cancel();
  await assert.rejects(waiting, { code: LSPErrorCodes.RequestCancelled });
});
