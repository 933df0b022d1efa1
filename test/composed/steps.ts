import fc from 'fast-check';
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { jsonInProcess, runInProcess } from '../support/in-process';
import { DESCRIPTIONS, skillText } from './layouts';

// The model holds, for each skill by its present name, its texts and the name that it was adopted under.

export const startingModel = () => ({
  skills: {
    'pay-crew': { texts: ['text-pay', 'text-rates', 'text-sum'] },
    stock: { texts: ['text-stock'] },
  },
  /** Texts that belong to no skill. */
  texts: [],
  /** The copies that were edited by hand, by their texts. */
  handEdits: [],
});

const NAMES = Object.keys(DESCRIPTIONS);
const HOSTS = ['claude-code', 'codex', 'cursor', 'gemini'];
const pick = (items, choice) => items[choice % items.length];
const hostsFor = (choice) => HOSTS.filter((_, bit) => ((choice % 15) + 1) & (1 << bit)).join(',');
const anySkill = (model, choice) => pick(Object.keys(model.skills), choice) ?? 'none';
const freeName = (model, choice) =>
  pick(
    NAMES.filter((name) => !model.skills[name]),
    choice,
  ) ?? 'spare';

function publish(world, name) {
  const texts = (world.upstream[name] ??= []);
  texts.push(world.freshText());
  const lines = texts.map((text) => `- Keep ${text}.`).join('\n');
  world.project.write(
    `~/pack/${name}/SKILL.md`,
    skillText(name, `## Steps\n\n- Start here.\n\n## Rules\n\n${lines}`),
  );
  world.project.write(`~/pack/${name}/run.sh`, { text: 'true\n', mode: texts.length % 2 ? 0o644 : 0o755 });
  return [...texts];
}

/** Each runs one command, and brings the model up to date if that went through. */
export const STEPS = {
  async new({ run, model }, choice) {
    const name = freeName(model, choice);
    const description = DESCRIPTIONS[name] ?? 'Sweeps the floor.';
    if (await run('new', 'skill', name, '--description', description, '--yes'))
      model.skills[name] = { texts: [] };
  },
  async adopt(world, choice) {
    const name = freeName(world.model, choice);
    if (!DESCRIPTIONS[name]) return;
    const texts = publish(world, name);
    if (await world.run('adopt', world.project.at('~/pack'), '--only', name, '--yes'))
      world.model.skills[name] = { texts, upstream: name };
  },
  async update(world, choice) {
    const adopted = Object.entries(world.model.skills).filter(([, { upstream }]) => upstream);
    const [name, entry] = pick(adopted, choice) ?? [];
    if (!name) return;
    const texts = publish(world, entry.upstream);
    const { status, stderr } = await world.attempt('update', name, '--yes');
    assert.notEqual(status, 2, `an adopted skill can be updated: ${stderr}`);
    if (status === 0) entry.texts.push(...texts);
  },
  /** Nothing is missing here, so whatever came before, it must write nothing. */
  async install({ project }) {
    const before = project.layout();
    await runInProcess(project, ['install', '--accept-risk']);
    assert.deepEqual(
      project.layout(),
      before,
      'install brings back nothing that was renamed, moved or deleted',
    );
  },
  async contribute({ run, model }, choice) {
    await run('contribute', anySkill(model, choice), '--reason', 'It helps');
  },
  async include({ run, project }, choice) {
    if (project.layout()['.skillwright/config.json'])
      await run('sync', '--include', choice % 3 ? 'commands,servers' : 'none');
  },
  capture: ({ run }, choice) => run('hook', choice % 4 ? 'install' : 'remove'),
  setUp: ({ run }, choice) => run('sync', 'setup', ...(choice % 2 ? ['--to', hostsFor(choice >> 1)] : [])),
  async sync({ attempt, project }, choice) {
    const isSetUp = project.layout()['.skillwright/config.json'];
    const from = isSetUp ? [] : ['--from', pick(['.claude', '.agents'], choice)];
    const to = isSetUp && choice % 3 ? [] : ['--to', hostsFor(choice >> 1)];
    if ((await attempt('sync', ...from, ...to)).status === 2) return;
    const { files } = await jsonInProcess(project, ['status']);
    assert.deepEqual(
      files.filter(({ status }) => status === 'stale'),
      [],
      'nothing is stale after a sync',
    );
    assert.deepEqual(
      (await jsonInProcess(project, ['sync', '--dry-run'])).files,
      [],
      'a second sync writes nothing',
    );
  },
  async rename({ run, model }, choice) {
    const old = anySkill(model, choice);
    const name = freeName(model, choice >> 2);
    if (!(await run('rename', old, name))) return;
    model.skills[name] = model.skills[old];
    delete model.skills[old];
  },
  async refine(world, choice) {
    const { run, model, project } = world;
    const name = anySkill(model, choice);
    const text = world.freshText();
    await run('feedback', 'add', `Always mention ${text} in the summary`, '--on', name);
    const { proposals } = await jsonInProcess(project, ['refine', '--list']);
    const proposal = proposals.find(({ diff }) => diff.includes(text));
    if (proposal && (await run('refine', '--approve', proposal.id))) model.skills[name]?.texts.push(text);
  },
  async delete({ run, model }, choice) {
    const name = anySkill(model, choice);
    if (await run('delete', name, '--yes')) delete model.skills[name];
  },
  async clean({ run, project, originals }) {
    const before = project.layout();
    await run('sync', 'clean');
    const after = project.layout();
    const lost = originals.filter((path) => before[path] && !after[path]);
    assert.deepEqual(lost, [], 'clean leaves what the user wrote');
  },
  /** The user edits a generated file. */
  async editCopy(world, choice) {
    const { project, model } = world;
    const { files } = JSON.parse((await runInProcess(project, ['status', '--format', 'json'])).stdout);
    const { path } =
      pick(
        files.filter((one) => one.status === 'synced' && /\/.*\.mdc?$/.test(one.path)),
        choice,
      ) ?? {};
    if (!path) return;
    const text = world.freshText();
    const old = project.read(path);
    world.remember(() => writeFileSync(project.at(path), old));
    writeFileSync(project.at(path), `${old}\nKeep ${text}.\n`);
    model.handEdits.push(text);
  },
  undo: (world) => world.undo(),
};

export const anyStep = fc.tuple(
  fc.constantFrom(...Object.keys(STEPS), 'sync', 'setUp', 'adopt', 'update', 'rename'),
  fc.noBias(fc.nat(255)),
);
