import {
  getNodeValue,
  parseTree,
  printParseErrorCode,
  visit,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import type { DataSyntax } from '../hosts/wiring/types';
import { MOST_DATA_DEPTH, type DataFault, type DataNode, type DataPath, type ParsedData } from './data-tree';
import { spanAt, type Span } from './text';

const PROBLEMS: Record<string, string> = {
  CommaExpected: 'a comma is missing before this',
  ColonExpected: 'a colon is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  PropertyNameExpected: 'a key in double quotes belongs here',
  ValueExpected: 'a value is missing here',
  EndOfFileExpected: 'there is extra text after the end',
  UnexpectedEndOfString: 'this string is not closed',
  InvalidEscapeCharacter: 'a backslash in this string must be doubled',
  InvalidSymbol: 'keys and strings need double quotes',
};

const spanOf = ({ offset, length }: Pick<Node, 'offset' | 'length'>): Span => spanAt(offset, length);

function convert(node: Node, value: unknown, at: DataPath, keyNode?: Node): DataNode {
  const inner = value as Record<string | number, unknown>;
  const members = at.length < MOST_DATA_DEPTH ? (node.children ?? []) : [];
  // Of two equal keys the last counts.
  const byStep = new Map(
    members.map((member, index) => [
      node.type === 'array' ? index : String(member.children?.[0]?.value),
      member,
    ]),
  );
  return {
    at,
    key: String(at.at(-1) ?? ''),
    keySpan: keyNode ? spanOf(keyNode) : spanAt(node.offset, 1),
    span: spanOf(node),
    value,
    children: [...byStep].map(([step, member]) => {
      const [key, item = member] = member.type === 'property' ? (member.children ?? []) : [];
      return convert(item, inner[step], [...at, step], key);
    }),
  };
}

/** The comments and last commas that `syntax` does not allow. */
function surplusIn(text: string, syntax: DataSyntax): DataFault | undefined {
  const comments: Span[] = [];
  const commas: Span[] = [];
  let comma: Span | undefined;
  const onValue = (): void => (comma = undefined);
  const onEnd = (): void => {
    if (comma) commas.push(comma);
    comma = undefined;
  };
  visit(text, {
    onComment: (offset, length) => void comments.push(spanAt(offset, length)),
    onSeparator: (sign, offset) => void (comma = sign === ',' ? spanAt(offset, 1) : undefined),
    onLiteralValue: onValue,
    onObjectBegin: onValue,
    onArrayBegin: onValue,
    onObjectEnd: onEnd,
    onArrayEnd: onEnd,
  });
  if (syntax === 'json' && comments[0])
    return {
      span: comments[0],
      detail: 'comments are not allowed',
      surplus: { kind: 'comment', spans: comments },
    };
  const detail = 'no comma may follow the last item';
  return commas[0] && { span: commas[0], detail, surplus: { kind: 'comma', spans: commas } };
}

function faultOf(text: string, { error, offset, length }: ParseError): DataFault {
  const start = Math.min(offset, Math.max(0, text.trimEnd().length - 1));
  const detail = PROBLEMS[printParseErrorCode(error)] ?? 'this does not belong here';
  return { span: spanAt(start, Math.min(length || 1, text.length - start)), detail };
}

export function parseJsonTree(text: string, syntax: DataSyntax = 'json'): ParsedData {
  try {
    const errors: ParseError[] = [];
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (errors[0]) return { fault: faultOf(text, errors[0]) };
    return {
      root: tree && convert(tree, getNodeValue(tree), []),
      fault: syntax === 'jsonc' ? undefined : surplusIn(text, syntax),
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return { fault: { span: spanAt(0, 1), detail: 'it is nested too deeply to read' } };
  }
}
