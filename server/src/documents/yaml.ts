import { isMap, isScalar, isSeq, parseDocument, type ParsedNode } from 'yaml';
import { FORMATS } from '../hosts';
import type { YamlQuirk } from '../hosts/types';
import { causeOf, errorCode } from '../support/errors';
import { oneLine } from '../support/wording';
import { parseSimpleYaml } from './simple-yaml';
import { lineSpans, spanAt, type Span } from './text';
import type { YamlEntry, YamlNode } from './yaml-node';

export type { YamlEntry, YamlNode };

const MOST_DEPTH = 32;
const MOST_ALIASES = 100;

export interface YamlFault {
  span: Span;
  kind: YamlQuirk | 'run-on' | 'duplicate' | 'limit' | 'other';
  detail: string;
  key?: string;
  /** What the author meant by the text at `span`, where quoting it mends the fault. */
  meant?: string;
}

export interface ParsedYaml {
  entries: YamlEntry[];
  faults: YamlFault[];
  /** So plain that every parser reads it alike. */
  isSimple?: boolean;
}

class Fault extends Error {
  constructor(readonly fault: YamlFault) {
    super(fault.detail);
  }
}

function styleOf(node: ParsedNode): YamlNode['style'] {
  if (isMap(node) || isSeq(node)) return node.flow ? 'flow' : 'nested';
  if (!isScalar(node) || node.type === 'PLAIN') return 'plain';
  return node.type?.startsWith('QUOTE') ? 'quoted' : 'block';
}

/** The parser recurses, and V8 aborts the process if the stack runs out while it compiles a pattern. */
function mayExhaustStack(source: string): boolean {
  const FAR_TOO_DEEP = 300;
  let brackets = 0;
  let marks = 0;
  for (const { 0: sign } of source.matchAll(/[[\]{}]|[-?:] |\n */g)) {
    if (sign[0] === '\n') marks = sign.length;
    else if (sign.length > 1) marks++;
    else brackets = Math.max(0, brackets + ('[{'.includes(sign) ? 1 : -1));
    if (brackets + marks > FAR_TOO_DEEP) return true;
  }
  return false;
}

/** Parses `text` at `span` as a map, and throws a Fault unless it is wholly valid. */
function parseStrictly(text: string, span: Span): YamlEntry[] {
  const source = text.slice(span.start, span.end);
  const trimmed = (start: number, end: number): Span =>
    spanAt(span.start + start, source.slice(start, end).trimEnd().length);
  const restOfLine = (start: number): Span => {
    const from = Math.min(start, Math.max(0, source.trimEnd().length - 1));
    return trimmed(from, `${source}\n`.indexOf('\n', from));
  };
  const limit = (detail: string): Fault => new Fault({ span: restOfLine(0), kind: 'limit', detail });
  const tooDeep = `it is nested more than ${MOST_DEPTH} deep`;

  function convert(node: ParsedNode | null, value: unknown, at: number, depth: number): YamlNode {
    if (depth > MOST_DEPTH) throw limit(tooDeep);
    if (!node) return { span: spanAt(at, 0), value, style: 'plain', children: [] };
    const inner = value as Record<string, unknown> | undefined;
    const entry = (key: string, keySpan: Span, item: ParsedNode | null): YamlEntry => ({
      key,
      keySpan,
      ...convert(item, inner?.[key], keySpan.end, depth + 1),
    });
    const spanOf = ({ range }: ParsedNode): Span => trimmed(range[0], range[1]);
    let children: YamlEntry[] = [];
    if (isMap(node)) {
      children = node.items.map(({ key, value: item }) =>
        entry(String(isScalar(key) ? key.value : key), spanOf(key ?? node), item),
      );
    } else if (isSeq(node)) {
      children = node.items.map((item, index) => entry(String(index), spanOf(item), item));
    }
    return { span: spanOf(node), value, style: styleOf(node), children };
  }

  if (mayExhaustStack(source)) throw limit(tooDeep);
  try {
    const document = parseDocument(source, { prettyErrors: false, uniqueKeys: false, logLevel: 'silent' });
    const [error] = document.errors;
    if (errorCode(error) === 'RESOURCE_EXHAUSTION') throw limit(tooDeep);
    if (error) throw new Fault({ span: restOfLine(error.pos[0]), kind: 'other', detail: error.message });
    const { contents } = document;
    if (contents === null) return [];
    if (!isMap(contents)) {
      throw new Fault({
        span: restOfLine(contents.range[0]),
        kind: 'other',
        detail: 'Expected "key: value"',
      });
    }
    return convert(contents, document.toJS({ maxAliasCount: MOST_ALIASES }), span.start, 0).children;
  } catch (error) {
    if (error instanceof Fault) throw error;
    if (error instanceof RangeError) throw limit(tooDeep);
    if (causeOf(error).includes('alias count'))
      throw limit(`its aliases expand more than ${MOST_ALIASES} times`);
    throw new Fault({ span: restOfLine(0), kind: 'other', detail: causeOf(error) });
  }
}

