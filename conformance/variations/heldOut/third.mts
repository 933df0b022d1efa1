import { DESCRIPTION, INSTRUCTION } from '../draft.mts';
import { FIRST } from '../first.mts';
import {
  bare,
  delimited,
  described,
  encoded,
  field,
  group,
  importing,
  key,
  manual,
  named,
  ofLength,
  placed,
  prose,
  renamed,
  scoped,
} from '../slip.mts';
import { BY_URL, limited, remote } from '../slips/agents.mts';
import { asNotes, atDepth, besideCommand, linked } from '../slips/files.mts';
import { openaiYaml, POLICY, toml, TOML_DESCRIPTION, TOML_PROMPT } from '../slips/hostFiles.mts';
import { hops, IMPORTING_HOSTS } from '../slips/memory.mts';
import { ANYWHERE, DOCS, SOURCES } from '../slips/rules.mts';
import { combinations } from './combine.mts';
import { secondSet } from './second.mts';

const HAND_PICKED = [
  ...group(
    'YAML',
    ['skill', 'agent'],
    [
      bare('opens-with-label', 'A description that opens with a label', 'IMPORTANT: $does. $when.'),
      bare(
        'numbered-cases',
        'A description with numbered cases after a colon',
        '$does. $when: (1) at noon, (2) on "go".',
      ),
      bare('hex-colour', 'A description with a hex colour', '$does in brand blue #1a73e8. $when.'),
      bare(
        'wrapped-three-lines',
        'A wrapped description with a URL on its third line',
        '$does.\n  $when.\n  See https://example.com/guide for more.',
      ),
      described(
        'literal-bullets',
        'A literal description with bullets',
        'description: |-\n  $does. $when:\n  - at noon\n  - on request',
        '$does. $when: - at noon - on request',
      ),
      described(
        'mismatched-quotes',
        'A description between two kinds of quote',
        `description: "${DESCRIPTION}'`,
      ),
    ],
  ),
  ...group(
    'YAML',
    ['skill'],
    [
      bare(
        'colon-and-backslash',
        'A description with ": " and a Windows path',
        '$does. Folder: C:\\Users\\data. $when.',
      ),
      bare(
        'colon-in-code',
        'A description with ": " in a code span',
        '$does when `draft: true` is set. $when.',
      ),
      bare('opens-with-emoji', 'A description that opens with an emoji', '📊 $does. $when.'),
      bare('opens-with-angle', 'A description that opens with "<"', '<beta> $does. $when.'),
      bare(
        'opens-with-single-quote',
        'A description that opens with a word in single quotes',
        "'Ledger' helper. $does. $when.",
      ),
      bare(
        'wrapped-hash-line',
        'A wrapped description whose second line opens with "#"',
        '$does for the\n  #ops channel. $when.',
      ),
      bare(
        'wrapped-dash-line',
        'A wrapped description whose second line opens with "- "',
        '$does\n  - quickly. $when.',
      ),
      described('folded-tab', 'A folded description indented by tabs', 'description: >\n\t$does.\n\t$when.'),
      described('folded-comment', 'A comment after ">"', 'description: > # Keep short.\n  $does.\n  $when.'),
      described(
        'next-line-quoted',
        'A quoted description on the next line',
        'description:\n  "$does: all of it.\n  $when."',
        '$does: all of it. $when.',
      ),
      described(
        'escaped-apostrophe',
        'A backslash before an apostrophe in single quotes',
        "description: '$does. It\\'s fast. $when.'",
        "$does. It's fast. $when.",
      ),
      described(
        'regex-in-quotes',
        'A regular expression in double quotes',
        'description: "$does for *\\.csv files. $when."',
        '$does for *\\.csv files. $when.',
      ),
      described('in-brackets', 'A whole description in square brackets', `description: [${DESCRIPTION}]`),
      described('short-key', 'The key desc', `desc: ${DESCRIPTION}`),
      ofLength('length-980', 'A description of 980 characters', 980, ' Handles <csv> & "json".'),
      ofLength('length-1060', 'A description of 1060 characters', 1060),
      ofLength('length-1700', 'A description of 1700 characters', 1700),
    ],
  ),
  ...group(
    'YAML in other keys',
    ['skill', 'command'],
    [
      key('hint-then-text', 'argument-hint: [a] text', 'argument-hint: [branch] optional'),
      key('hint-flag', 'argument-hint: --flag <x>', 'argument-hint: --since <date>'),
      key(
        'tools-colon-space',
        'allowed-tools with ": " in a pattern',
        'allowed-tools: Bash(git add: *), Read',
      ),
      manual('manual-upper', 'disable-model-invocation: TRUE', 'disable-model-invocation: TRUE'),
    ],
  ),
  ...group(
    'YAML in other keys',
    ['skill'],
    [
      key(
        'list-of-maps',
        'A list of maps',
        'inputs:\n  - name: month\n    description: Which month\n    required: true',
      ),
      key(
        'metadata-description',
        'A second description below metadata',
        'metadata:\n  name: Helper\n  description: An internal note',
      ),
      key('metadata-unindented', 'Keys of metadata that are not indented', 'metadata:\nauthor: Kim'),
      key('packages-list', 'Scoped packages as list items', 'requires:\n  - @acme/cli\n  - jq'),
      key('version-range', 'A value that opens with ">="', 'compatibility: >=18'),
      key('licence-number', 'A licence that is a number', 'license: 2.0'),
      key('slash-comment', 'A "//" comment among the keys', '// Reviewed in March'),
      key('hint-number', 'argument-hint as a number', 'argument-hint: 123'),
      key('user-invocable-true', 'user-invocable: true', 'user-invocable: true'),
      key('when-to-use-colon', 'when_to_use with ": "', 'when_to_use: Two cases: audits and reviews.', {
        whenToUse: 'Two cases: audits and reviews.',
      }),
      manual('manual-empty', 'disable-model-invocation with no value', 'disable-model-invocation:', false),
    ],
  ),
  ...group(
    'delimiters',
    ['skill', 'rule'],
    [
      delimited('language-after-dashes', 'Frontmatter opened by "---yaml"', '---yaml\n'),
      delimited('long-dash', 'Frontmatter closed by a long dash', '---\n', '—\n\n'),
      delimited('opened-twice', 'Two opening "---" lines', '---\n---\n'),
      delimited('closed-twice', 'Two closing "---" lines', '---\n', '---\n---\n\n'),
    ],
  ),
  ...group(
    'encodings',
    ['skill'],
    [
      encoded('trailing-spaces-everywhere', 'Two spaces at the end of every line', (text) =>
        text.replaceAll('\n', '  \n'),
      ),
    ],
  ),
  ...group(
    'names',
    ['skill', 'agent'],
    [
      renamed('name-camel', 'A name in camel case', '$wordHelper'),
      named('name-parentheses', 'A name with parentheses', '$word (beta)'),
      renamed('name-plus', 'A name with "+"', 'c++-$word'),
      field('title-for-name', 'title in place of name', 'name', 'title: $name', { name: undefined }),
    ],
  ),
  ...group(
    'places',
    ['skill'],
    [
      atDepth(5),
      placed('plural-file', 'A file called SKILLS.md', '$folder/$name/SKILLS.md'),
      placed('spaced-folder', 'A folder with spaces in its name', '$folder/My $word skill/SKILL.md'),
      placed('cloned-pack', 'A pack cloned into skills/', '$folder/$word-pack/skills/$name/SKILL.md'),
      linked('linked-to-vendor', 'A link to a skill in node_modules', 1, 'node_modules/$word/skills'),
    ],
  ),
  ...group(
    'file names',
    ['command'],
    [
      besideCommand(
        'called-deep-skill',
        'A command called skill.md two folders down',
        '$folder/$word/new',
        'skill.md',
      ),
      besideCommand('called-index', 'A command called index.md beside others', '$folder/$word', 'index.md'),
    ],
  ),
  ...group(
    'file names',
    ['agent'],
    [asNotes('index-notes', 'An INDEX.md beside good files', '$folder/INDEX.md')],
  ),
  ...group(
    'imports',
    ['memory'],
    [
      importing('import-in-quote-block', 'An import in a block quote', '> Read @docs/style.md first.'),
      importing(
        'import-numbered',
        'An import in a numbered list, before a dash',
        '1. @docs/style.md - the house style',
      ),
      importing('import-exclamation', 'An import followed by "!"', 'Always read @docs/style.md!'),
      importing('import-tight-label', 'An import straight after a colon', 'Style:@docs/style.md'),
      importing(
        'import-as-link',
        'An import as the text of a link',
        'Read [@docs/style.md](docs/style.md) first.',
      ),
      importing('import-nested-list', 'An import in a nested list', '- Guides\n    - @docs/style.md'),
      importing('import-source', 'An import of a .ts file', 'Types are in @src/types.ts', 'src/types.ts'),
      importing('import-accent', 'An import with an accent in its name', '@docs/règles.md', 'docs/règles.md'),
      importing(
        'import-after-code',
        'An import between two code spans',
        'Run `lint`, read @docs/style.md and run `test`.',
      ),
      hops(2),
      prose('alias-in-prose', 'A path alias in prose', 'Import from @/components only.'),
      prose('package-in-code-span', 'A scoped package in a code span', 'Run `npm i @acme/cli` first.'),
      prose(
        'annotation-in-tilde-fence',
        'An annotation in a "~~~" fence',
        '~~~java\n@Override\nvoid run() {}\n~~~',
        '@Override void run()',
      ),
    ],
    IMPORTING_HOSTS,
  ),
  ...group(
    'scoping',
    ['rule'],
    [
      scoped(
        'scope-unindented-list',
        'A list of globs that is not indented',
        `$scope:\n- '${DOCS}'\n- '${ANYWHERE}'`,
        [DOCS, ANYWHERE],
      ),
      scoped('scope-mixed-list', 'A list with one bare "*" item', `$scope:\n  - ${DOCS}\n  - ${ANYWHERE}`, [
        DOCS,
        ANYWHERE,
      ]),
      scoped('scope-brace-first', 'A bare glob that opens with "{"', '$scope: {lib,src}/$word/**/*.ts', [
        '{lib,src}/$word/**/*.ts',
      ]),
      scoped('scope-capital-key', 'The key Paths, with a capital', `Paths: "${SOURCES}"`, [SOURCES]),
      scoped('scope-whole-folder', 'A glob that ends in "/**"', '$scope: src/$word/**', ['src/$word/**']),
      scoped('scope-one-file', 'One file in place of a glob', '$scope: "src/$word/api/index.ts"', [
        'src/$word/api/index.ts',
      ]),
      scoped(
        'scope-route-parameter',
        'A glob with a folder in brackets',
        '$scope: "app/$word/[id]/*.tsx"',
        ['app/$word/[id]/*.tsx'],
        'app/$word/[id]/page.tsx',
      ),
    ],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('tools-bare-flow', 'Tools in brackets with no quotes', 'tools: [Read, Grep, WebFetch]'),
      limited('tools-trailing-comma', 'Tools with a comma at the end', 'tools: Read, Grep,'),
      limited('tools-lower-commas', 'Tools in lower case, separated by commas', 'tools: read, grep, glob'),
      key('tools-all', 'tools: all', 'tools: all', { tools: ['read'] }),
      key('colour-unknown', 'color: teal', 'color: teal'),
      key('category', 'A category and tags', 'category: quality\ntags: [review]'),
      described(
        'literal-examples',
        'A literal description with examples',
        'description: |\n  $does. $when.\n\n  <example>\n  user: "Go"\n  </example>',
        '$does. $when. <example> user: "Go" </example>',
      ),
    ],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited(
        'tools-gemini-old-name',
        "An older name among Gemini CLI's tools",
        'tools: [read_file, search_file_content]',
        ['read'],
      ),
      key('timeout-text', 'timeout_mins with a unit', 'timeout_mins: 5m'),
      remote('remote-capital-kind', 'kind: Remote', `kind: Remote\nname: $name\n${BY_URL}`),
    ],
    ['gemini'],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('permission-unknown-action', 'A permission set to never', 'permission:\n  edit: never'),
      key('top-p', 'top_p: 0.9', 'top_p: 0.9'),
      key('hidden', 'hidden: false', 'hidden: false'),
    ],
    ['opencode'],
  ),
  ...group(
    'openai.yaml',
    ['skill'],
    [
      openaiYaml('policy-tab', 'A policy indented by a tab', 'policy:\n\tallow_implicit_invocation: false'),
      openaiYaml('policy-unknown-key', 'A policy beside an unknown key', `version: 1\n${POLICY}`),
    ],
    ['codex'],
  ),
  ...group(
    'commands',
    ['command'],
    [
      toml(
        'toml-comments',
        'TOML with comments and one-line strings',
        `# Typed by hand.\nprompt = "${INSTRUCTION}" # Short.\n${TOML_DESCRIPTION}`,
      ),
      toml('toml-colons', 'TOML written with colons', `description: "$does"\nprompt: "${INSTRUCTION}"`),
      toml(
        'toml-key-twice',
        'TOML with a key twice',
        `${TOML_DESCRIPTION}\n${TOML_DESCRIPTION}\n${TOML_PROMPT}`,
      ),
    ],
    ['gemini'],
  ),
];

/** Held out like the second set, for one more measure after the corrections from that one. */
export const thirdSet = (): typeof FIRST => [
  ...HAND_PICKED,
  ...combinations('third', [...FIRST, ...HAND_PICKED], [...FIRST, ...secondSet()]),
];
