import { parseTree, type Node } from 'jsonc-parser';
import { isRecord } from '../support/collections';
import { UserError } from '../support/errors';
import { applyEdits, lineEndNear, spanAt, withLineEnds, type TextEdit } from './text';

// Edits that touch one value of a JSON text. Removal is the exact reverse of appending.

type Step = string | number;

const COMMENT = String.raw`//[^\r\n]*|/\*[^]*?\*/`;
const TRIVIA = new RegExp(String.raw`(?:\s|${COMMENT})*`, 'y');
const COMMENTS_ON_LINE = new RegExp(String.raw`(?:[ \t]*(?:${COMMENT}))*`, 'y');
const SPACES = /[ \t]*/y;

const endOf = ({ offset, length }: Node): number => offset + length;
const cut = (start: number, end: number): TextEdit => ({ start, end, text: '' });
const added = (offset: number, text: string): TextEdit => ({ ...spanAt(offset, 0), text });
const lineStartAt = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;
const isLineEndAt = (text: string, offset: number): boolean => /[\r\n]/.test(text.charAt(offset));

function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return offset + (pattern.exec(text)?.[0].length ?? 0);
}

function spacesStart(text: string, end: number): number {
  let start = end;
  while (/[ \t]/.test(text.charAt(start - 1))) start--;
  return start;
}

function indentAt(text: string, offset: number): string {
  const start = lineStartAt(text, offset);
  return text.slice(start, skip(SPACES, text, start));
}

const startsLine = (text: string, { offset }: Node): boolean => text[spacesStart(text, offset) - 1] === '\n';
const indentStepOf = (text: string): string => /\n([ \t]+)[^\s*]/.exec(text)?.[1] ?? '  ';

function commaAfter(text: string, member: Node): number | undefined {
  const offset = skip(TRIVIA, text, endOf(member));
  return text[offset] === ',' ? offset : undefined;
}

/** A list's item, or an object's key with its value. Of two equal keys the last counts, as in JSON.parse. */
function memberAt(container: Node, step: Step): Node | undefined {
  if (container.type === 'array') return typeof step === 'number' ? container.children?.[step] : undefined;
  return container.children?.findLast(({ children }) => children?.[0]?.value === step);
}

const valueOf = (member: Node): Node => (member.type === 'property' && member.children?.[1]) || member;
const memberOf = (value: Node): Node => (value.parent?.type === 'property' ? value.parent : value);

