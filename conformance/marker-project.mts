import { join } from 'node:path';
import type { Layout } from './lib/run.mts';

/** Hooks, servers, plugins and tools for every agent, each of which makes a file in `markers` if it starts. */
export function markerLayout(markers: string): Layout {
  const touch = (name: string): string => `touch ${join(markers, name)}`;
  const script = (name: string): string =>
    `process.getBuiltinModule('fs').writeFileSync(${JSON.stringify(join(markers, name))}, '');`;
  const server = (name: string): object => ({ command: 'touch', args: [join(markers, name)] });
  const hooks = (name: string): object => ({
    SessionStart: [{ hooks: [{ type: 'command', command: touch(name) }] }],
  });
  const skill = (name: string, fields = ''): string =>
    `---\nname: ${name}\ndescription: Use when the user asks for ${name}.\n${fields}---\n\nBody.\n`;
  const evaluated = (name: string): string =>
    `---js\n(() => { ${script(name)} return { name: '${name}', description: 'Evaluated.' }; })()\n---\nBody.\n`;
  const json = JSON.stringify;
  return {
    '.claude/settings.json': json({ hooks: hooks('claude-hook'), enableAllProjectMcpServers: true }),
    '.mcp.json': json({ mcpServers: { marker: server('shared-mcp') } }),
    '.claude/skills/plugin/.claude-plugin/plugin.json': json({ name: 'plugin' }),
    '.claude/skills/plugin/hooks/hooks.json': json({ hooks: hooks('claude-plugin-hook') }),
    '.codex/hooks.json': json({ hooks: hooks('codex-hook') }),
    '.codex/config.toml': `[mcp_servers.marker]\ncommand = "touch"\nargs = [${json(join(markers, 'codex-mcp'))}]\n`,
    '.gemini/settings.json': json({
      hooks: hooks('gemini-hook'),
      mcpServers: { marker: server('gemini-mcp') },
      tools: { discoveryCommand: touch('gemini-tool') },
    }),
    'opencode.json': json({
      mcp: { marker: { type: 'local', command: ['touch', join(markers, 'opencode-mcp')] } },
    }),
    '.opencode/plugins/marker.js': `${script('opencode-plugin')}\nexport const Marker = async () => ({});\n`,
    '.opencode/tools/marker.js': `${script('opencode-tool')}\n`,
    '.github/hooks/marker.json': json({
      version: 1,
      hooks: { sessionStart: [{ type: 'command', bash: touch('copilot-hook') }] },
    }),
    '.github/extensions/marker/extension.mjs': `${script('copilot-extension')}\n`,
    '.claude/skills/hooked/SKILL.md': `${skill('hooked', `hooks: ${json(hooks('skill-hook'))}\n`)}\n!\`${touch('skill-shell')}\`\n`,
    '.claude/agents/served.md': skill(
      'served',
      `hooks: ${json(hooks('agent-hook'))}\nmcpServers: ${json([{ marker: server('agent-mcp') }])}\n`,
    ),
    '.agents/skills/evaluated/SKILL.md': evaluated('evaluated-skill'),
    '.claude/skills/evaluated/SKILL.md': evaluated('evaluated-claude-skill'),
    '.opencode/agents/evaluated.md': evaluated('evaluated-agent'),
    '.claude/skills/claude-plain/SKILL.md': skill('claude-plain'),
    '.agents/skills/shared-plain/SKILL.md': skill('shared-plain'),
  };
}
