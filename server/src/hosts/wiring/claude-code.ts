import { error, unconfirmed, warning } from '../fields';
import { choiceOf, FLAG, LIST, MAP, NAME, POSITIVE, TEXT, TEXT_LIST, TEXT_MAP, words } from './shapes';
import type { FileFormat, PluginRules, Shape, Wiring } from './types';

const fileLost = error('ignores this whole file');
const pluginLost = error('does not load the plugin');
const marketplaceLost = error('does not add the marketplace');
const hookLost = error('never runs this hook');
const hooksLost = error('runs none of these hooks');

const FRACTION: Shape = {
  expects: 'a number above 0 and at most 1',
  accepts: (value) => typeof value === 'number' && value > 0 && value <= 1,
};

const PLUGIN_SWITCH: Shape = {
  expects: FLAG.expects,
  // A list holds version constraints.
  accepts: (value) => FLAG.accepts(value) || TEXT_LIST.accepts(value),
};

const settings: Omit<FileFormat, 'path'> = {
  syntax: 'json',
  unparsed: fileLost,
  values: [
    { at: ['skillOverrides'], shape: MAP },
    { at: ['skillOverrides', '*'], shape: choiceOf('on name-only user-invocable-only off') },
    { at: ['skillListingBudgetFraction'], shape: FRACTION },
    { at: ['skillListingMaxDescChars'], shape: POSITIVE },
    { at: ['disableBundledSkills'], shape: FLAG },
    { at: ['enabledPlugins'], shape: MAP },
    { at: ['enabledPlugins', '*'], shape: PLUGIN_SWITCH },
    ...words('allow ask deny').map((key) => ({ at: ['permissions', key], shape: LIST })),
  ].map((rule) => ({ ...rule, outcome: fileLost })),
  hooks: { skipped: hookLost, malformed: hookLost, guard: fileLost, unwrapped: hooksLost },
  misplacedServers: { outcome: error('does not read servers from this file'), home: '.mcp.json' },
  switches: { plugins: 'enabledPlugins', skills: 'skillOverrides' },
};

const serverFile: FileFormat = {
  path: '.mcp.json',
  syntax: 'json',
  unparsed: error('starts none of its servers'),
  servers: { key: 'mcpServers' },
  // Other programs read a file of this name too, each in its own way.
  misplacedServers: { outcome: warning('starts none of these servers') },
};

const hookFile: FileFormat = {
  path: 'hooks/hooks.json',
  syntax: 'json',
  unparsed: hooksLost,
  hooks: { skipped: hookLost, malformed: hookLost, guard: pluginLost, unwrapped: hooksLost },
};

const plugins: PluginRules = {
  manifest: {
    path: '.claude-plugin/plugin.json',
    syntax: 'json',
    unparsed: pluginLost,
    needsContent: true,
    values: [{ at: ['name'], shape: NAME, required: true, outcome: pluginLost }],
  },
  components: [
    {
      key: 'skills',
      kind: 'skill',
      usual: 'skills',
      rootEntryReplaces: true,
      names: { only: 'folder', outcome: error('loads nothing from this path') },
    },
    { key: 'commands', kind: 'command', usual: 'commands', replaces: true, mayBeInline: true },
    {
      key: 'agents',
      kind: 'agent',
      usual: 'agents',
      replaces: true,
      names: { only: 'file', outcome: pluginLost },
    },
    { key: 'outputStyles', usual: 'output-styles', replaces: true },
    { key: 'workflows', usual: 'workflows', replaces: true },
    { key: 'hooks', usual: hookFile.path, format: hookFile, mayBeInline: true },
    {
      key: 'mcpServers',
      usual: serverFile.path,
      format: { ...serverFile, servers: { key: 'mcpServers', mayBeBare: true } },
      mayBeInline: true,
    },
    {
      key: 'lspServers',
      usual: '.lsp.json',
      format: { path: '.lsp.json', syntax: 'json', unparsed: warning('starts none of its servers') },
      mayBeInline: true,
    },
  ],
  malformedPath: pluginLost,
  deadPath: error('loads nothing from this path'),
  sharedWith: ['gemini-extension.json', '.codex-plugin', '.cursor-plugin'],
  marketplace: {
    format: {
      path: '.claude-plugin/marketplace.json',
      syntax: 'json',
      unparsed: marketplaceLost,
      needsContent: true,
      values: [
        { at: ['name'], shape: NAME },
        { at: ['owner'], shape: { ...MAP, expects: 'a map with a "name"' } },
        { at: ['owner', 'name'], shape: TEXT },
        { at: ['plugins'], shape: LIST },
      ].map((rule) => ({ ...rule, required: true, outcome: marketplaceLost })),
    },
    entryValues: [{ at: ['name'], shape: NAME, required: true, outcome: error('cannot install the plugin') }],
    entryLost: error('cannot install the plugin'),
    sources: {
      github: ['repo'],
      url: ['url'],
      'git-subdir': ['url', 'path'],
      npm: ['package'],
      archive: ['url'],
      command: ['command'],
    },
    baseAt: ['metadata', 'pluginRoot'],
    overlay: { clashing: words('skills commands agents hooks outputStyles'), outcome: pluginLost },
  },
};