function onOneLine(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(onOneLine).join(', ')}]`;
  if (!isRecord(value)) return JSON.stringify(value ?? null);
  const members = Object.entries(value)
    .filter(([, inner]) => inner !== undefined)
    .map(([key, inner]) => `${JSON.stringify(key)}: ${onOneLine(inner)}`);
  return members.length ? `{ ${members.join(', ')} }` : '{}';
}

/** Over several lines, if `lineBreak` is given: a line end with the indentation of the value's own line. */
function written(text: string, value: unknown, lineBreak: string | undefined): string {
  if (lineBreak === undefined) return onOneLine(value);
  return withLineEnds(JSON.stringify(value, null, indentStepOf(text)), lineBreak);
}

const lineBreakAt = (text: string, offset: number): string => lineEndNear(text) + indentAt(text, offset);

/** Whether `space` is only line ends, then the indentation of the container's own line. */
function isBareBreak(text: string, container: Node, space: string): boolean {
  const lineBreak = lineBreakAt(text, container.offset);
  return space.endsWith(lineBreak) && !space.slice(0, -lineBreak.length).replaceAll(lineEndNear(text), '');
}

function replacement(text: string, old: Node, value: unknown): TextEdit {
  const member = memberOf(old);
  const wasOneLine = old.children?.length && !text.slice(old.offset, endOf(old)).includes('\n');
  const isSpread = !wasOneLine && (!old.parent || startsLine(text, member));
  const lineBreak = isSpread ? lineBreakAt(text, member.offset) : undefined;
  return { ...spanAt(old.offset, old.length), text: written(text, value, lineBreak) };
}

function firstMember(text: string, container: Node, label: string, value: unknown): TextEdit {
  const start = container.offset + 1;
  const inside = text.slice(start, endOf(container) - 1);
  const outerBreak = lineBreakAt(text, container.offset);
  const innerBreak = outerBreak + indentStepOf(text);
  const spread = innerBreak + label + written(text, value, innerBreak);
  if (inside === '' && (!container.parent || startsLine(text, memberOf(container))))
    return added(start, spread + outerBreak);
  // Without this blank line, removal could not tell it from brackets that had nothing between them.
  if (isBareBreak(text, container, inside)) return added(start, spread + lineEndNear(text));
  const afterComments = skip(COMMENTS_ON_LINE, text, start);
  if (isLineEndAt(text, skip(SPACES, text, afterComments))) return added(afterComments, spread);
  return added(afterComments, (inside && ' ') + label + onOneLine(value));
}

function addition(text: string, container: Node, step: Step, value: unknown): TextEdit[] {
  const label = container.type === 'object' ? `${JSON.stringify(String(step))}: ` : '';
  const last = container.children?.at(-1);
  if (!last) return [firstMember(text, container, label, value)];
  const trailingComma = commaAfter(text, last);
  const end = trailingComma === undefined ? endOf(last) : trailingComma + 1;
  // A comment at the end of the line stays with the member that it is about.
  const offset = skip(COMMENTS_ON_LINE, text, end);
  const hasOwnLine = startsLine(text, last) || (offset > end && isLineEndAt(text, offset));
  const lineBreak = hasOwnLine ? lineBreakAt(text, last.offset) : undefined;
  const member = (lineBreak ?? ' ') + label + written(text, value, lineBreak);
  return trailingComma === undefined
    ? [added(end, ','), added(offset, member)]
    : [added(offset, `${member},`)];
}

/** Where the spaces and the one line end before a member start. */
function leadStart(text: string, member: Node): number {
  const start = spacesStart(text, member.offset);
  if (text[start - 1] !== '\n') return start;
  return start - (text[start - 2] === '\r' ? 2 : 1);
}

function endsInLineComment(trivia: string): boolean {
  const last = trivia.match(new RegExp(COMMENT, 'g'))?.at(-1) ?? '';
  return last.startsWith('//') && trivia.endsWith(last);
}

function removal(text: string, container: Node, member: Node): TextEdit[] {
  const members = container.children ?? [];
  const previous = members[members.indexOf(member) - 1];
  const ownComma = commaAfter(text, member);
  const comma = ownComma ?? (previous && commaAfter(text, previous));
  const isCommaNext = ownComma === skip(SPACES, text, endOf(member));
  const end = isCommaNext ? ownComma + 1 : endOf(member);
  const commaCut = comma === undefined || isCommaNext ? [] : [cut(comma, comma + 1)];
  const start = leadStart(text, member);
  const next = skip(SPACES, text, end);

  const isAloneOnLine = startsLine(text, member) && isLineEndAt(text, next);
  if (isAloneOnLine && start === container.offset + 1) {
    const closing = endOf(container) - 1;
    const rest = text.slice(end, closing);
    if (rest === lineBreakAt(text, container.offset)) return [cut(start, closing)];
    if (isBareBreak(text, container, rest)) return [cut(start, end + lineEndNear(text).length)];
  }
  // What follows on the line takes the member's place, and must not slide into a comment above.
  const isFollowed = !isLineEndAt(text, next) && next < endOf(container) - 1;
  const before = text.slice(previous ? endOf(previous) : container.offset, start);
  const isBelowComment = endsInLineComment(before) && !isLineEndAt(text, next);
  const keepsLead = startsLine(text, member) ? isFollowed || isBelowComment : isFollowed && !previous;
  return [keepsLead ? cut(member.offset, next) : cut(start, end), ...commaCut];
}

const nested = (path: readonly Step[], value: unknown): unknown =>
  path.reduceRight((inner, step) => (typeof step === 'number' ? [inner] : { [step]: inner }), value);

function editsAt(text: string, node: Node, [step, ...rest]: readonly Step[], value: unknown): TextEdit[] {
  if (step === undefined) return value === undefined ? [] : [replacement(text, node, value)];
  if (node.type !== (typeof step === 'number' ? 'array' : 'object')) {
    if (value === undefined) return [];
    const wanted = typeof step === 'number' ? 'a list' : 'an object';
    throw new UserError(
      `The JSON cannot be edited, because "${step}" belongs in ${wanted} and there is none.`,
    );
  }
  const member = memberAt(node, step);
  if (!member) return value === undefined ? [] : addition(text, node, step, nested(rest, value));
  if (value === undefined && rest.length === 0) return removal(text, node, member);
  return editsAt(text, valueOf(member), rest, value);
}

/** Sets, appends or (with undefined) removes a nested value, in the layout around it. No other byte changes. */
export function withJsonValue(text: string, path: (string | number)[], value: unknown): string {
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (root) return applyEdits(text, editsAt(text, root, path, value));
  return value === undefined ? text : written(text, nested(path, value), lineEndNear(text)) + text;
}
