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

const command = (body, hint = '') => ({
  '.claude/commands/a.md': `---\n${hint && `argument-hint: "${hint}"\n`}---\n${body}\n`,
});

const substitution = testCheck('body/accidental-substitution');
substitution('prices', command('From [|$5|]/month to $9.99, or $50.'), {
  safety: 'unsafe',
  fixed: '\\$5/month to \\$9.99, or $50',
});
substitution('a table of prices', command('| A | [|$0|].25 |\n| B | $5 |'), {
  severity: 'warning',
  fixed: '| A | \\$0.25 |\n| B | \\$5 |',
});
substitution('a number that few words reach', command('It costs [|$7|].50.'), { severity: 'info' });
substitution('awk', command("Run `awk '{print [|$1|]}' $0`.", '[file]'), { safety: 'unsafe' });
substitution('arguments', command('Fix issue $0. Then $1.'));
substitution('Codex replaces nothing', { '.agents/skills/a/SKILL.md': 'It costs $0.25.\n' });

const mismatch = testCheck('body/argument-mismatch');
mismatch('counted from one', command('Copy [|$1|] to $2.', '[from] [to]'), { fixed: 'Copy $0 to $1.' });
mismatch('counted from zero', command('Copy $0 to $1.', '[from] [to]'));
mismatch('no hint', command('Fix [|$ARGUMENTS|].'), {
  severity: 'info',
  safety: 'unsafe',
  fixed: '---\nargument-hint: "[arguments]"\n---\nFix',
});
mismatch(
  'no hint and no frontmatter',
  { '.claude/commands/a.md': 'Fix [|$ARGUMENTS|].\n' },
  {
    fixed: '---\nargument-hint: "[arguments]"\n---\n',
  },
);
mismatch('a hint', command('Fix $ARGUMENTS.', '[issue]'));

const injection = testCheck('body/accidental-injection');
injection('an example', command('Write [|!`command`|] to inject.'));
injection('meant', command('Status: !`git status`\n\n```\n!`git diff`\n```\nUse `!` and `x!`.'));

const placeholder = testCheck('body/placeholder');
placeholder('left behind', command('[|[TODO: add steps]|]'));
placeholder('spoken of', command('Leave no TODO: comments. Mark gaps with [TODO].\n`[TODO]`'));
