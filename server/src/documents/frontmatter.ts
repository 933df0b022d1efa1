import { detached } from '../support/wording';
import { spanAt, type Span } from './text';
import { parseYaml, type ParsedYaml, type YamlEntry } from './yaml';

export const MOST_FRONTMATTER_BYTES = 64 * 1024;

/** Why a block that the author meant as frontmatter is not one. */
export type BlockFault = 'unclosed' | 'language' | 'not-first' | 'opened-twice' | 'too-large';

export interface Block {
  /** The line that opens the block. */
  opening: Span;
  /** The YAML between the two delimiter lines. */
  inner: Span;
  bodyStart: number;
  fault?: BlockFault;
}

export class Frontmatter {
  readonly entries: readonly YamlEntry[];
  readonly faults: ParsedYaml['faults'];
  readonly isSimple: boolean;

  constructor(
    readonly block: Block | undefined,
    parsed: ParsedYaml = { entries: [], faults: [] },
  ) {
    this.entries = parsed.entries;
    this.faults = parsed.faults;
    this.isSimple = parsed.isSimple ?? false;
  }

  /** Whether a key that is not among the entries is really absent, rather than lost to a fault. */
  get isComplete(): boolean {
    const lostKeys = this.faults.some(({ kind, meant }) => kind !== 'duplicate' && meant === undefined);
    return !this.block?.fault && !lostKeys;
  }

  get(key: string): YamlEntry | undefined {
    return this.entries.findLast((entry) => entry.key === key);
  }

  /** The deepest entry on the way to a nested value. */
  at(path: readonly string[]): YamlEntry | undefined {
    let found = this.get(path[0] ?? '');
    for (const key of path.slice(1)) found = found?.children.find((entry) => entry.key === key) ?? found;
    return found;
  }

  /** The trimmed value, if it is text and not blank. */
  text(key: string): string | undefined {
    const value = this.get(key)?.value;
    return (typeof value === 'string' && value.trim()) || undefined;
  }

  /** Takes every spelling that some host reads as a boolean. */
  flag(key: string): boolean | undefined {
    const word = String(this.get(key)?.value).toLowerCase();
    if (['true', 'yes', 'on', '1'].includes(word)) return true;
    return ['false', 'no', 'off', '0'].includes(word) ? false : undefined;
  }
}

const OPENING =
  /^(\s*(?:<!--[^]{0,500}?-->\s*|---[ \t]*\r?\n(?=---\s+[\w-]+:))?)(---([a-z]*)[ \t]*)\r?(?=\n|$)/i;

function findBlock(text: string): Block | undefined {
  const [whole, before = '', line = '', language] = OPENING.exec(text.slice(0, 1000)) ?? [];
  if (whole === undefined) return undefined;
  const opening = spanAt(before.length, line.length);
  const rest = text.slice(whole.length);
  // A rule across the page at the top of a document is not frontmatter.
  const looksLikeKeys = /^\s*(?:#.*\s+){0,5}[\w-]+:/.test(rest.slice(0, 1000));
  if (before && !looksLikeKeys) return undefined;

  const closing = /\n---[ \t]*\r?(?:\n|$)/.exec(rest);
  if (!closing || closing.index > MOST_FRONTMATTER_BYTES) {
    const fault = closing ? 'too-large' : 'unclosed';
    return { opening, inner: spanAt(opening.end, 0), bodyStart: whole.length, fault };
  }
  const inner = { start: whole.length + 1, end: whole.length + closing.index + 1 };
  const afterClosing = text.indexOf('\n', inner.end) + 1;
  const bodyStart = afterClosing || text.length;
  if (language) return { opening, inner, bodyStart, fault: 'language' };
  if (before.trim() === '---') return { opening, inner, bodyStart, fault: 'opened-twice' };
  return { opening, inner, bodyStart, fault: before ? 'not-first' : undefined };
}

export function parseFrontmatter(text: string): Frontmatter {
  const block = findBlock(text);
  const isReadable = block && [undefined, 'not-first', 'opened-twice'].includes(block.fault);
  return new Frontmatter(
    block,
    isReadable ? parseYaml(detached(text.slice(0, block.inner.end)), block.inner) : undefined,
  );
}

/** For a file that is YAML from top to bottom. */
export function parseWholeYaml(text: string): Frontmatter {
  const block: Block = { opening: spanAt(0, 0), inner: spanAt(0, text.length), bodyStart: text.length };
  return text.length > MOST_FRONTMATTER_BYTES
    ? new Frontmatter({ ...block, fault: 'too-large' })
    : new Frontmatter(block, parseYaml(text, block.inner));
}

/** Where the file opens with frontmatter inside a code fence, as it does when pasted from a chat. */
export function fenceAroundFrontmatter(text: string): Span | undefined {
  const [, fence] = /^(\s*`{3,}\w*)[ \t]*\r?\n---[ \t]*\r?\n[\w-]+:/.exec(text.slice(0, 200)) ?? [];
  return fence === undefined ? undefined : spanAt(0, fence.length);
}
