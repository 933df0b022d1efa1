import { strToU8, zipSync } from 'fflate';
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { faultOfName } from '../../server/src/library/adopt/source/names';
import { named, POSIX_ONLY, withPack } from './packs';

const PAY = '.claude/skills/pay';

test('git gives the committed bytes, whatever attributes and settings say, and names an LFS pointer', (context) => {
  const project = withPack(context, {
    'pay/SKILL.md': named('pay'),
    'pay/docs/a.md': '$Format:%H$\n',
    'pay/model.bin': `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 9\n`,
    '.gitattributes': 'docs export-ignore\n*.md export-subst eol=crlf\n',
  });
  project.commit();
  project.write('~/.gitconfig', '[core]\nautocrlf = true\n');
  assert.match(project.adopt(project.url).stderr, /model.bin is a Git LFS pointer/);
  assert.equal(project.read(`${PAY}/docs/a.md`), '$Format:%H$\n');
});

for (const form of ['full', 'short', 'folder', 'tag', 'page', 'path'])
  test(`a pin holds, and update says so: ${form}`, (context) => {
    const project = withPack(context, { 'pay/SKILL.md': named('pay', 'Reviewed.') });
    const commit = project.commit();
    project.git('tag', '-a', 'v1', '-m', 'v1');
    project.write('~/pack/pay/SKILL.md', named('pay', 'Later.'));
    project.commit();
    project.git('branch', commit.slice(0, 8));
    project.write('~/.gitconfig', `[url "${project.url}"]\ninsteadOf = https://git.invalid/a/b\n`);
    const source = {
      full: `${project.url}#${commit}`,
      short: `${project.url}#${commit.slice(0, 8)}`,
      folder: `${project.url}#${commit}:pay`,
      tag: `${project.url}#v1`,
      page: `https://git.invalid/a/b/tree/${commit}/pay`,
      path: `${project.folder}#${commit}`,
    }[form];
    assert.equal(project.adopt(source).status, 0);
    assert.match(project.cli(['update', 'pay', '--yes']).stderr, /is pinned to commit/);
    assert.match(project.read(`${PAY}/SKILL.md`), /Reviewed/);
    project.cli(['update', 'pay', '--to', 'main', '--yes']);
    assert.match(project.read(`${PAY}/SKILL.md`), /Later/);
    assert.match(project.cli(['update', 'pay']).stderr, /up to date/);
  });

test('an odd entry refuses its own skill alone', POSIX_ONLY, (context) => {
  const names = ['pay', 'colon', 'control', 'link', 'pipe'];
  const project = withPack(context, {
    ...Object.fromEntries(names.map((name) => [`${name}/SKILL.md`, named(name)])),
    'colon/10:30.md': '',
    'control/a\u0007': '',
    'link/x': { link: '../../outside' },
    'notes/10:30.md': '',
  });
  execFileSync('mkfifo', [project.at('~/pack/pipe/x')]);
  const { status, stderr } = project.adopt(project.folder);
  assert.equal(status, 1);
  assert.match(stderr, /"colon" is refused: .*colon[^]*control character[^]*leads out[^]*a pipe/);
  assert.deepEqual(readdirSync(project.at('.claude/skills')), ['pay']);
});

test('in a ZIP, so do case twins, an escaping path and too many bytes', (context) => {
  const skills = ['pay', 'twin', 'slip', 'big'].map((name) => [`${name}/SKILL.md`, strToU8(named(name))]);
  const empty = new Uint8Array();
  const odd = { 'twin/A/x': empty, 'twin/a/y': empty, 'slip/../../x': empty, '../y': empty, '/z': empty };
  const zip = zipSync({ ...Object.fromEntries(skills), ...odd, 'big/x': new Uint8Array(51 * 1024 * 1024) });
  const project = withPack(context, { 'a.zip': zip });
  const { stderr } = project.adopt(project.at('~/pack/a.zip'));
  assert.match(stderr, /50 MB[^]*"slip" is refused[^]*letter case[^]*"..\/y" is refused/);
  assert.deepEqual(readdirSync(project.at('.claude/skills')), ['pay']);
});

