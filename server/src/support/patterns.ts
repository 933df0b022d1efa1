type PatternTag = (strings: TemplateStringsArray, ...parts: (RegExp | string)[]) => RegExp;

/** One pattern from named parts. A part may be a pattern or its source; only `flags` count, not its own. */
export function patternWith(flags: string): PatternTag {
  return (strings, ...parts) => {
    const sources = parts.map((part) => `(?:${typeof part === 'string' ? part : part.source})`);
    return new RegExp(String.raw(strings, ...sources), flags);
  };
}

/** One pattern from named parts, ignoring letter case. */
export const pattern = patternWith('iu');

/** Any of the phrases, which commas or line ends separate, as the source of a pattern. */
export const oneOf = (phrases: string): string =>
  phrases
    .trim()
    .split(/,\s+|\n\s*/)
    .join('|');
