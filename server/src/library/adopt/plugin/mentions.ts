import { spanAt, type Span } from '../../../documents/text';

/** A path in a text that may lead out of a skill's folder. */
export interface PathMention {
  /** What it starts from: the plugin's variable, the skill's, or the place of the file. */
  anchor: 'plugin' | 'skill' | 'file';
  /** Up to the last whole step before any wildcard, with `/`. */
  path: string;
  /** From the variable, if there is one, to the end of `path`. */
  span: Span;
  /** A quotation mark that closes between the variable and the path. */
  closingQuote: string;
}

const STEPS = String.raw`(?:[\p{L}\p{N}_.@+/-]|%20)*`;
const VARIABLE = String.raw`\$(?:\{(?<braced>\w+)\}|(?<bare>\w+))`;
const ROOTED = new RegExp(`${VARIABLE}(?<quote>"?)(?<path>/${STEPS})`, 'gu');
/** After a slash, it counts only where a script's own folder comes before, as in `$(dirname "$0")/../lib`. */
const CLIMB_START = String.raw`(?<=^|[^\w./-]|(?:[)}"'\x60]|\$\w{1,60})/)`;
const CLIMBING = new RegExp(String.raw`${CLIMB_START}(?:\./)?\.\./${STEPS}`, 'gmu');
const WILDCARD = /[*{<$[]/;

export const PLUGIN_VARIABLE = /\b(?:CLAUDE|CODEX|CURSOR)_PLUGIN_ROOT\b/;
export const SKILL_VARIABLE = '${CLAUDE_SKILL_DIR}';

function wholeSteps(written: string, next: string): string {
  const path = WILDCARD.test(next) ? written.slice(0, written.lastIndexOf('/') + 1) : written;
  return path.replace(/(?<=[^./])\.+$/, '').replace(/\/+$/, '');
}

/** A path in quotation marks may hold spaces. */
function quotedAround(text: string, start: number, end: number): string {
  const closer = { '"': '"', "'": "'", '<': '>' }[text.charAt(start - 1)];
  const [rest = ''] = /^ [\p{L}\p{N}_.@+/ -]{1,200}/u.exec(text.slice(end, end + 202)) ?? [];
  return closer !== undefined && text.charAt(end + rest.length) === closer ? rest : '';
}

/** For each mention, its readings: the longer first, where it is unclear whether a space ends it. */
export function pathMentionsIn(text: string): PathMention[][] {
  const readings = (
    start: number,
    lead: string,
    written: string,
    more: Omit<PathMention, 'path' | 'span'>,
  ): PathMention[] => {
    const end = start + lead.length + written.length;
    const spaced = quotedAround(text, start, end);
    return [...(spaced ? [written + spaced] : []), wholeSteps(written, text.charAt(end))].map(
      (path): PathMention => ({
        ...more,
        path: path.replace(/^\//, '').replaceAll('%20', ' '),
        span: spanAt(start, lead.length + path.length),
      }),
    );
  };
  const rooted = [...text.matchAll(ROOTED)].flatMap(({ 0: whole, index, groups = {} }) => {
    const { braced, bare, quote = '', path = '' } = groups;
    const variable = braced ?? bare ?? '';
    if (variable !== 'CLAUDE_SKILL_DIR' && !PLUGIN_VARIABLE.test(variable)) return [];
    const anchor = variable === 'CLAUDE_SKILL_DIR' ? 'skill' : 'plugin';
    return [readings(index, whole.slice(0, -path.length), path, { anchor, closingQuote: quote })];
  });
  const climbing = [...text.matchAll(CLIMBING)]
    .filter(
      ({ index }) =>
        !/(?:_SKILL_DIR|_PLUGIN_ROOT|_PROJECT_DIR)\}?"?\/$/.test(text.slice(Math.max(0, index - 20), index)),
    )
    .map(({ 0: written, index }) => readings(index, '', written, { anchor: 'file', closingQuote: '' }));
  return [...rooted, ...climbing];
}
