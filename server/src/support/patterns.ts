/** One pattern from named parts, ignoring letter case. A part may be a pattern or its source. */
export function pattern(strings: TemplateStringsArray, ...parts: (RegExp | string)[]): RegExp {
  const sources = parts.map((part) => `(?:${typeof part === 'string' ? part : part.source})`);
  return new RegExp(String.raw(strings, ...sources), 'iu');
}

/** Any of the phrases, which commas or line ends separate, as the source of a pattern. */
export const oneOf = (phrases: string): string =>
  phrases
    .trim()
    .split(/,\s+|\n\s*/)
    .join('|');
