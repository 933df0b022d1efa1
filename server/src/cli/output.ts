/** Text from files must not move the cursor, recolour the terminal or reorder what is shown. */
export function inert(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(
      /[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu,
      (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
}

const COLOURS = { red: 31, green: 32, yellow: 33, blue: 34, bold: 1, dim: 2 };

/** Makes `text` inert, and colours it on a terminal. */
export function paint(colour: keyof typeof COLOURS, text: string): string {
  return process.stdout.isTTY && !process.env.NO_COLOR
    ? `\x1b[${COLOURS[colour]}m${inert(text)}\x1b[0m`
    : inert(text);
}

export function paintDiff(diff: string): string {
  function colourOf(line: string): keyof typeof COLOURS {
    if (line[0] === '+') return 'green';
    return line[0] === '-' ? 'red' : 'dim';
  }
  return inert(diff)
    .trimEnd()
    .split('\n')
    .map((line) => paint(colourOf(line), line))
    .join('\n');
}

/** For the result of a command. Text from files goes through `inert` or `paint` first. */
export function print(...lines: string[]): void {
  if (lines.length) process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(data: object): void {
  print(JSON.stringify({ version: 1, ...data }, null, 2));
}

/** For everything but the result. */
export function tell(message: string): void {
  process.stderr.write(`${inert(message)}\n`);
}
