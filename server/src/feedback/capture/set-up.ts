import { readFileSync } from 'node:fs';
import { plan, type Plan } from '../../changes/plan';
import type { StagedFiles } from '../../changes/staged-files';
import { parseJsonObject, withJsonValue } from '../../documents/json';
import { blockSpan, withBlock } from '../../documents/marked-block';
import { withLineEnds } from '../../documents/text';
import { isRecord } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { STORE } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { FEEDBACK_FOLDER } from './observation';

export const CAPTURE_HOSTS = ['claude-code', 'codex'] as const;
export type CaptureHost = (typeof CAPTURE_HOSTS)[number];

// A copy in the project outlives any update of the extension, and serves teammates too.
const SCRIPT = `${STORE}/hook.cjs`;
const RUNTIME = `${STORE}/runtime`;
const CLAUDE_RULE = '.claude/rules/feedback-markers.md';

const RULE = `When the user corrects you, or a skill or rule proves wrong or starts at the wrong time, end your reply with one line:

\`[SKILLWRIGHT-OBSERVATION: <skill or rule> | <category> | <what should change>]\`

- The category is user-correction, trigger-miss, trigger-false, missing-step, outdated-rule or wrong-output.
- For trigger-miss and trigger-false, put the user's request in double quotes.
- Name "general" if no skill or rule covers it. Write at most three in a session, with no secrets.
`;
const RULE_FILE = `# Feedback markers\n\n${RULE}`;

const commandFrom = (root: string): string =>
  `d="${root}"; PATH="$PATH:$d/${RUNTIME}" node "$d/${SCRIPT}" || true`;

const HOOKS: Record<CaptureHost, { file: string; command: string }> = {
  'claude-code': { file: '.claude/settings.json', command: commandFrom('$CLAUDE_PROJECT_DIR') },
  codex: {
    file: '.codex/hooks.json',
    command:
      process.platform === 'win32'
        ? `node ${SCRIPT}`
        : commandFrom('$(git rev-parse --show-toplevel 2>/dev/null || pwd)'),
  },
};

const isOurs = (handler: unknown): boolean => isRecord(handler) && String(handler.command).includes(SCRIPT);
const handlersOf = (group: unknown): unknown[] =>
  isRecord(group) && Array.isArray(group.hooks) ? group.hooks : [];

function stopGroupsIn(text: string, file: string): { groups: unknown[]; events: number } {
  try {
    const { hooks = {} } = parseJsonObject(text);
    const groups = isRecord(hooks) ? (hooks.Stop ?? []) : undefined;
    if (!Array.isArray(groups)) throw new UserError('its "hooks.Stop" is not a list');
    return { groups, events: Object.keys(hooks as object).length };
  } catch (error) {
    throw new UserError(`${file} is left as it is, because ${causeOf(error)}. Mend it first.`);
  }
}

function addHook(staged: StagedFiles, { file, command }: (typeof HOOKS)[CaptureHost]): void {
  const text = staged.textAt(file) ?? '{}\n';
  const { groups } = stopGroupsIn(text, file);
  if (groups.flatMap(handlersOf).some(isOurs)) return;
  staged.putText(
    file,
    withJsonValue(text, ['hooks', 'Stop', groups.length], {
      hooks: [{ type: 'command', command, timeout: 30 }],
    }),
  );
}

function removeHook(staged: StagedFiles, file: string): void {
  const text = staged.textAt(file);
  if (!text?.includes(SCRIPT)) return;
  const { groups, events } = stopGroupsIn(text, file);
  const at = groups.findIndex((group) => handlersOf(group).some(isOurs));
  if (at < 0) return;
  const handlers = handlersOf(groups[at]);
  // With our handler goes whatever held nothing else.
  const depth = handlers.length > 1 ? 5 : groups.length > 1 ? 3 : events > 1 ? 2 : 1;
  const left = withJsonValue(
    text,
    ['hooks', 'Stop', at, 'hooks', handlers.findIndex(isOurs)].slice(0, depth),
    undefined,
  );
  staged.putText(file, /^\{\s*\}\s*$/.test(left) ? undefined : left);
}

function hostsInUse({ tree }: Workspace): CaptureHost[] {
  const usesCodex = ['.codex', '.agents', 'AGENTS.md'].some((path) => tree.exists(path));
  const usesClaude = ['.claude', 'CLAUDE.md'].some((path) => tree.exists(path));
  return CAPTURE_HOSTS.filter((host) => (host === 'codex' ? usesCodex : usesClaude || !usesCodex));
}

/** `runtime` is the editor's own Node, which stands in on a machine that has no other. */
export function planCapture(
  workspace: Workspace,
  { hosts = hostsInUse(workspace), runtime }: { hosts?: readonly CaptureHost[]; runtime?: string },
): Plan {
  return plan(workspace, 'Set up feedback capture', (staged) => {
    for (const host of hosts) addHook(staged, HOOKS[host]);
    if (hosts.includes('claude-code') && !staged.readBytes(CLAUDE_RULE))
      staged.putText(CLAUDE_RULE, RULE_FILE);
    const agents = staged.textAt('AGENTS.md') ?? '';
    if (hosts.includes('codex') && !blockSpan(agents, 'feedback'))
      staged.putText('AGENTS.md', withBlock(agents, 'feedback', `## Feedback markers\n\n${RULE}`));
    staged.put(SCRIPT, readFileSync(`${__dirname}/hook.js`));
    if (runtime) {
      staged.put(`${RUNTIME}/.gitignore`, Buffer.from('*\n'));
      staged.put(
        `${RUNTIME}/node`,
        Buffer.from(`#!/bin/sh\nELECTRON_RUN_AS_NODE=1 exec '${runtime.replaceAll("'", "'\\''")}' "$@"\n`),
        true,
      );
    }
    return [
      `After each turn, ${SCRIPT} stores the agent's markers in ${FEEDBACK_FOLDER}. It sends nothing anywhere.`,
      ...(hosts.includes('codex') ? ['Codex runs the hook once you have trusted it in /hooks.'] : []),
    ];
  });
}

export function planCaptureRemoval(workspace: Workspace): Plan {
  return plan(workspace, 'Remove feedback capture', (staged) => {
    for (const { file } of Object.values(HOOKS)) removeHook(staged, file);
    const agents = staged.textAt('AGENTS.md');
    if (agents && blockSpan(agents, 'feedback'))
      staged.putText('AGENTS.md', withBlock(agents, 'feedback', undefined) || undefined);
    const rule = staged.textAt(CLAUDE_RULE);
    const isEdited = rule !== undefined && withLineEnds(rule, '\n') !== RULE_FILE;
    for (const path of [
      SCRIPT,
      `${RUNTIME}/node`,
      `${RUNTIME}/.gitignore`,
      ...(isEdited ? [] : [CLAUDE_RULE]),
    ])
      staged.put(path, undefined);
    return [
      'The feedback that was captured stays.',
      ...(isEdited ? [`${CLAUDE_RULE} has your edits, so it stays too.`] : []),
    ];
  });
}
