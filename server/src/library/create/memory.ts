import { plan, type Plan } from '../../changes/plan';
import { blockIn, withBlock } from '../../documents/marked-block';
import { lineSpans } from '../../documents/text';
import { contentId } from '../../support/hash';
import { oneLine } from '../../support/wording';
import type { Workspace } from '../../workspace/workspace';
import { ciCommandsOf, commandsOf, layoutOf, modulesOf, summaryAt } from './project-facts';

export const MEMORY_FILES = ['CLAUDE.md', 'AGENTS.md'] as const;

const BLOCK = 'project';
const MOST_ITEMS = 15;
const SEAL = /\n*<!-- (\w{8}) -->\n$/;

const sealOf = (content: string): string => contentId([oneLine(content)], 8);

/** Keeps what the repository proves in a block of its own, so that the user's sections are never touched. */
export function planMemory(workspace: Workspace, path: (typeof MEMORY_FILES)[number]): Plan {
  let isEdited = false;
  const result = plan(workspace, `${workspace.tree.isFile(path) ? 'Update' : 'Create'} ${path}`, (staged) => {
    const imports = path === 'CLAUDE.md' && workspace.tree.isFile('AGENTS.md');
    const summary = ['package.json', 'pyproject.toml', 'Cargo.toml']
      .map((file) => summaryAt(workspace, file))
      .find(Boolean);
    const text =
      staged.textAt(path) ??
      `${[`# ${oneLine(workspace.files.rootName)}`, imports ? '@AGENTS.md' : summary].filter(Boolean).join('\n\n')}\n`;
    const old = blockIn(text, BLOCK);
    isEdited = old !== undefined && SEAL.exec(old)?.[1] !== sealOf(old.replace(SEAL, ''));
    const own = withBlock(text, BLOCK, undefined);
    const said = own + (own.includes('@AGENTS.md') ? (workspace.document('AGENTS.md')?.text ?? '') : '');
    const commands = commandsOf(workspace);
    const inCode = (command: string): string => `\`${command}\``;
    const parts = {
      Commands: commands.map(inCode),
      'CI also runs': ciCommandsOf(workspace)
        .filter(
          (line) => !commands.some((known) => known.replace(' run ', ' ') === line.replace(' run ', ' ')),
        )
        .map(inCode),
      Layout: layoutOf(workspace),
      Modules: modulesOf(workspace),
    };
    // The marks, the seal and the space around them take seven lines.
    let room = workspace.config.limits.memoryLines - lineSpans(own).length - 7;
    const sections = Object.entries(parts).flatMap(([title, all]) => {
      const items = all
        .filter((item) => !said.includes(item.split('`')[1] ?? item))
        .slice(0, Math.max(0, Math.min(MOST_ITEMS, room - 3)));
      room -= items.length && items.length + 3;
      return items.length ? `## ${title}\n\n${items.map((item) => `- ${item}`).join('\n')}` : [];
    });
    const content = sections.join('\n\n');
    if (content || old || imports)
      staged.putText(
        path,
        withBlock(text, BLOCK, content ? `${content}\n\n<!-- ${sealOf(content)} -->` : undefined),
      );
    return content
      ? ['Add what the code cannot show, such as conventions and traps, outside the marked block.']
      : [
          room < 4
            ? `${path} has no room left under its line limit.`
            : 'The repository proves nothing that is not said already.',
        ];
  });
  return {
    ...result,
    acknowledgement:
      isEdited && result.changes.length
        ? `The generated block in ${path} has edits of yours, which this replaces. To keep them, move them out of the block first.`
        : undefined,
  };
}
