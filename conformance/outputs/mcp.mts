import { appendFileSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import type { AgentId } from '../lib/agents.mts';
import { CLI } from '../lib/command.mts';
import type { Reply } from '../lib/mock.mts';
import { project, runAgent, scratchFolder, textOf } from '../lib/run.mts';
import { compare, skillwright } from './support.mts';

const RULE = '# Shop\n\n- Indent with two spaces.\n';
const ASK = 'refine the rules';

interface Driver {
  command: string[];
  call(tool: string, input: object): Reply;
  /** Records what the user's approval of the project records. */
  trust?(home: string, root: string): void;
}

const DRIVERS: Partial<Record<AgentId, Driver>> = {
  'claude-code': {
    command: ['claude', '-p', ASK, '--allowedTools', 'mcp__skillwright'],
    call: (tool, input) => ({ tool: `mcp__skillwright__${tool}`, input }),
  },
  codex: {
    command: ['codex', 'exec', ASK],
    call: (tool, input) => ({
      tool: 'exec',
      input: `text(await tools.mcp__skillwright__${tool}(${JSON.stringify(input)}));`,
    }),
    trust: (home, root) =>
      appendFileSync(
        join(home, '.codex/config.toml'),
        `[projects.${JSON.stringify(root)}]\ntrust_level = "trusted"\n`,
      ),
  },
};

/** The agent starts the server that set-up registered, reads the feedback and proposes an edit. */
export async function* checkMcp(host: AgentId): AsyncIterable<string[]> {
  const driver = DRIVERS[host];
  if (!driver) return;
  const wanted = { sawSkill: true, sawFeedback: true, isUnchanged: true, proposed: [[2, true]] };
  yield await compare('the MCP tools', wanted, async () => {
    const root = project({ '.claude/rules/style.md': RULE });
    const bin = scratchFolder();
    symlinkSync(CLI, join(bin, 'skillwright'));
    skillwright(root, ['hook', 'install', '--mcp', '--host', host]);
    skillwright(root, ['feedback', 'add', 'The indentation was off', '--on', 'style']);
    const [{ id }] = JSON.parse(skillwright(root, ['feedback', '--format', 'json'])).items;
    const edits = [{ find: 'two spaces', replace: 'tabs' }];
    const script = [
      driver.call('list_feedback', {}),
      driver.call('propose_edit', { file: 'style', reason: 'The project uses tabs', edits, answers: [id] }),
    ];
    const { status, stderr, requests } = await runAgent(host, {
      cwd: root,
      command: driver.command,
      variables: { PATH: `${bin}${delimiter}${process.env.PATH}` },
      prepareHome: (home) => driver.trust?.(home, root),
      replyTo: ({ body }) => (body.includes('refine-rules') && script.shift()) || 'Done.',
    });
    if (status !== 0) throw new Error(stderr);
    const sent = requests.map(textOf).join('\n');
    const { proposals } = JSON.parse(skillwright(root, ['refine', '--list', '--format', 'json']));
    return {
      sawSkill: sent.includes('refine-rules'),
      sawFeedback: sent.includes('The indentation was off'),
      isUnchanged: readFileSync(join(root, '.claude/rules/style.md'), 'utf8') === RULE,
      proposed: (proposals as { feedback: string[]; diff: string }[]).map(({ feedback, diff }) => [
        feedback.length,
        diff.includes('+- Indent with tabs.'),
      ]),
    };
  });
}