function attempt(text: string, span: Span): YamlEntry[] | YamlFault {
  try {
    return parseStrictly(text, span);
  } catch (error) {
    if (error instanceof Fault) return error.fault;
    throw error;
  }
}

const TOP_LEVEL_KEY = /^([\w$][\w.$ -]{0,80}):(?=\s|$)[ \t]*/;

/** One stretch for each top-level key, with the lines that belong to it. */
function topLevelStretches(text: string, span: Span): Span[] {
  const starts = lineSpans(text.slice(span.start, span.end))
    .map((line) => ({ start: span.start + line.start, end: span.start + line.end }))
    .filter((line, index) => index === 0 || TOP_LEVEL_KEY.test(text.slice(line.start, line.end)))
    .map((line) => line.start);
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? span.end }));
}

function quirkOf(value: string): YamlFault['kind'] {
  if (/^[[{]/.test(value)) return 'brackets';
  if (/^(?:[*&!%@`,]|[|>]\S{3}|[|>] +\S)/.test(value)) return 'indicator';
  return !/^["'|>]/.test(value) && /:(?:\s|$)/.test(value) ? 'colon' : 'other';
}

/** Reads a block list whose items are taken as they were written. */
function salvageList(text: string, span: Span, key: string): ParsedYaml {
  const entries: YamlEntry[] = [];
  const faults: YamlFault[] = [];
  for (const match of text.slice(span.start, span.end).matchAll(/^([ \t]*- +)(\S.*)/gm)) {
    const written = (match[2] ?? '').trimEnd();
    const item = spanAt(span.start + match.index + (match[1] ?? '').length, written.length);
    const value = written.replace(/^(["'])(.*)\1$/, '$2');
    const style = value === written ? 'plain' : 'quoted';
    entries.push({ key: String(entries.length), keySpan: item, span: item, value, style, children: [] });
    if (quirkOf(written) === 'indicator') {
      faults.push({ span: item, kind: 'list-item', key, meant: written, detail: '' });
    }
  }
  return { entries, faults };
}

/** Reads an invalid `key: value` as its author meant it, so that the other checks can go on. */
function salvage(text: string, stretch: Span, fault: YamlFault): ParsedYaml {
  const source = text.slice(stretch.start, stretch.end);
  const [head, key] = TOP_LEVEL_KEY.exec(source) ?? [];
  if (head === undefined || key === undefined) return { entries: [], faults: [fault] };

  const rest = source.slice(head.length);
  const lines = rest.split('\n');
  // Comments and stray lines at the margin are not part of the value.
  const margin = lines.findIndex((line, index) => index > 0 && /^[^\s-]/.test(line));
  const written = lines.slice(0, margin < 0 ? undefined : margin).join('\n');
  const span = spanAt(
    stretch.start + head.length + written.length - written.trimStart().length,
    written.trim().length,
  );
  const base = { key, keySpan: spanAt(stretch.start, key.length), span, style: 'broken' as const };

  if (lines[0]?.trim() === '' && written.trimStart().startsWith('- ')) {
    const list = salvageList(text, stretch, key);
    const value = list.entries.map((item) => item.value);
    return {
      entries: [{ ...base, value, children: list.entries }],
      faults: list.faults.length ? list.faults : [fault],
    };
  }
  const value = written
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean)
    .join(' ');
  const startsOnKeyLine = lines[0]?.trim() !== '';
  const kind = startsOnKeyLine && fault.span.start < span.end ? quirkOf(value) : 'other';
  const entry = { ...base, value, children: [] };
  if (kind === 'other') return { entries: [entry], faults: [{ ...fault, key }] };
  // A second key that was indented by mistake, or an open list, must not be swallowed by quotes.
  const isAmbiguous = /\n[ \t]+[a-z][\w-]*:\s/.test(written) || (kind === 'brackets' && !/[\]}]/.test(value));
  return {
    entries: [entry],
    faults: [{ span, kind, key, detail: fault.detail, meant: isAmbiguous ? undefined : value }],
  };
}

const PROSE_KEY = /^(?:description|when[-_]to[-_]use)$/;
const HOST_KEYS = new Set(FORMATS.flatMap(({ format }) => Object.keys(format.fields ?? {})));

/** How many of the `stretches` are one description that goes on at the margin, where its lines look like keys or like nothing. */
function runOnLength(text: string, stretches: readonly Span[]): number {
  const sources = stretches.map(({ start, end }) => text.slice(start, end));
  const keys = sources.map((source) => TOP_LEVEL_KEY.exec(source)?.[1] ?? '');
  if (/^[^:]*:[ \t]*["'[{]/.test(sources[0] ?? '')) return 0;
  const next = keys.findIndex((key, at) => at > 0 && HOST_KEYS.has(key));
  const isStray = (line: string): boolean =>
    /^[^\s#]/.test(line) && !HOST_KEYS.has(/^[\w-]*/.exec(line)?.[0] ?? '');
  const isProse = (source: string, at: number): boolean =>
    keys.indexOf(keys[at] ?? '') < at ||
    (source.split('\n').slice(1).some(isStray) &&
      !Array.isArray(attempt(text, stretches[at] ?? spanAt(0, 0))));
  return sources.slice(0, next < 0 ? undefined : next).findLastIndex(isProse) + 1;
}

function salvageRunOn(text: string, stretch: Span): ParsedYaml {
  const source = text.slice(stretch.start, stretch.end);
  const [head = '', key = ''] = TOP_LEVEL_KEY.exec(source) ?? [];
  const span = spanAt(stretch.start + head.length, source.slice(head.length).trimEnd().length);
  const value = oneLine(text.slice(span.start, span.end).replace(/^[|>][-+]?\s/, ''));
  return {
    entries: [
      { key, keySpan: spanAt(stretch.start, key.length), span, value, style: 'broken', children: [] },
    ],
    faults: [{ span, kind: 'run-on', key, detail: '' }],
  };
}

function duplicateKeys(entries: readonly YamlEntry[]): YamlFault[] {
  const seen = new Set<string>();
  return entries.flatMap(({ key, keySpan, children }): YamlFault[] => {
    const isRepeat = seen.has(key);
    seen.add(key);
    return isRepeat ? [{ span: keySpan, kind: 'duplicate', key, detail: '' }] : duplicateKeys(children);
  });
}

/** Parses a map of keys. Invalid YAML yields faults and as many entries as can be read. */
export function parseYaml(text: string, span: Span): ParsedYaml {
  const simple = parseSimpleYaml(text, span);
  return simple ? { entries: simple, faults: [], isSimple: true } : parseAnyYaml(text, span);
}

export function parseAnyYaml(text: string, span: Span): ParsedYaml {
  const whole = attempt(text, span);
  if (Array.isArray(whole)) return { entries: whole, faults: duplicateKeys(whole) };
  if (whole.kind === 'limit') return { entries: [], faults: [whole] };

  const stretches = topLevelStretches(text, span);
  const parts: ParsedYaml[] = [];
  for (let stretch = stretches[0]; stretch; stretch = stretches[0]) {
    const isProse = PROSE_KEY.test(TOP_LEVEL_KEY.exec(text.slice(stretch.start, stretch.end))?.[1] ?? '');
    const runOn = isProse ? runOnLength(text, stretches) : 0;
    const { end } = stretches.splice(0, Math.max(runOn, 1)).at(-1) ?? stretch;
    if (runOn) parts.push(salvageRunOn(text, { start: stretch.start, end }));
    else {
      const part = attempt(text, stretch);
      parts.push(Array.isArray(part) ? { entries: part, faults: [] } : salvage(text, stretch, part));
    }
  }
  const entries = parts.flatMap((part) => part.entries);
  const faults = parts.flatMap((part) => part.faults);
  return { entries, faults: [...(faults.length ? faults : [whole]), ...duplicateKeys(entries)] };
}
