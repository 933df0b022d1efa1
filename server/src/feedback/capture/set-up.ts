import { readFileSync } from 'node:fs';
import { plan, type Plan } from '../../changes/plan';
import type { StagedFiles } from '../../changes/staged-files';
import { blockIn, blockSpan, withBlock } from '../../documents/marked-block';
import { lineEndNear, withLineEnds } from '../../documents/text';
import { STORE } from '../../workspace/stored';
import { CAPTURE_BLOCK, CAPTURE_RULE } from '../../workspace/sync-state';
import type { Workspace } from '../../workspace/workspace';
import { addTools, removeTools } from './agent-tools';
import { SCRIPT, type CaptureHost, CAPTURE_HOSTS } from './hook-command';
import { addHook, removeHook, renewHook } from './hook-settings';
import { FEEDBACK_FOLDER } from './observation';

/** Where version 0.1 kept the way to the editor's Node. */
const OLD_RUNTIME_FILES = [`${STORE}/runtime/node`, `${STORE}/runtime/.gitignore`];

const FIRST_RULE = `When the user corrects you, or a skill or rule proves wrong or starts at the wrong time, end your reply with one line:

\`[SKILLWRIGHT-OBSERVATION: <skill or rule> | <category> | <what should change>]\`

- The category is user-correction, trigger-miss, trigger-false, missing-step, outdated-rule or wrong-output.
- For trigger-miss and trigger-false, put the user's request in double quotes.
- Name "general" if no skill or rule covers it. Write at most three in a session, with no secrets.
`;
const RULE = `${FIRST_RULE}- If it will hold in later sessions too, add \`| rule: <the instruction, as the file should say it>\` before the closing bracket. If a line is wrong, also add \`| replaces: <that line>\`.
`;
const RULE_FILE = `# Feedback markers\n\n${RULE}`;

/** Whether the rule's file is as some version of ours wrote it. */
const isUnedited = (text: string): boolean =>
  [RULE_FILE, `# Feedback markers\n\n${FIRST_RULE}`].includes(withLineEnds(text, '\n'));

function addRuleBlock(staged: StagedFiles): void {
  const text = staged.textAt('AGENTS.md');
  const block = text ? blockIn(text, CAPTURE_BLOCK) : undefined;
  if (block !== undefined && block !== `## Feedback markers\n\n${FIRST_RULE}`) return;
  const marked = withBlock(text ?? '', CAPTURE_BLOCK, `## Feedback markers\n\n${RULE}`);
  // An empty file has no final line end and gets none, so that removal can tell it from a file of ours.
  staged.putText('AGENTS.md', text === '' ? marked.trimEnd() : marked);
}

function removeRuleBlock(staged: StagedFiles): void {
  const text = staged.textAt('AGENTS.md');
  if (!text || !blockSpan(text, CAPTURE_BLOCK)) return;
  const left = withBlock(text, CAPTURE_BLOCK, undefined);
  staged.putText('AGENTS.md', left === '' && text.endsWith('\n') ? undefined : left);
}

function hostsInUse({ tree }: Workspace): CaptureHost[] {
  const used = CAPTURE_HOSTS.filter(({ capture }) => capture.signs.some((path) => tree.exists(path)));
  return used.length ? used : CAPTURE_HOSTS.slice(0, 1);
}

export function planCapture(
  workspace: Workspace,
  hosts: readonly CaptureHost[] = hostsInUse(workspace),
  withTools = false,
): Plan {
  return plan(workspace, 'Set up feedback capture', (staged) => {
    for (const host of CAPTURE_HOSTS) renewHook(staged, host);
    for (const host of hosts) addHook(staged, host);
    const rule = staged.textAt(CAPTURE_RULE);
    if (hosts.some(({ formats }) => formats.rule) && (rule === undefined || isUnedited(rule)))
      staged.putText(CAPTURE_RULE, withLineEnds(RULE_FILE, lineEndNear(rule ?? '')));
    if (hosts.some(({ formats }) => !formats.rule)) addRuleBlock(staged);
    staged.put(SCRIPT, readFileSync(`${__dirname}/hook.js`));
    return [
      `After each turn, ${SCRIPT} stores the agent's markers in ${FEEDBACK_FOLDER}. It sends nothing anywhere.`,
      ...hosts.flatMap(({ capture }) => capture.note ?? []),
      ...(withTools ? addTools(workspace, staged, hosts) : []),
    ];
  });
}

export function planCaptureRemoval(workspace: Workspace): Plan {
  return plan(workspace, 'Remove feedback capture', (staged) => {
    for (const host of CAPTURE_HOSTS) removeHook(staged, host);
    removeRuleBlock(staged);
    const rule = staged.textAt(CAPTURE_RULE);
    const isEdited = rule !== undefined && !isUnedited(rule);
    for (const path of [SCRIPT, ...OLD_RUNTIME_FILES, ...(isEdited ? [] : [CAPTURE_RULE])])
      staged.put(path, undefined);
    return [
      'The feedback that was captured stays.',
      ...removeTools(workspace, staged),
      ...(isEdited ? [`${CAPTURE_RULE} has your edits, so it stays too.`] : []),
    ];
  });
}
