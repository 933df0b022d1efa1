import { testCheck } from '../support/test-check';
import { CLAUDE, CONFIG, LOOSE, skill } from '../support/workspace';

const lines = (amount) => '- A rule.\n'.repeat(amount);
const limits = (given) => ({ [CONFIG]: JSON.stringify({ limits: given }) });

const description = testCheck('size/long-description');
description(
  'past the spec',
  { [LOOSE]: skill({ description: `[|${'x'.repeat(1025)}|]` }) },
  { severity: 'error', message: /1 over/ },
);
description('counted in code points', { [LOOSE]: skill({ description: '😀'.repeat(1024) }) });
description('with when_to_use', {
  [CLAUDE]: skill({ description: '[|Pays.|]', fields: `when_to_use: ${'x'.repeat(1536)}` }),
});
description("the project's own limit", {
  ...limits({ descriptionCharacters: 4 }),
  [CLAUDE]: skill({ description: '[|Pays.|]' }),
});

const long = testCheck('size/long-skill');
long('500 lines', { [CLAUDE]: skill({ body: lines(495).trim() }) });
long('501 lines', { [CLAUDE]: skill({ body: `${lines(495)}[|Over.|]` }) }, { message: /501 lines/ });
long('tokens', { [CLAUDE]: skill({ body: `[|${'word '.repeat(4500)}|]` }) }, { message: /tokens/ });

const memory = testCheck('size/long-memory');
memory('200 lines', { 'CLAUDE.md': lines(200), '.claude/CLAUDE.md': lines(200) });
memory('nested', { 'api/CLAUDE.md': `${lines(120)}[|Over.|]` });
memory('configured', { ...limits({ memoryLines: 1 }), 'CLAUDE.md': 'One.\n[|Two.|]\n' });

const codi = testCheck('size/codi-budget');
codi(
  'a source',
  { '.codi/skills/pay/SKILL.md': skill({ name: '[|pay|]', body: 'x'.repeat(6001) }) },
  { severity: 'warning' },
);
codi('no other skill', { [CLAUDE]: skill({ body: 'x'.repeat(13_000) }) });
codi('all sources', {
  ...limits({ codiTotalCharacters: 5 }),
  '.codi/codi.yaml': '[||]',
  '.codi/skills/pay/SKILL.md': skill(),
});

testCheck('size/file-too-large')(
  'is not read',
  { [CLAUDE]: `[||]${'x'.repeat(3_000_000)}` },
  { message: /2 MB/ },
);
