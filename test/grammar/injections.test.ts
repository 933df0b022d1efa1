import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import * as oniguruma from 'vscode-oniguruma';
import * as textmate from 'vscode-textmate';

const { grammars } = JSON.parse(readFileSync('package.json', 'utf8')).contributes;

/** The scopes of VS Code's Markdown grammar that the injections select on. */
const MARKDOWN = {
  scopeName: 'text.html.markdown',
  patterns: [
    { begin: '^```', end: '^```', name: 'markup.fenced_code.block.markdown' },
    { match: '`[^`]+`', name: 'markup.inline.raw.string.markdown' },
  ],
};

const registry = new textmate.Registry({
  onigLib: oniguruma
    .loadWASM(readFileSync('node_modules/vscode-oniguruma/release/onig.wasm'))
    .then(() => oniguruma),
  getInjections: (scope) =>
    grammars.filter(({ injectTo }) => injectTo.includes(scope)).map(({ scopeName }) => scopeName),
  async loadGrammar(scope) {
    const own = grammars.find(({ scopeName }) => scopeName === scope);
    return own ? JSON.parse(readFileSync(own.path, 'utf8')) : MARKDOWN;
  },
});

async function highlighted(text) {
  const grammar = await registry.loadGrammar(MARKDOWN.scopeName);
  let state = textmate.INITIAL;
  return text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens
      .filter(({ scopes }) => scopes.at(-1).endsWith('.skillwright'))
      .map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex));
  });
}

for (const [text, expected] of [
  ['Fix $ARGUMENTS[0] and $1 in ${CLAUDE_SKILL_DIR}/x', ['$ARGUMENTS[0]', '$1', '${CLAUDE_SKILL_DIR}']],
  ['It costs $1.50, $20 or \\$1 or \\$ARGUMENTS', []],
  ['See @docs/setup.md, @~/.claude/mine', ['@', 'docs/setup.md', '@', '~/.claude/mine']],
  ['Mail a@b.md, use @types/node or `@a.md`', []],
  ['Diff: !`git diff` but wow!`no`', ['!', '`', 'git diff', '`']],
  ['[CODI-OBSERVATION: a | b | c[0]]', ['[CODI-OBSERVATION:', ' a ', '|', ' b ', '|', ' c[0]', ']']],
  ['```\necho $1 $ARGUMENTS @a.md\n```', ['$ARGUMENTS']],
]) {
  test(`highlights ${JSON.stringify(text)}`, async () => assert.deepEqual(await highlighted(text), expected));
}
