import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { runAgent } from '../lib/run.mts';

const LIST_HOOKS = [
  { id: 1, method: 'initialize', params: { clientInfo: { name: 'conformance', version: '1' } } },
  { method: 'initialized' },
  { id: 2, method: 'hooks/list', params: {} },
];

// The server ends with its input, so that is held open until the answer has come.
const ASK = `answer=$(mktemp)
{ printf '%s\\n' "$@"; until grep -q '^{"id":2' "$answer"; do sleep 0.2; done; } | timeout 60 codex app-server >"$answer" &
for try in $(seq 300); do grep '^{"id":2' "$answer" && exit; sleep 0.2; done
echo '{"id":2}' >>"$answer"; exit 1`;

const withConfig = (text: string) => (home: string) => appendFileSync(join(home, '.codex/config.toml'), text);

/** Records in a scratch home what a user's approval of the project, and then of its hooks in /hooks, records. */
export async function codexTrust(root: string): Promise<(home: string) => void> {
  const project = `[projects.${JSON.stringify(root)}]\ntrust_level = "trusted"\n`;
  const { status, stdout, stderr } = await runAgent('codex', {
    cwd: root,
    prepareHome: withConfig(project),
    command: ['sh', '-c', ASK, 'sh', ...LIST_HOOKS.map((message) => JSON.stringify(message))],
  });
  if (status !== 0) throw new Error(`Codex did not list its hooks: ${stderr}`);
  const hooks: { key: string; currentHash: string }[] = JSON.parse(stdout).result.data[0].hooks;
  const approvals = hooks.map(
    ({ key, currentHash }) => `[hooks.state.${JSON.stringify(key)}]\ntrusted_hash = "${currentHash}"\n`,
  );
  return withConfig(project + approvals.join(''));
}
