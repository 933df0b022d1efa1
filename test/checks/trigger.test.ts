import { testCheck } from '../support/test-check';
import { skill } from '../support/workspace';

const REVIEWS = 'Finds bugs in a pull request. Use when the user says "review this PR".';
const AUDITS = 'Audits a change. Use when the user says "Review the PR".';
const pair = (a, b, { marked = false, fields = '' } = {}) => ({
  [`${a}/check/SKILL.md`]: skill({ name: 'check', description: marked ? `[|${REVIEWS}|]` : REVIEWS, fields }),
  [`${b}/audit/SKILL.md`]: skill({ name: 'audit', description: marked ? `[|${AUDITS}|]` : AUDITS }),
});

const overlap = testCheck('trigger/overlap');
overlap('a shared phrase', pair('.claude/skills', '.claude/skills', { marked: true }), {
  severity: 'warning',
  message: /"check" on "Review the PR"/,
});
overlap('a nested package', pair('.claude/skills', 'web/.claude/skills', { marked: true }));
overlap('Cursor also reads .claude', pair('.claude/skills', '.cursor/skills', { marked: true }));
overlap('two agents', pair('.claude/skills', '.agents/skills'));
overlap('two sibling packages', pair('api/.claude/skills', 'web/.claude/skills'));
overlap('a translation', pair('skills', 'docs/de/skills'));
overlap(
  'manual-only',
  pair('.claude/skills', '.claude/skills', { fields: 'disable-model-invocation: true' }),
);
overlap('manual-only in Codex', {
  ...pair('.agents/skills', '.agents/skills'),
  '.agents/skills/check/agents/openai.yaml': 'policy:\n  allow_implicit_invocation: false\n',
});
