import { plan, type Plan } from '../../changes/plan';
import { Document } from '../../documents/document';
import { plainText } from '../../documents/encoding';
import { importsIn } from '../../documents/imports';
import { blockIn, withBlock } from '../../documents/marked-block';
import { lineSpans } from '../../documents/text';
import { contentId } from '../../support/hash';
import { isOutside, join, parent } from '../../support/paths';
import { oneLine } from '../../support/wording';
import type { Workspace } from '../../workspace/workspace';
import { ciCommandsOf } from './ci-commands';
import { KnownCommands } from './known-commands';
import { commandsOf, layoutOf, modulesOf, summaryAt } from './project-facts';
import type { ShellCommand } from './shell-commands';

export const MEMORY_FILES = ['CLAUDE.md', 'AGENTS.md'] as const;

const BLOCK = 'project';
const MOST_ITEMS = 15;
const SEAL = /\n*<!-- (\w{8}) -->\n$/;

const sealOf = (content: string): string => contentId([oneLine(content)], 8);

const inCode = ({ folder, words }: ShellCommand): string =>
  `\`${folder && `cd ${folder.includes(' ') ? `"${folder}"` : folder} && `}${words.join(' ')}\``;

/** The file's own text, and every file that it imports, however indirectly. */
function withImports(workspace: Workspace, path: string, text: string): Document[] {
  const { tree } = workspace;
  const found = new Map([[tree.realPath(path), new Document(plainText(text))]]);
  for (const [from, document] of found) {
    for (const one of importsIn(document)) {
      const target = join(parent(from), one.path);
      const imported =
        isOutside(one.path.replace(/^(?:\.\.\/)+/, '')) || isOutside(target)
          ? undefined
          : workspace.document(target);
      if (imported && !found.has(tree.realPath(target))) found.set(tree.realPath(target), imported);
    }
  }
  return [...found.values()];
}

/** The first of the titles that is no heading yet. Failing that, a plain label. */
function headingFor(titles: readonly string[], said: readonly Document[]): string {
  const plain = (title: string): string => title.replace(/[^\p{L}\p{N}]/gu, '').toLowerCase();
  const taken = said.flatMap(({ markdown }) => markdown.headings.map(({ title }) => plain(title)));
  const free = titles.find((title) => !taken.includes(plain(title)));
  return free ? `## ${free}` : `${titles.at(-1)}:`;
}

/** A title, and what the project says about itself. It has no placeholders, which an agent would take for instructions. */
function starterFor(workspace: Workspace, imports: boolean): string {
  const summary = ['package.json', 'pyproject.toml', 'Cargo.toml']
    .map((file) => summaryAt(workspace, file))
    .find(Boolean);
  const opening = imports
    ? '@AGENTS.md'
    : summary || 'Instructions for coding agents that work in this project.';
  return `# ${oneLine(workspace.files.rootName) || 'Project'}\n\n${opening}\n`;
}

/** Keeps what it finds in the project in a block of its own, so that the user's sections are never touched. */
export function planMemory(workspace: Workspace, path: (typeof MEMORY_FILES)[number]): Plan {
  let isEdited = false;
  const result = plan(workspace, `${workspace.tree.isFile(path) ? 'Update' : 'Create'} ${path}`, (staged) => {
    const imports = path === 'CLAUDE.md' && workspace.tree.isFile('AGENTS.md');
    const existing = staged.textAt(path);
    const text = existing ?? starterFor(workspace, imports);
    const old = blockIn(text, BLOCK);
    isEdited = old !== undefined && SEAL.exec(old)?.[1] !== sealOf(old.replace(SEAL, ''));
    const own = withBlock(text, BLOCK, undefined);
    const said = withImports(workspace, path, own);
    const known = new KnownCommands(said, workspace.tree);
    const isUnsaid = (item: string): boolean =>
      !said.some(({ text }) => text.includes(item.split('`')[1] ?? item));
    const scripts = commandsOf(workspace).map((line) => ({ folder: '', words: line.split(' ') }));
    const parts = [
      { titles: ['Commands', 'More commands'], all: known.takeNew(scripts).map(inCode) },
      { titles: ['CI also runs', 'More from CI'], all: known.takeNew(ciCommandsOf(workspace)).map(inCode) },
      { titles: ['Layout', 'More folders'], all: layoutOf(workspace).filter(isUnsaid) },
      { titles: ['Modules', 'More modules'], all: modulesOf(workspace).filter(isUnsaid) },
    ];
    // The marks, the seal and the space around them take seven lines.
    let room = workspace.config.limits.memoryLines - lineSpans(own).length - 7;
    const sections = parts.flatMap(({ titles, all }) => {
      const items = all.slice(0, Math.max(0, Math.min(MOST_ITEMS, room - 3)));
      room -= items.length && items.length + 3;
      return items.length
        ? `${headingFor(titles, said)}\n\n${items.map((item) => `- ${item}`).join('\n')}`
        : [];
    });
    const content = sections.join('\n\n');
    if (content || old || existing === undefined)
      staged.putText(
        path,
        withBlock(text, BLOCK, content ? `${content}\n\n<!-- ${sealOf(content)} -->` : undefined),
      );
    if (content)
      return ['Add what the code cannot show, such as conventions and pitfalls, outside the marked block.'];
    if (existing === undefined)
      return [
        imports
          ? `${path} imports AGENTS.md. Put instructions for all agents there, and add here only what is specific to this agent.`
          : `Add to ${path} what an agent needs to know: how to build and test the project, its conventions, and any pitfalls.`,
      ];
    return [
      room < 4
        ? `${path} has reached its line limit, so nothing was added.`
        : `Found no commands or folders that ${path} does not already mention.`,
    ];
  });
  return {
    ...result,
    acknowledgement:
      isEdited && result.changes.length
        ? `The generated block in ${path} has your edits, which will be overwritten. To keep them, move them out of the block first.`
        : undefined,
  };
}
