import assert from 'node:assert/strict';
import { test } from 'node:test';
import { testCheck } from '../support/test-check';
import { findingsOf, skill, workspaceOf } from '../support/workspace';

const at = (name) => `.claude/skills/${name}/SKILL.md`;
const library = (skills, fields = {}) =>
  Object.fromEntries(
    Object.entries(skills).map(([name, description]) => [
      at(name),
      skill({ name, description, fields: fields[name] }),
    ]),
  );
const warnings = (workspace) =>
  findingsOf(workspace, 'trigger/overlap').filter(({ severity }) => severity === 'warning');
const overlap = testCheck('trigger/overlap');

const LOGIN = 'Audits the login code for vulnerabilities. Use before a security review.';
const AUTH = 'Scans authentication for OWASP flaws and vulnerabilities. Use for a security audit.';

overlap(
  'one job in other words',
  library({ 'login-security': `[|${LOGIN}|]`, 'auth-security': `[|${AUTH}|]` }),
  { severity: 'info', fixed: 'use login-security instead.' },
);
overlap(
  'a script without spaces',
  library({
    a: '[|整理会议记录。当用户说“写会议纪要”时使用。|]',
    b: '[|总结讨论内容。当用户说“写会议纪要”时使用。|]',
  }),
);
overlap(
  'a hand-off',
  library({
    'login-security': `${LOGIN} For OWASP scans, use auth-security instead.`,
    'auth-security': AUTH,
  }),
);
overlap(
  'paths that never meet',
  library(
    { 'login-security': LOGIN, 'auth-security': AUTH },
    { 'login-security': 'paths: web/**', 'auth-security': 'paths: api/**' },
  ),
);

for (const [kind, words, template] of [
  [
    'technology',
    ['redis', 'mongodb'],
    (word) => `Tunes slow ${word} queries and indexes. Use when the user says "speed up my query".`,
  ],
  [
    'file type',
    ['pdf', 'docx'],
    (word) => `Extracts tables and text from ${word} files. Use when given a ${word} file.`,
  ],
  [
    'verb',
    ['create', 'delete'],
    (word) => `Use to ${word} a feature flag in the staging and production environments.`,
  ],
  [
    'word that no lexicon has',
    ['walrus', 'heron'],
    (word) => `Plans the feeding rota, vaccination and enclosure cleaning for a ${word}.`,
  ],
]) {
  overlap(
    `twins that differ in a ${kind}`,
    library(Object.fromEntries(words.map((word) => [`${word}-helper`, template(word)]))),
  );
}

test('a cluster gives one finding for each skill', () => {
  const says = (lead) => `${lead} Use when the user says "tidy the garden".`;
  const found = warnings(workspaceOf(library({ a: says('Mows.'), b: says('Weeds.'), c: says('Rakes.') })));
  assert.deepEqual(
    found.map(({ related }) => related.length),
    [2, 2, 2],
  );
});

test('an edit updates the other skill, and a large library hides nothing', () => {
  const filler = Object.fromEntries(
    Array.from({ length: 300 }, (_, n) => [`s${n}`, `Handles kiln${n} and loom${n}.`]),
  );
  const workspace = workspaceOf(library({ ...filler, 'login-security': LOGIN, 'auth-security': AUTH }));
  assert.equal(warnings(workspace).length, 2);
  workspace.files.write(at('auth-security'), Buffer.from(skill({ name: 'auth-security' })));
  workspace.contentChanged(at('auth-security'));
  assert.equal(warnings(workspace).length, 0);
});

testCheck('trigger/vague-description')(
  'empty words',
  library({ a: '[|A useful helper for various tasks.|]', b: LOGIN }),
  { severity: 'info' },
);
testCheck('trigger/missing-when')(
  'only what it is',
  library({ a: '[|Totals the wages and taxes.|]', b: LOGIN }),
  { severity: 'info' },
);
