import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CONFIG, workspaceOf } from '../support/workspace';

const found = (files) =>
  workspaceOf(files).inventory.artifacts.map(
    ({ path, kind, targets }) => `${path} ${kind} ${targets[0].host.id}`,
  );

test('the folder picks the kind and the host', () => {
  const expected = [
    '.agents/skills/a/b/SKILL.md skill codex',
    '.claude/agents/a.md agent claude-code',
    '.clinerules/a.txt rule cline',
    '.cursor/rules/a.mdc rule cursor',
    '.github/prompts/a.prompt.md prompt copilot',
    'GEMINI.md memory gemini',
    'plugin/commands/a.md command claude-code',
    'skills/a/SKILL.md skill spec',
    'web/.claude/rules/a.md rule claude-code',
  ];
  const files = Object.fromEntries(expected.map((line) => [line.split(' ')[0], '']));
  assert.deepEqual(found({ ...files, 'plugin/.claude-plugin/plugin.json': '{}', 'docs/a.md': '' }), expected);
});

test(".gitignore is honoured, except for the agents' folders and local files", () => {
  const files = {
    '.gitignore': 'build\n.claude\n*.local.md\n',
    'build/AGENTS.md': '',
    'node_modules/x/SKILL.md': '',
    '.claude/rules/a.md': '',
    'CLAUDE.local.md': '',
  };
  assert.deepEqual(found(files), [
    '.claude/rules/a.md rule claude-code',
    'CLAUDE.local.md memory claude-code',
  ]);
});

test('a faulty setting is left out and the others apply; a newer config is left alone', () => {
  const { config, configProblems } = workspaceOf({
    [CONFIG]: '{"targets":["codex","nope"],"limits":{"skillLines":9,"skilTokens":1}}',
  });
  assert.deepEqual([config.targets, config.limits.skillLines], [['codex'], 9]);
  assert.match(configProblems[1].message, /Did you mean "skillTokens"/);
  assert.match(workspaceOf({ [CONFIG]: '{"version":2}' }).configProblems[0].message, /newer Skillwright/);
});
