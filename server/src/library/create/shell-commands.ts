import { isOutside, join } from '../../support/paths';

// Reads shell text far enough to tell which commands run, and where. Nothing is run.

export interface ShellCommand {
  /** From the root. */
  folder: string;
  /** As they are written, quotes included, without leading variables and redirections. */
  words: string[];
}

const QUOTED = String.raw`"[^"\n]*"|'[^'\n]*'`;
const EXPANSION = String.raw`\$\{\{[^\n]{0,200}?\}\}|\$\([^)\n]{0,200}\)`;
const OPERATOR = String.raw`\d?[<>]+&?|&&|\|\||[;|&()\n]`;
const TOKEN = new RegExp(String.raw`#[^\n]*|${OPERATOR}|(?:${QUOTED}|${EXPANSION}|[^\s;|&()<>])+`, 'g');
const SEPARATOR = /^(?:&&|\|\||[;|&()\n])$/;
const KEYWORDS = ['if', 'then', 'else', 'elif', 'do', '!', '{', 'time'];
const CHECKOUT = /^\$(?:\{\{ *github\.workspace *\}\}|\{?(?:GITHUB_WORKSPACE|CI_PROJECT_DIR)\}?)\/?/;

export const unquoted = (word: string): string => word.replace(/["']/g, '');

/** Undefined where it cannot be known, or lies outside the project. */
export function folderAfter(from: string | undefined, written: string): string | undefined {
  const target = unquoted(written).replaceAll('\\', '/');
  const start = CHECKOUT.test(target) ? '' : from;
  const rest = target.replace(CHECKOUT, './');
  if (start === undefined || !/^[\p{L}\p{N}_.@][\p{L}\p{N}_.@ /-]*$/u.test(rest)) return undefined;
  const folder = join(start, rest);
  return isOutside(folder) ? undefined : folder;
}

function withoutHereDocuments(script: string): string {
  let ending: string | undefined;
  const lines = script.split('\n').filter((line) => {
    const isText = ending !== undefined;
    if (!isText) ending = /(?<!<)<<-? *["']?(\w+)/.exec(line)?.[1];
    else if (line.trim() === ending) ending = undefined;
    return !isText;
  });
  return lines.join('\n');
}

function commandWords(tokens: readonly string[]): string[] {
  const redirection = tokens.findIndex((token) => /^\d?[<>]/.test(token));
  const words = redirection < 0 ? tokens : tokens.slice(0, redirection);
  const start = words.findIndex((word) => !KEYWORDS.includes(word) && !/^\w+=/.test(word));
  return start < 0 ? [] : words.slice(start);
}

/** A command whose folder cannot be known is left out, and so is one that reads from a pipe. */
export function shellCommandsIn(script: string, start: string | undefined): ShellCommand[] {
  const text = withoutHereDocuments(script.replaceAll('\r', '')).replaceAll('\\\n', ' ');
  const commands: ShellCommand[] = [];
  const outer: (string | undefined)[] = [];
  let folder = start;
  let previous: string | undefined;
  let tokens: string[] = [];
  let isPiped = false;
  for (const [token] of `${text}\n`.matchAll(TOKEN)) {
    if (!SEPARATOR.test(token)) {
      if (!token.startsWith('#')) tokens.push(token);
      continue;
    }
    const words = commandWords(tokens);
    const [program, target = ''] = words;
    if (program === 'pushd') outer.push(folder);
    if (program === 'cd' || program === 'pushd') {
      const next = target === '-' ? previous : folderAfter(folder, target);
      previous = folder;
      folder = next;
    } else if (program === 'popd') folder = outer.pop();
    else if (program && folder !== undefined && !isPiped) commands.push({ folder, words });
    if (token === '(') outer.push(folder);
    if (token === ')' && outer.length) folder = outer.pop();
    isPiped = token === '|';
    tokens = [];
  }
  return commands;
}
