// Random sequences of commands, held against a model of what the user has. SKILLWRIGHT_SEQUENCES=2000 is the long run.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { existsSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';
import { jsonInProcess, runInProcess } from '../support/in-process';
import { LAYOUTS } from './layouts';
import { anyStep, startingModel, STEPS } from './steps';

const textsIn = (text) => text.match(/\btext-\w+/g) ?? [];

function worldOf(project) {
  const start = project.layout();
  const past = [];
  let serial = 0;
  const history = project.at('.skillwright/history');
  const records = () =>
    existsSync(history) ? readdirSync(history).filter((name) => /^\d+\.json$/.test(name)) : [];
  const world = {
    project,
    past,
    upstream: {},
    originals: Object.keys(start),
    model: {
      ...startingModel(),
      texts: Object.entries(start).flatMap(([path, text]) =>
        path.includes('/skills/') ? [] : textsIn(text),
      ),
    },
    freshText: () => `text-${++serial}x`,
    remember: (revert) =>
      past.push({ layout: project.layout(), model: structuredClone(world.model), revert }),
    async attempt(...args) {
      const count = records().length;
      world.remember();
      const result = await runInProcess(project, args);
      if (records().length === count)
        assert.deepEqual(
          project.layout(),
          past.pop().layout,
          `without a record, "${args[0]}" changes nothing`,
        );
      else assert.notEqual(result.status, 2, result.stderr);
      // A file that has gone is no longer the user's original, whatever is written there later.
      const layout = project.layout();
      world.originals = world.originals.filter((path) => layout[path] || args[1] === 'clean');
      return result;
    },
    run: async (...args) => (await world.attempt(...args)).status === 0,
    async undo() {
      const last = past.pop();
      if (last?.revert) last.revert();
      else {
        const { status, stderr } = await runInProcess(project, ['undo']);
        assert.equal(status, last ? 0 : 2, stderr);
      }
      assert.deepEqual(project.layout(), last?.layout ?? start, 'undo restores every byte and mode');
      if (last) Object.assign(world.model, last.model);
    },
  };
  return world;
}

function assertNothingLostOrShared({ project, model }, files) {
  const present = new Set(files.flatMap(([, text]) => textsIn(text)));
  const wanted = [
    ...model.texts,
    ...model.handEdits,
    ...Object.values(model.skills).flatMap(({ texts }) => texts),
  ];
  assert.deepEqual(
    wanted.filter((text) => !present.has(text)),
    [],
    'no text is lost',
  );
  assert.deepEqual(project.committable('secret-'), [], 'nothing private is shared');
  for (const [path, text] of files) {
    if (text.includes('text-rates')) assert.match(text, /^600 /, `${path} keeps its mode`);
    if (text.includes('text-sum')) assert.match(text, /^755 /, `${path} keeps its mode`);
    assert.ok(text.split('SKILLWRIGHT-OBSERVATION').length <= 2, `${path} asks for markers once`);
  }
}

async function assertStatusIsTrue({ project, model }, isCodi) {
  const { status: code, stdout } = await runInProcess(project, ['status', '--format', 'json']);
  const { files } = JSON.parse(stdout);
  assert.equal(code, Number(files.some(({ status }) => status !== 'synced')));
  for (const { path, status, source } of files) {
    // Of a root file and a file of servers, only a part is ours.
    const part = source?.endsWith('mcp.json') ? 'till' : path.includes('/') || ':rules:';
    const isThere = existsSync(project.at(path)) && (part === true || project.read(path).includes(part));
    assert.equal(status === 'missing', !isThere, `${path} is ${status}`);
    if (status === 'missing') continue;
    const texts = textsIn(project.read(path));
    const isEdited = texts.some((text) => model.handEdits.includes(text));
    const wanted = source && existsSync(project.at(source)) ? textsIn(project.read(source)) : [];
    if (status === 'synced' && path.includes('/'))
      assert.deepEqual(texts, wanted, `${path} is called synced`);
    if (isEdited && !wanted.some((text) => model.handEdits.includes(text)))
      assert.equal(status, 'drifted', path);
  }
  if (isCodi || files.length === 0) return;
  const planned = (await jsonInProcess(project, ['sync', '--dry-run'])).files;
  const having = (wanted) => files.filter(({ status }) => status === wanted).map(({ path }) => path);
  const settled = [...having('synced'), ...having('drifted')];
  assert.deepEqual(
    planned.filter((path) => settled.includes(path)),
    [],
    'sync writes only what is out of step',
  );
}

async function errorsIn(project) {
  const { findings } = await jsonInProcess(project, ['check']);
  return findings.filter(({ severity, code }) => severity === 'error' || code === 'discovery/check-failed');
}

async function play(layoutName, steps) {
  const cleanUps = [];
  const project = projectOnDisk({ after: (cleanUp) => cleanUps.push(cleanUp) }, LAYOUTS[layoutName]);
  try {
    project.commit();
    const world = worldOf(project);
    let errors = await errorsIn(project);
    assert.deepEqual(errors, []);
    for (const [name, choice] of steps) {
      await STEPS[name](world, choice);
      const files = Object.entries(project.layout()).filter(([path]) => !path.startsWith('.skillwright/'));
      assertNothingLostOrShared(world, files);
      await assertStatusIsTrue(world, layoutName === 'codi');
      const now = await errorsIn(project);
      // A deletion leaves the references that it warned of, and undo brings back what was there.
      const isExcused = ({ code }) => name === 'undo' || (name === 'delete' && code.startsWith('reference/'));
      const fresh = now.filter((one) => !isExcused(one) && !errors.some(({ code }) => code === one.code));
      assert.deepEqual(fresh, [], `"${name}" adds no error`);
      errors = now;
    }
    while (world.past.length) await world.undo();
    await world.undo();
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}

test('features compose, in every layout', { skip: process.platform === 'win32' }, () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...Object.keys(LAYOUTS)),
      fc.array(anyStep, { minLength: 3, maxLength: 10, size: 'max' }),
      play,
    ),
    {
      seed: Number(process.env.SKILLWRIGHT_SEED ?? 12),
      numRuns: Number(process.env.SKILLWRIGHT_SEQUENCES ?? 20),
      unbiased: true,
    },
  ),
);
