import { fieldOf } from '../hosts';
import type { Format, Repair } from '../hosts/types';
import { getOrCreate, isRecord, memoize } from '../support/collections';
import type { Document } from './document';
import { MOST_FRONTMATTER_BYTES, type Frontmatter } from './frontmatter';
import { readWithGrayMatter } from './gray-matter';
import { spanAt } from './text';
import { parseYaml, type ParsedYaml, type YamlFault } from './yaml';

// What one host makes of a file's frontmatter, by the parser and the repairs in its table.

export type Values = Record<string, unknown>;

const valuesOf = ({ entries }: Pick<Frontmatter, 'entries'>): Values =>
  Object.fromEntries(entries.map(({ key, value }) => [key, value]));

const parseAll = (yaml: string): ParsedYaml => parseYaml(yaml, spanAt(0, yaml.length));

/** Whether the host reads past a fault without any repair. */
export function overlooks(format: Format, { kind, key }: YamlFault): boolean {
  const { allowsRepeats, literal, tolerates } = format.parser ?? {};
  if (kind === 'duplicate')
    return allowsRepeats === 'any' || (allowsRepeats === 'unread' && !fieldOf(format, key ?? ''));
  return kind === 'limit' || Boolean(literal && key) || Boolean(tolerates?.some((quirk) => quirk === kind));
}

const QUOTED_VALUE = /^[\w-]+:[ \t]+(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')/gm;

function parseAs(format: Format, written: string): Values | undefined {
  const yaml = format.parser?.takesQuotesAtMargin
    ? written.replace(QUOTED_VALUE, (entry) => entry.replaceAll('\n', '\n '))
    : written;
  if (format.parser?.library) return readWithGrayMatter(`---\n${yaml}\n---\n`);
  const isList = format.parser?.takesList && /^\s*- /.test(yaml);
  const parsed = parseAll(isList ? `list:\n${yaml}\n` : `${yaml}\n`);
  if (!parsed.faults.every((fault) => overlooks(format, fault))) return undefined;
  if (!isList) return valuesOf(parsed);
  const items = [parsed.entries[0]?.value].flat();
  return items.every(isRecord) ? items[0] : undefined;
}

function repaired(yaml: string, repair: Repair): string {
  const { quotedLines, sparesValid, missesWithCrlf, keepsComments, breaksBlocks, asBlock, tabs } = repair;
  const missed = yaml.includes('\r\n') ? missesWithCrlf : undefined;
  let blockIndent = Infinity;
  const lines = yaml.split(/\r?\n/).map((written) => {
    const line = tabs ? written.replace(/^\t+/, (run) => '  '.repeat(run.length)) : written;
    const indent = line.search(/\S/);
    if (indent < 0 || indent > blockIndent) return line;
    blockIndent = /:\s+[|>][-+\d]*\s*$/.test(line) ? indent : Infinity;
    const [head, key] = ((breaksBlocks || blockIndent === Infinity) && quotedLines?.exec(line)) || [];
    const rest = line.slice(head?.length);
    const value = (keepsComments ? rest.replace(/\s#.*/, '') : rest).trimEnd();
    const isSpared = sparesValid?.test(value) && parseAll(`key: ${value}\n`).faults.length === 0;
    if (head === undefined || isSpared || missed?.test(value)) return line;
    return asBlock ? `${key}: |-\n  ${value}` : `${key}: ${JSON.stringify(value)}`;
  });
  return lines.join('\n');
}

/** Each key from its own line and the lines that run on from it, whatever YAML would say. */
function readByLine(yaml: string, keys: readonly string[]): Values {
  const parts = new Map<string, string[]>();
  let open: { lines: string[]; indent: number } | undefined;
  for (const line of yaml.split(/\r?\n/)) {
    const [head = '', key] = /^[ \t]*([\w-]+)[ \t]*:/.exec(line) ?? [];
    const indent = line.search(/\S/);
    if (key && keys.includes(key.toLowerCase())) {
      const first = line.slice(head.length).trim();
      const lines = /^[>|][-+]?$/.test(first) ? [] : [first];
      parts.set(key.toLowerCase(), lines);
      // Only the last of the keys may run on.
      open = key.toLowerCase() === keys.at(-1) ? { lines, indent } : undefined;
    } else if (open && indent >= 0 && line[indent] !== '#' && !(key && indent <= open.indent))
      open.lines.push(line.trim());
    else open = undefined;
  }
  return Object.fromEntries(
    [...parts].map(([key, lines]) => [
      key,
      lines
        .filter(Boolean)
        .join(' ')
        .replace(/^(["'])(.*)\1$/s, '$2'),
    ]),
  );
}

/** What the host reads from the YAML between the delimiters. Undefined where it gives up. */
export function readYamlAs(format: Format, yaml: string): Values | undefined {
  const { repair } = format.parser ?? {};
  const values = parseAs(format, yaml);
  if (repair?.byLine)
    return repair.byLine.every((key) => typeof values?.[key] === 'string')
      ? values
      : readByLine(yaml, repair.byLine);
  return values ?? (repair && parseAs(format, repaired(yaml, repair)));
}

function read(document: Document, format: Format): Values | undefined {
  const { frontmatter } = document;
  const { block, faults } = frontmatter;
  const { library, repair, dashesInValue, closesOnLongerRun, indents } = format.parser ?? {};
  if (!block) return {};
  if (block.fault === 'too-large' || faults.some(({ kind }) => kind === 'limit'))
    return valuesOf(frontmatter);
  if (document.syntax !== 'markdown')
    return faults.every((fault) => overlooks(format, fault)) ? valuesOf(frontmatter) : undefined;
  const isValid = !block.fault && faults.length === 0;
  const isText = (key: string): boolean => typeof frontmatter.get(key)?.value === 'string';
  if (isValid && (!library || frontmatter.isSimple) && (repair?.byLine ?? []).every(isText))
    return valuesOf(frontmatter);
  // Only a reader of single lines finds the keys below the second opening.
  if (block.fault === 'opened-twice')
    return repair?.byLine && readYamlAs(format, document.slice(block.inner));
  const isIndented = indents?.includes('opening') && document.lineAt(block.opening.start) === 0;
  if (
    block.fault === 'not-first' &&
    !(isIndented && /^\s+$/.test(document.text.slice(0, block.opening.start)))
  )
    return undefined;

  const head = document.text.slice(0, MOST_FRONTMATTER_BYTES);
  const direct = library && readWithGrayMatter(head);
  if (direct) return direct;
  if (block.fault === 'language' || (document.byteOrderMark && repair?.failsAfterByteOrderMark))
    return undefined;
  const rest = head.slice(block.opening.end);
  const indent = indents?.includes('closing') && block.fault ? '[ \\t]*' : '';
  const isPrefixEnough = library ?? dashesInValue ?? closesOnLongerRun;
  const early = new RegExp(`\\n${indent}---${isPrefixEnough ? '' : '[ \\t]*(?:\\r?\\n|$)'}`).exec(rest);
  if (early && (isPrefixEnough || indent))
    return readYamlAs(format, rest.slice(0, early.index).replace(/\r$/, ''));
  return block.fault ? undefined : readYamlAs(format, document.slice(block.inner));
}

const readingsOf = memoize<Frontmatter, Map<Format, Values | undefined>>(() => new Map());

/** The keys and values that the host ends up with. Undefined where it fails to read the frontmatter. */
export function readingBy(document: Document, format: Format): Values | undefined {
  return getOrCreate(readingsOf(document.frontmatter), format, () => read(document, format));
}
