import { both, group, importing, prose, type Slip } from '../slip.mts';
import type { AgentId } from '../types.mts';
import { crlf } from './files.mts';

export const IMPORTING_HOSTS: AgentId[] = ['claude-code', 'gemini', 'copilot-cli'];

export function hops(count: number): Slip {
  const steps = Array.from({ length: count - 1 }, (_, index) => [
    `$herestep-${index + 1}.md`,
    `Read on.\n\n@step-${index + 2}.md\n`,
  ]);
  return importing(
    `hops-${count}`,
    `An import ${count} hops away`,
    '@step-1.md',
    `step-${count}.md`,
    Object.fromEntries(steps),
  );
}

const alone = importing('import', 'An import on its own line', '@docs/style.md');

export const MEMORY_SLIPS = [
  ...group(
    'imports',
    ['memory'],
    [alone, prose('tag-in-prose', '"@param" in prose', 'Give every function a @param tag.')],
  ),
  ...group(
    'imports',
    ['memory'],
    [
      both('import-crlf', 'An import under CRLF', alone, crlf),
      importing('import-in-sentence', 'An import inside a sentence', 'Follow @docs/style.md at all times.'),
      importing('import-dot-slash', 'An import that starts with "./", in a list', '- @./docs/style.md'),
      importing('import-dot-folder', 'An import from a dot folder', '@.notes/style.md', '.notes/style.md'),
      importing('import-full-stop', 'An import followed by "."', 'Follow @docs/style.md.'),
      importing('import-comma', 'An import followed by ","', 'Follow @docs/style.md, always.'),
      importing('import-colon', 'An import followed by ":"', 'From @docs/style.md: all of it.'),
      importing(
        'import-parentheses',
        'An import in parentheses',
        'Follow the guide (@docs/style.md) closely.',
      ),
      importing(
        'import-closing-parenthesis',
        'An import followed by ")"',
        'Follow the guide (see @docs/style.md) closely.',
      ),
      importing('import-brackets', 'An import in square brackets', 'Follow [@docs/style.md] closely.'),
      importing('import-bold', 'An import in bold', 'Follow **@docs/style.md** closely.'),
      importing('import-anchor', 'An import with "#anchor"', '@docs/style.md#conventions'),
      importing(
        'import-escaped-space',
        'An import with an escaped space',
        '@docs/my\\ style.md',
        'docs/my style.md',
      ),
      importing('import-space', 'An import with a bare space', '@docs/my style.md', 'docs/my style.md'),
      ...['mdc', 'mdx', 'txt', 'json'].map((type) =>
        importing(
          `import-${type}`,
          `An import of a .${type} file`,
          `@docs/style.${type}`,
          `docs/style.${type}`,
        ),
      ),
      importing(
        'import-no-extension',
        'An import of a file with no extension',
        '@CONTRIBUTING',
        'CONTRIBUTING',
      ),
      importing('import-wrong-case', 'An import in the wrong case', '@docs/Style.md'),
      importing('import-digit-first', 'An import that starts with a digit', '@01-style.md', '01-style.md'),
      importing('import-cycle', 'Two files that import each other', '@a.md', 'b.md', {
        '$herea.md': 'First.\n\n@b.md\n',
        '$hereb.md': 'Use $other tickets.\n\n@a.md\n',
      }),
      importing(
        'import-relative',
        'An import relative to an imported file',
        '@docs/index.md',
        'docs/style.md',
        { '$heredocs/index.md': '@style.md\n' },
      ),
      ...[4, 5, 6].map(hops),
      prose('path-in-code-span', '"@path" in a code span', 'Write `@docs/style.md` to import it.'),
      prose('path-in-fence', '"@path" in a fence', '```\n@docs/style.md\n```', '@docs/style.md'),
      prose(
        'path-in-comment',
        '"@path" in an HTML comment',
        'Keep it short.\n\n<!-- @docs/style.md -->',
        'Keep it short.',
      ),
      prose('email', 'An e-mail address in prose', 'Write to kim@example.com for access.'),
      prose('package-in-prose', 'A scoped package name in prose', 'Keep @types/node up to date.'),
    ],
    IMPORTING_HOSTS,
  ),
];
