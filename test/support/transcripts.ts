const lines = (objects) => objects.map((one) => `${JSON.stringify(one)}\n`).join('');

/** Each turn is [role, text], ['skill', name] or ['bash', command]. */
export const claudeTranscript = (
  turns,
  { cwd = '/', sessionId = 's1', timestamp = new Date().toISOString() } = {},
) =>
  lines(
    turns.map(([role, text]) => {
      const tool = {
        skill: { name: 'Skill', input: { skill: text } },
        bash: { name: 'Bash', input: { command: text } },
      }[role];
      const said = role === 'user' ? text : [{ type: 'text', text }];
      const content = tool ? [{ type: 'tool_use', ...tool }] : said;
      return { type: tool ? 'assistant' : role, cwd, sessionId, timestamp, message: { content } };
    }),
  );

export const codexTranscript = (turns, { cwd, id }) =>
  lines([
    { type: 'session_meta', payload: { id, cwd } },
    ...turns.map(([role, text]) => ({
      type: 'response_item',
      payload: { type: 'message', role, content: [{ type: 'input_text', text }] },
    })),
  ]);

export function addClaudeSession(project, sessionId, turns) {
  project.write(
    `~/.claude/projects/${project.root.replace(/[^a-z0-9]/gi, '-')}/${sessionId}.jsonl`,
    claudeTranscript(turns, { cwd: project.root, sessionId }),
  );
}
