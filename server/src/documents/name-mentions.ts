import { patternWith } from '../support/patterns';
import type { Document } from './document';
import { spanAt, touches, type Span } from './text';

/** A word that may be the name of a skill, command or sub-agent. */
export interface NameMention {
  name: string;
  span: Span;
  /** The `plugin` in `plugin:name`. */
  qualifier?: string;
  /** What the text calls it. */
  label?: 'skill' | 'agent';
  /** `slash`: `/name` or `$name`. `marked`: in code, bold or quotes. `hand-off`: "use name" in a description. */
  form: 'slash' | 'marked' | 'hand-off' | 'bare';
}

const WORD_START = /(?<![\p{L}\p{N}_.@\\:-])/u;
const QUALIFIER = /([a-z][\w-]{0,63}):(?=[a-z])/;
const NAME = /([\p{L}\p{N}][\p{L}\p{N}_-]{0,63})/u;
const WORD_END = /(?![\p{L}\p{N}_/\\-]|[.:][\p{L}\p{N}])/u;
const wordPattern = (): RegExp => patternWith('gu')`${WORD_START}${QUALIFIER}?${NAME}${WORD_END}`;
const LABEL_AFTER = /^[`*"']{0,3} (skill|(?:sub-?)?agent)\b(?![-/.]\w)/i;
const LABEL_BEFORE =
  /(?:\b(skill|(?:sub-?)?agent):? [`*"']{1,3}|\b(Skill)\((?:skill[=:] ?)?["']?|\b(subagent)_type["']?[=:] ?["']?)$/i;
const HAND_OFF = /(?:\b(?:use|see|prefer|try|invoke|to|that's|that is) |→ ?|-> ?)(?:the )?$/i;

const labelOf = (word: string): NameMention['label'] => (/skill/i.test(word) ? 'skill' : 'agent');

function mentionAt(document: Document, match: RegExpExecArray): NameMention | undefined {
  const { text } = document;
  const { 0: whole, 1: qualifier, 2: name = '', index } = match;
  const end = index + whole.length;
  const before = text.slice(Math.max(0, index - 24), index);
  const after = text.slice(end, end + 20);
  const found = { name, qualifier, span: spanAt(end - name.length, name.length) };
  if (/[/$]$/.test(before)) {
    // After a verb of HTTP it is a route, and in shell code `$name` is a variable.
    const isCall =
      /(?:^|[\s("'`*“])[/$]$/.test(before) &&
      !/\b(?:GET|POST|PUT|PATCH|DELETE|cd|to|at|under|route|path|endpoint) \W{1,2}$/.test(before) &&
      !/^\W{0,2} (?:route|endpoint|path|prefix|folder|directory|page)/.test(after);
    return isCall && !(before.endsWith('$') && document.kindAt(index) === 'code')
      ? { ...found, form: 'slash' }
      : undefined;
  }
  const word = LABEL_AFTER.exec(after)?.[1] ?? LABEL_BEFORE.exec(before)?.slice(1).join('');
  const label = word ? labelOf(word) : undefined;
  if (/[`*"']$/.test(before) && after[0] === before.at(-1)) return { ...found, label, form: 'marked' };
  const description = document.frontmatter.get('description')?.span;
  const isHandOff =
    description &&
    touches(description, index) &&
    HAND_OFF.test(before) &&
    (name.includes('-') || /^ instead\b/.test(after));
  return { ...found, label, form: isHandOff ? 'hand-off' : 'bare' };
}

/** Where the names that are `wanted` stand as words of their own. */
export function mentionsOfNames(
  document: Document,
  isWanted: (name: string) => boolean,
  within: Span = spanAt(0, document.text.length),
): NameMention[] {
  const mentions: NameMention[] = [];
  const words = wordPattern();
  words.lastIndex = within.start;
  for (
    let match = words.exec(document.text);
    match && match.index < within.end;
    match = words.exec(document.text)
  ) {
    const mention = isWanted(match[2] ?? '') ? mentionAt(document, match) : undefined;
    if (mention) mentions.push(mention);
  }
  return mentions;
}
