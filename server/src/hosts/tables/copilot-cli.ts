import { anything, error, flag, text, textOrList, warning } from '../fields';
import type { Listing } from '../inspection';
import type { Host, Location } from '../types';

const SOURCE = 'runs of Copilot CLI 1.0.102';
const skipped = error('skips the skill');
const agentSkipped = error('does not load the agent');

const searched = (folders: string, more?: Partial<Location>): Location => ({
  pattern: `${folders}/skills/**/SKILL.md`,
  skipsDotFolders: true,
  ...more,
});

const inspection: Listing = {
  source: 'Copilot CLI 1.0.102 (run)',
  program: 'copilot',
  args: ['skill', 'list', '--json'],
  variables: { COPILOT_HOME: '~/.copilot', COPILOT_OFFLINE: 'true', COPILOT_AUTO_UPDATE: 'false' },
  kinds: ['skill'],
  output: { format: 'json', lists: [{ at: [], identity: { path: 'path' } }] },
};

export const copilotCli: Host = {
  id: 'copilot-cli',
  label: 'Copilot CLI',
  userPaths: ['.copilot/skills', '.copilot/agents'],
  inspection,
  borrowsFrom: 'claude-code',
  formats: {
    skill: {
      source: SOURCE,
      locations: [
        searched('.github', { confirmedByRun: true, winsClash: true }),
        searched('.copilot', { base: 'user' }),
        searched('{.agents,.claude}', { shared: true, confirmedByRun: true }),
      ],
      skipsNestedSkills: true,
      parser: { failure: skipped, takesQuotesAtMargin: true },
      encodings: { 'utf-16': skipped },
      invalidValue: skipped,
      withoutBlock: skipped,
      fields: {
        name: text('Identifies the skill. The default is the name of its folder.', {
          schema: { type: 'string', maxLength: 64, pattern: '^[A-Za-z0-9][A-Za-z0-9_.: -]*$' },
          expects:
            'at most 64 ASCII letters, digits, spaces and the signs - _ . : with a letter or digit first',
          refusesBlank: true,
        }),
        description: text('What the skill does and when to use it.', {
          refusesBlank: true,
          missing: warning('has only the start of the body to pick the skill by'),
        }),
        'allowed-tools': textOrList('Tools that it may use without asking.'),
        'argument-hint': text('Shown after the command.'),
        'user-invocable': flag('false hides it from the menu. Default true.'),
        'disable-model-invocation': flag('true keeps the model from starting it. Default false.', {
          refusesBlank: true,
        }),
      },
      descriptionLimit: { characters: 1024, countsEmojiTwice: true, outcome: skipped },
      listingLimit: {
        characters: 15_000,
        builtIn: 770,
        perEntry: 85,
        outcome: warning('lists the remaining skills by name only'),
      },
      clashWinner: 'either',
      builtInNames: ['customize-cloud-agent', 'github-pr-media'],
    },
    rule: {
      source: SOURCE,
      locations: [
        { pattern: '.github/instructions/**/*.instructions.md', confirmedByRun: true, skipsDotFolders: true },
        { pattern: '.claude/rules/**/*.md', shared: true, confirmedByRun: true },
      ],
      parser: { failure: warning('does not read its fields'), literal: true, closesOnLongerRun: true },
      foreignKeys: { globs: 'applyTo', path: 'applyTo' },
      activation: { unscoped: 'always' },
      fields: {
        description: anything('What the instructions are about.'),
        applyTo: textOrList('Comma-separated globs. The instructions load for matching files.', {
          refersTo: 'globs',
        }),
      },
    },
    agent: {
      source: SOURCE,
      locations: [
        {
          pattern: '.github/agents/**/*.md',
          ending: '.agent.md',
          confirmedByRun: true,
          skipsDotFolders: true,
          winsClash: true,
        },
        { pattern: '.copilot/agents/*.md', base: 'user' },
        { pattern: '.claude/agents/*.md', shared: true, confirmedByRun: true },
      ],
      parser: { failure: agentSkipped, takesQuotesAtMargin: true },
      invalidValue: agentSkipped,
      builtInNames: ['code-review', 'explore', 'general-purpose', 'research', 'security-review', 'task'],
      foreignKeys: { 'allowed-tools': 'tools', allowedTools: 'tools' },
      fields: {
        name: text('The name shown in the interface. The default is the file name.'),
        description: text('What the agent is for.', { missing: agentSkipped }),
        tools: textOrList('The only tools it may use.', { refusesBlank: true }),
      },
    },
    command: { source: SOURCE, locations: [{ pattern: '.claude/commands/*.md', shared: true }] },
    memory: {
      source: SOURCE,
      locations: [
        { pattern: '.github/copilot-instructions.md' },
        {
          pattern: '{AGENTS,CLAUDE,GEMINI}.md',
          shared: true,
          confirmedByRun: true,
          except: /\.(?:claude|gemini|codex)\/\w+\.md$/,
        },
      ],
      imports: {
        hops: 7,
        skippedExtensions: [''],
        opensAfter: /^[("'[{<]+$|:$/,
        closers: /^[.,;:!?)\]}>"']+$/,
      },
    },
  },
};
