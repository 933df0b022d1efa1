import { error, warning } from '../fields';
import { TEXT, TEXT_LIST, TEXT_MAP, words } from './shapes';
import type { Wiring } from './types';

export const wiring: Wiring = {
  source: 'google-gemini/gemini-cli: isValidToolName and docs/tools/mcp-server.md; runs of 0.72.0',
  files: [
    {
      path: '.gemini/settings.json',
      syntax: 'json-comments',
      inHome: true,
      unparsed: error('will not start'),
      refusesByteOrderMark: true,
      servers: { key: 'mcpServers' },
      misplacedServers: { outcome: warning('starts none of these servers') },
    },
  ],
  servers: {
    form: {
      types: { stdio: null, http: 'http', sse: 'sse' },
      env: 'env',
      headers: 'headers',
      hasDefaults: true,
    },
    invalid: warning('complains at every start, and may not reach the server'),
    transports: [
      { keys: ['command'], fields: { command: TEXT, args: TEXT_LIST, env: TEXT_MAP } },
      { keys: ['url', 'httpUrl', 'tcp'], fields: { url: TEXT, httpUrl: TEXT, headers: TEXT_MAP } },
    ],
    expands: ['bare', 'braced'],
    spelling: '${NAME}',
    variables: {},
  },
  agents: {
    tools: words(`activate_skill ask_user complete_task enter_plan_mode exit_plan_mode get_internal_docs glob
      google_web_search grep_search invoke_agent list_directory list_mcp_resources read_file read_many_files
      read_mcp_resource replace run_shell_command search_file_content update_topic web_fetch write_file
      write_todos tracker_create_task tracker_update_task tracker_get_task tracker_list_tasks
      tracker_add_dependency tracker_visualize`),
    toolPattern: /^(?:\*|mcp_\*|mcp_[^_]+_.+|discovered_tool_.+)$/,
    toolsInstead: {
      Read: ['read_file'],
      Write: ['write_file'],
      Edit: ['replace'],
      Bash: ['run_shell_command'],
      Grep: ['grep_search'],
      LS: ['list_directory'],
      WebSearch: ['google_web_search'],
      TodoWrite: ['write_todos'],
      Skill: ['activate_skill'],
      AskUserQuestion: ['ask_user'],
    },
    unknownTool: error('does not load the agent'),
  },
};
