import type { Document } from '../../documents/document';
import { spanContaining } from '../../documents/text';
import type { Tree } from '../../workspace/tree';
import { keysOf } from './command-purpose';
import { invocationOf } from './invocation';
import { folderAfter, shellCommandsIn, type ShellCommand } from './shell-commands';

const MOST_WORDS = 12;

/** Without the marks of Markdown and of sentences around it. */
const bare = (word: string): string => word.replace(/^[*_"'[]{1,4}|(?<=\w)[*_"'\].,:!?]{1,6}$/g, '');

function commandsInFence(text: string): ShellCommand[] {
  // A list of commands means each from the root, so "cd web && …" holds for its own line only.
  const script = text.replace(/^[ \t]*[$>] /gm, '').replace(/^[ \t]*(cd [^\n#&]*&&[^\n#\\]*)/gm, '($1)');
  return script.split(/\n\s*\n/).flatMap((paragraph) => shellCommandsIn(paragraph, ''));
}

function commandsInLine(text: string, tree: Tree): ShellCommand[] {
  // A sentence may name the folder apart from the command: "In `web/`, run `npm test`".
  const named = folderAfter('', /\b(?:in|from|inside) `([\w./@-]+)`/i.exec(text)?.[1] ?? '.') ?? '';
  const folder = tree.isFolder(named) ? named : '';
  // To a shell, an apostrophe would open a quotation and a "#" a comment.
  return text
    .split(/[`|<>#]/)
    .flatMap((part) => shellCommandsIn(part.replace(/["']|^\s*[-*+] /g, ''), folder));
}

function mentionsIn(document: Document, tree: Tree): ShellCommand[] {
  const { fences } = document.markdown;
  const lines = document.lines.filter(({ start }) => !spanContaining(fences, start));
  return [
    ...fences.flatMap((fence) => commandsInFence(document.slice(fence))),
    ...lines.flatMap((line) => commandsInLine(document.slice(line), tree)),
  ];
}

/** The commands that a reader has met already, in any spelling. */
export class KnownCommands {
  readonly #keys = new Set<string>();

  constructor(documents: readonly Document[], tree: Tree) {
    for (const { folder, words } of documents.flatMap((document) => mentionsIn(document, tree))) {
      const plain = words.map(bare);
      // In running text a command can start at any word.
      for (const start of plain.keys()) this.#add({ folder, words: plain.slice(start, start + MOST_WORDS) });
    }
  }

  /** Those that are not known, which from then on are. */
  takeNew(commands: readonly ShellCommand[]): ShellCommand[] {
    return commands.filter((command) => this.#add(command));
  }

  #add(command: ShellCommand): boolean {
    const before = this.#keys.size;
    for (const key of keysOf(invocationOf(command))) this.#keys.add(key);
    return this.#keys.size > before;
  }
}