test('names that only Windows cannot store are refused there', () => {
  for (const name of ['aux.md', 'what?.md', 'end.']) {
    assert.match(faultOfName(name, 'win32') ?? '', /Windows/);
    assert.equal(faultOfName(name, 'linux'), undefined);
  }
});

test('a nested skill can be picked, and outlives a refused skill at the top', POSIX_ONLY, (context) => {
  const project = withPack(context, {
    'SKILL.md': named('all'),
    'skills/pay/SKILL.md': named('pay'),
    'skills/tax/SKILL.md': named('tax'),
    '.venv/python': { link: '../../python' },
  });
  assert.equal(project.adopt(project.folder, '--only', 'pay').status, 0);
  assert.deepEqual(readdirSync(project.at('.claude/skills')), ['pay']);
  project.adopt(project.folder);
  assert.deepEqual(readdirSync(project.at('.claude/skills')), ['pay', 'tax']);
});

test('links come along as content, and do not multiply', POSIX_ONLY, (context) => {
  const ladder = Array.from({ length: 30 }, (_, step) =>
    ['a', 'b'].map((name) => [`steps/${step}/${name}`, { link: `../${step + 1}` }]),
  );
  const project = withPack(context, {
    'pay/SKILL.md': named('pay'),
    'pay/shared': { link: '../shared' },
    'pay/rates.md': { link: 'shared/rates.md' },
    'pay/self': { link: '.' },
    'pay/tax': { link: '../tax' },
    'pay/ladder': { link: '../steps/0' },
    'tax/SKILL.md': named('tax'),
    'tax/pay': { link: '../pay' },
    'shared/rates.md': 'Rates.\n',
    'steps/30/end.md': 'End.\n',
    ...Object.fromEntries(ladder.flat()),
  });
  project.commit();
  assert.equal(project.adopt(`${project.url}#main:pay`).status, 0);
  const files = readdirSync(project.at(PAY), { recursive: true, withFileTypes: true }).filter(
    (one) => !one.isDirectory(),
  );
  assert.deepEqual(files.map(({ name }) => name).sort(), ['SKILL.md', 'end.md', 'rates.md', 'rates.md']);
  assert.ok(files.every((file) => file.isFile()));
});

test('modes and empty folders survive adopt and update', POSIX_ONLY, (context) => {
  const project = withPack(context, {
    'pay/SKILL.md': named('pay'),
    'pay/a.sh': 'ls\n',
    'pay/own/key.txt': 'Hush.',
  });
  mkdirSync(project.at('~/pack/pay/out'));
  chmodSync(project.at('~/pack/pay/own/key.txt'), 0o600);
  chmodSync(project.at('~/pack/pay/own'), 0o700);
  project.adopt(project.folder);
  assert.deepEqual([project.modeOf(`${PAY}/own`), project.modeOf(`${PAY}/own/key.txt`)], [0o700, 0o600]);
  const [record] = readdirSync(project.at('.skillwright/adopted'));
  assert.doesNotMatch(project.read(`.skillwright/adopted/${record}`), /Hush/);
  mkdirSync(project.at('~/pack/pay/later'));
  for (const mode of [0o755, 0o644]) {
    chmodSync(project.at('~/pack/pay/a.sh'), mode);
    project.cli(['update', 'pay', '--yes']);
    assert.equal(project.modeOf(`${PAY}/a.sh`) & 0o100, mode & 0o100);
  }
  assert.ok(project.has(`${PAY}/out`) && project.has(`${PAY}/later`));
  chmodSync(project.at(`${PAY}/a.sh`), 0o755);
  assert.match(project.cli(['update', 'pay', '--yes']).stderr, /up to date/);
});

test('a ZIP keeps its empty folders and executable bits', POSIX_ONLY, (context) => {
  const script = [strToU8('ls\n'), { os: 3, attrs: 0o100755 << 16 }];
  const zip = zipSync({ pay: { 'SKILL.md': strToU8(named('pay')), 'a.sh': script, out: {} } });
  const project = withPack(context, { 'a.zip': zip });
  project.adopt(project.at('~/pack/a.zip'));
  assert.ok(project.has(`${PAY}/out`) && project.modeOf(`${PAY}/a.sh`) & 0o100);
});
