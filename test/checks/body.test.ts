import { testCheck } from '../support/test-check';

const conflict = testCheck('body/conflict-markers');
conflict(
  'one finding a conflict',
  { 'AGENTS.md': '[|<<<<<<< HEAD|]\r\na\r\n=======\r\nb\r\n>>>>>>> topic\r\n' },
  { severity: 'error' },
);
conflict('a marker left behind', { 'AGENTS.md': 'a\n[|>>>>>>> topic|]\n' });
conflict('in frontmatter', {
  '.claude/rules/a.md': '---\n[|<<<<<<< HEAD|]\npaths: a\n=======\npaths: b\n>>>>>>> x\n---\n',
});
conflict('a heading and an illustration', {
  'AGENTS.md': 'Testing\n=======\n\n```\n<<<<<<< HEAD\n>>>>>>> x\n```\n',
});
