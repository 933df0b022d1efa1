import { stringify } from 'smol-toml';
import type { Document } from '../../documents/document';
import { scalar } from '../../documents/frontmatter-edits';
import { withLineEnds } from '../../documents/text';
import { DEFAULT_HOST, fieldOf, type HostFormat } from '../../hosts';
import type { Format } from '../../hosts/types';
import { unique } from '../../support/collections';
import { quote } from '../../support/wording';
import { listAsText, type Rendered } from './skill';

/** The keys that mean the same on every host that has them. A model, an agent or a tool has another name on each. */
const PORTABLE = ['description', 'argument-hint'];
const ARGUMENT = /(?<!\\)\$(?:ARGUMENTS\[(\d+)\]|(\d+)(?!\w)|ARGUMENTS\b)/g;
const SHELL = /(?<=^|\s)!`([^`\n]+)`/g;
const FILE = /(?<=^|\s)@([\w./-]*\w)/g;

const filled = (spelling: string, content: string): string => spelling.replace('…', () => content);

function translatedBody(body: string, format: Format, isFile: (path: string) => boolean): Required<Rendered> {
  const { substitutions, placeholders } = format;
  const losses: string[] = [];
  const lost = (written: string, loss: string): string => {
    losses.push(loss);
    return written;
  };
  const text = body
    .replace(SHELL, (written, command: string) => {
      if (substitutions) return written;
      // The host finds the end of the command by counting braces.
      const isBalanced = command.split('{').length === command.split('}').length;
      return placeholders?.shell && isBalanced
        ? filled(placeholders.shell, command)
        : lost(written, 'does not run !`command`');
    })
    .replace(ARGUMENT, (written, index?: string, short?: string) => {
      const position = index ?? short;
      if (substitutions)
        return position === undefined ? written : `$${Number(position) + substitutions.firstArgument}`;
      if (position !== undefined) return lost(written, 'has no numbered arguments');
      return placeholders?.arguments ?? lost(written, 'does not expand $ARGUMENTS');
    })
    .replace(FILE, (written, path: string) =>
      placeholders?.file && isFile(path) ? filled(placeholders.file, path) : written,
    );
  return { text, losses: unique(losses) };
}

/** Over several lines, so that a change to the text shows as that in a diff. */
function tomlText(text: string): string {
  const lines = text.split('\n').map((line) => JSON.stringify(line).slice(1, -1));
  return `"""\n${lines.join('\n').replaceAll('\x7f', '\\u007f')}"""`;
}

/** A command written for Claude Code, in the form of another host. */
export function renderCommand(
  document: Document,
  { host, format }: HostFormat,
  isFile: (path: string) => boolean,
): Rendered & { isTranslated?: boolean } {
  const { frontmatter } = document;
  if (host === DEFAULT_HOST) return { text: withLineEnds(document.text, '\n'), losses: [] };
  const body = withLineEnds(document.body, '\n').replace(/^\n+/, '');
  if (!body.trim()) return { losses: ['gets no copy of a command without text'] };
  // Plain text in the source must not turn into a command that runs, or a file that is sent.
  const opener = [format.placeholders?.shell, format.placeholders?.file]
    .map((spelling) => spelling?.split('…')[0])
    .find((one) => one && body.includes(one));
  if (opener) return { losses: [`would act on the ${quote(opener)} in its text, so it is left out`] };
  const fields = PORTABLE.filter((key) => fieldOf(format, key)).flatMap((key) => {
    const value = listAsText(document, key) ?? frontmatter.text(key);
    return value ? [[key, value] as const] : [];
  });
  const { text, losses: unexpanded } = translatedBody(body, format, isFile);
  const dropped = frontmatter.entries
    .filter(({ key }) => key !== 'name' && !PORTABLE.includes(key))
    .map(({ key }) => `does not get a command's ${quote(key)}`);
  const losses = [...dropped, ...unexpanded];
  if (format.bodyKey) {
    const head = fields.length ? `${stringify(Object.fromEntries(fields)).trim()}\n` : '';
    return { text: `${head}${format.bodyKey} = ${tomlText(text)}\n`, losses, isTranslated: true };
  }
  const lines = fields.map(([key, value]) => `${key}: ${scalar(value)}\n`).join('');
  return { text: lines ? `---\n${lines}---\n\n${text}` : text, losses, isTranslated: text !== body };
}
