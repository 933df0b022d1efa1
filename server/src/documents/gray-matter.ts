import type matter from 'gray-matter';
import { isRecord } from '../support/collections';

const refuse = (): never => {
  throw new Error('Frontmatter is never run.');
};

/** What gray-matter makes of a file that starts with `head`. Undefined where it throws. */
export function readWithGrayMatter(head: string): Record<string, unknown> | undefined {
  // It evaluates a `---js` block, so it sees no language but these, and gets no engine that could.
  if (!/^---(?:ya?ml|json)?[ \t]*\r?\n/i.test(head)) return undefined;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- few files need it, and it brings a second YAML parser
  const parse = require('gray-matter') as typeof matter;
  try {
    // It takes quadratic time on long runs of blank lines, and caches all that it parses without options.
    const { data } = parse(head.replace(/\s{400,}/g, '\n'), { engines: { javascript: refuse, js: refuse } });
    return isRecord(data) ? data : {};
  } catch {
    return undefined;
  }
}