export const wiring: Wiring = {
  source:
    'code.claude.com/docs/en/{plugins-reference,plugin-marketplaces,hooks,settings-reference,mcp}; runs of 2.1.353',
  files: [
    { ...settings, path: '.claude/settings.json', inHome: true },
    { ...settings, path: '.claude/settings.local.json' },
    serverFile,
  ],
  plugins,
  hooks: {
    events:
      words(`PreToolUse PostToolUse UserPromptSubmit SessionStart Stop SessionEnd Setup UserPromptExpansion
      PostToolUseFailure PostToolBatch PermissionRequest PermissionDenied Notification MessageDisplay
      StopFailure Interrupt SubagentStart SubagentStop PreCompact PostCompact PreModelSwitch PostModelSwitch
      TeammateIdle TaskCreated TaskCompleted Elicitation ElicitationResult ConfigChange WorktreeCreate
      WorktreeRemove InstructionsLoaded CwdChanged FileChanged DirectoryAdded PreSkillShellCommand`),
    guardEvents: ['PreToolUse', 'PermissionRequest'],
    handlers: {
      command: ['command'],
      http: ['url'],
      mcp_tool: ['server', 'tool'],
      prompt: ['prompt'],
      agent: ['prompt'],
    },
    fields: { timeout: POSITIVE, args: TEXT_LIST, async: FLAG, once: FLAG, if: TEXT },
    matcher: TEXT,
    badPattern: unconfirmed(warning('matches nothing with it')),
    inFrontmatter: { skipped: hookLost, malformed: unconfirmed(hookLost) },
    variables: {
      project: 'CLAUDE_PROJECT_DIR',
      own: 'CLAUDE_PLUGIN_ROOT',
      skillFolder: 'CLAUDE_SKILL_DIR',
      needsArgs: 'user_config.',
      setOnlyIn: {
        CLAUDE_SKILL_DIR: [],
        CLAUDE_PLUGIN_ROOT: ['plugin', 'skill'],
        CLAUDE_PLUGIN_DATA: ['plugin'],
        'CLAUDE_PLUGIN_OPTION_*': ['plugin'],
      },
    },
  },
  servers: {
    form: {
      types: { stdio: null, http: 'http', sse: 'sse', ws: 'ws' },
      env: 'env',
      headers: 'headers',
      hasDefaults: true,
    },
    invalid: error('skips the server'),
    transports: [
      { keys: ['command'], types: ['stdio'], fields: { command: TEXT, args: TEXT_LIST, env: TEXT_MAP } },
      {
        keys: ['url'],
        types: words('http streamable-http sse ws'),
        needsType: true,
        fields: { url: TEXT, headers: TEXT_MAP },
      },
    ],
    expands: ['braced'],
    spelling: '${NAME}',
    variables: {
      own: 'CLAUDE_PLUGIN_ROOT',
      setOnlyIn: { CLAUDE_SKILL_DIR: [], CLAUDE_PLUGIN_ROOT: ['plugin'], CLAUDE_PLUGIN_DATA: ['plugin'] },
    },
  },
  agents: {
    tools: words(`Agent Artifact AskUserQuestion Bash CronCreate CronDelete CronList Edit EndConversation
      EnterPlanMode EnterWorktree ExitPlanMode ExitWorktree Glob Grep ListAgents ListMcpResourcesTool LSP
      Monitor NotebookEdit PowerShell PushNotification Read ReadMcpResourceTool RemoteTrigger ReportFindings
      ScheduleWakeup SendMessage SendUserFile ShareOnboardingGuide Skill TaskCreate TaskGet TaskList
      TaskOutput TaskStop TaskUpdate TodoWrite ToolSearch WaitForMcpServers WebFetch WebSearch Workflow Write`),
    toolPattern: /^(?:\*|Task|KillShell|mcp__.+)$/,
    helperTools: ['BashOutput', 'KillBash', 'TodoRead'],
    toolsInstead: {
      MultiEdit: ['Edit'],
      LS: ['Glob', 'Bash'],
      NotebookRead: ['Read'],
      TodoRead: ['TodoWrite'],
      BashOutput: ['TaskOutput', 'Bash'],
      KillBash: ['TaskStop', 'Bash'],
      SlashCommand: ['Skill'],
      read_file: ['Read'],
      write_file: ['Write'],
      run_shell_command: ['Bash'],
      grep_search: ['Grep'],
    },
    takesText: true,
    unknownTool: warning('starts the sub-agent with only the other tools'),
    noToolLeft: error('will not start the sub-agent, since no tool is left'),
    denyKey: 'disallowedTools',
    preload: {
      key: 'skills',
      manualFlag: 'disable-model-invocation',
      outcome: warning('starts the sub-agent without it'),
    },
  },
};
