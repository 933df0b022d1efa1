import { createHash } from 'node:crypto';
import { testCheck } from '../support/test-check';
import { skill } from '../support/workspace';

const SKILL = '.codi/skills/pay/SKILL.md';
const project = (agents: string, more = '') => ({
  '.codi/codi.yaml': `name: shop\nversion: "1"\nagents: [${agents}]\n${more}`,
});

const value = testCheck('frontmatter/invalid-value');
value(
  "a category in Codi's spelling only",
  { [SKILL]: skill({ fields: 'category: [|code quality|]' }) },
  { severity: 'error', fixed: 'Code Quality' },
);
value(
  "Claude Code's hooks on Codi",
  { [SKILL]: skill({ fields: 'hooks:\n  Start: [a]\n  Stop:\n    - [|{ hooks: [] }|]' }) },
  { severity: 'error' },
);

const source = testCheck('sync/codi-source');
source(
  'a field for one host',
  { ...project('claude-code, codex'), [SKILL]: skill({ fields: '[|effort|]: high\nshell: bash' }) },
  { fixed: 'compatibility: [claude-code]' },
);
source("the skill's own targets come first", {
  ...project('claude-code'),
  [SKILL]: skill({ fields: 'compatibility: [cursor]\n[|context|]: fork' }),
});
source('the one host', { ...project('claude-code'), [SKILL]: skill({ fields: 'effort: high' }) });
source('a blank body', { '.codi/agents/a.md': '[|---|]\nname: a\n---\n \n' });
source('a note among sub-agents', { ...project('codex'), '.codi/agents/README.md': '[|# Agents|]\n' });

const config = testCheck('sync/codi-config');
config('a long description', project('codex', `description: [|${'a'.repeat(513)}|]\n`));
config('layers that are no map', project('codex', 'layers: [|[rules]|]\n'));
config('a layer that is no flag', project('codex', 'layers:\n  rules: [|all|]\n'));
config('conditions', {
  '.codi/flags.yaml': [
    '[|a|]: { mode: conditional }',
    '[|b|]: { mode: conditional, conditions: { os: [linux] } }',
    '[|c|]: { mode: enforced, value: 1, conditions: { lang: [go] } }',
    'd: { mode: conditional, conditions: { lang: [go] } }',
  ].join('\n'),
});

const hook = testCheck('config/invalid-hook');
const generated = (text: string) => ({
  '.codi/state.json': JSON.stringify({
    agents: {
      codex: [{ path: '.codex/hooks.json', generatedHash: createHash('sha256').update(text).digest('hex') }],
    },
  }),
  '.codex/hooks.json': '{ [|"Stop"|]: [] }',
});
hook("Codi's own fault is no error of the user's", generated('{ "Stop": [] }'), { severity: 'warning' });
hook('a fault in an output that was edited is', generated('{}'), { severity: 'error' });
