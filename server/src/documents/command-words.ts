/** The words of each command in a line of shell, without their quotes. Nothing is expanded. */
export function commandsIn(line: string): string[][] {
  const commands: string[][] = [[]];
  for (const [token] of line.matchAll(/(?:"[^"]*"|'[^']*'|\\ |[^\s"';&|])+|[;&|\n]+/g)) {
    if (/^[;&|\n]/.test(token)) commands.push([]);
    else commands.at(-1)?.push(token.replace(/"([^"]*)"|'([^']*)'|\\( )/g, '$1$2$3'));
  }
  return commands.filter((words) => words.length);
}

const RUNNER =
  /^(?:(?:ba|z|da)?sh|python[\d.]*|node|bun|deno|tsx|ruby|perl|php|pwsh|uv|run|npx|env|exec|source)$/;

/** The word that names the file which a command runs, if that is plain to see. */
export function scriptIn(words: readonly string[]): string | undefined {
  const index = words.findIndex((word) => !RUNNER.test(word) && !/^\w+=/.test(word));
  const word = words[index];
  if (word === undefined || /^[-@]/.test(word)) return undefined;
  // After a runner, a word without an ending may be a package or a task.
  const hasEnding = /\.(?:[cm]?[jt]s|py|sh|bash|rb|pl|php|ps1)$/.test(word);
  const isPath = index === 0 ? word.includes('/') : hasEnding || /^[.$].*\//.test(word);
  return isPath ? word : undefined;
}

/** Whether a line looks before it runs, or moves to another folder, so that its paths prove nothing. */
export const isGuarded = (line: string): boolean =>
  /\|\||(?:^|[\s;&("'])(?:\[\[?|test|if|cd|pushd|case|for)\s/.test(line);
