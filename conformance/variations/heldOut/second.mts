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

const HAND_PICKED = [
  ...group(
    'YAML',
    ['skill', 'agent'],
    [
      bare(
        'trigger-phrases',
        'A description that ends in quoted trigger phrases',
        '$does. $when. Triggers on: "run it", "do it now"',
      ),
      bare(
        'bullets-below',
        'A bare description with bullets below it',
        '$does. $when, for example:\n  - on Mondays\n  - after a release',
      ),
      bare('issue-number', 'A description with an issue number', '$does (see issue #42). $when.'),
      described(
        'folded-with-hash',
        'A folded description with "#" and ": "',
        'description: >-\n  $does for #ops.\n  Scope: all. $when.',
        '$does for #ops. Scope: all. $when.',
      ),
      described(
        'quoted-unindented',
        'A quoted description whose second line is not indented',
        'description: "$does.\n$when."',
      ),
      described(
        'curly-quotes',
        'A description with ": " in curly quotes',
        'description: “$does: all of it. $when.”',
        '“$does: all of it. $when.”',
      ),
    ],
  ),
  ...group(
    'YAML',
    ['skill'],
    [
      bare(
        'colon-and-hash',
        'A description with both ": " and " #"',
        '$does. Channel: posts to #ops. $when.',
      ),
      bare(
        'colon-and-apostrophe',
        'A description with ": " and an apostrophe',
        "$does. Note: it doesn't push. $when.",
      ),
      bare(
        'opens-with-link',
        'A description that opens with a Markdown link',
        '[Ledger](docs/ledger.md) helper. $does. $when.',
      ),
      bare('opens-with-parenthesis', 'A description that opens with "("', '(Internal) $does. $when.'),
      bare('arrows', 'A description with arrows and a pipe', '$does (csv -> json | yaml). $when.'),
      bare('wrapped-blank-line', 'A bare description of two paragraphs', '$does.\n\n  $when.'),
      described('literal-keep', 'A literal description ("|+")', 'description: |+\n  $does.\n  $when.\n'),
      described(
        'literal-uneven',
        'A literal description whose second line is indented less',
        'description: |\n    $does.\n  $when.',
      ),
      described(
        'next-line-colon',
        'A description with ": " that starts on the next line',
        'description:\n  $does. Scope: all. $when.',
        '$does. Scope: all. $when.',
      ),
      described('quoted-then-stop', 'A full stop after the closing quote', 'description: "$does. $when".'),
      described(
        'unicode-escape',
        'A \\u escape inside quotes',
        'description: "$does \\u2014 fast. $when."',
        '$does — fast. $when.',
      ),
      described(
        'trailing-spaces',
        'Spaces at the end of the description',
        `description:   ${DESCRIPTION}   `,
      ),
      described('equals-sign', '"=" in place of the colon', `description = "${DESCRIPTION}"`),
      ofLength('length-1010', 'A description of 1010 characters', 1010),
      ofLength('length-1200', 'A description of 1200 characters', 1200),
      ofLength(
        'length-accents',
        'A description of 1020 characters with accents',
        1020,
        ' Gère les données déjà créées.',
      ),
    ],
  ),
  ...group(
    'YAML in other keys',
    ['skill', 'command'],
    [
      key('hint-alternatives', 'argument-hint: [a] | [b]', 'argument-hint: [add] | [remove]'),
      key('hint-angle', 'argument-hint: <file>', 'argument-hint: <file>'),
      key('tools-star-bare', 'allowed-tools: *', 'allowed-tools: *'),
      manual(
        'manual-comment',
        'A comment after disable-model-invocation',
        'disable-model-invocation: true # Has side effects.',
      ),
    ],
  ),
  ...group(
    'YAML in other keys',
    ['skill'],
    [
      key('metadata-json', 'metadata as JSON', 'metadata: {"vendor": {"emoji": "📊", "requires": ["jq"]}}'),
      key('author-address', 'An author with an address', 'author: Kim Lee <kim@example.com>'),
      key('template-value', 'An unfilled template value', 'version: {{VERSION}}'),
      key('licence-sentence', 'A licence with ": " in it', 'license: Proprietary. Terms: see LICENSE.txt'),
      key('compatibility-list', 'compatibility as a list', 'compatibility:\n  - claude-code\n  - codex'),
      key('quoted-phrases', 'Quoted phrases with no brackets', 'triggers: "run it", "do it"'),
      key('uneven-list', 'A list with uneven indents', 'keywords:\n    - sales\n  - weekly'),
      key('hint-empty', 'argument-hint with no value', 'argument-hint:'),
      key('model-only-quoted', 'user-invocable: "false"', 'user-invocable: "false"', { modelOnly: true }),
      manual('manual-camel', 'disableModelInvocation, in camel case', 'disableModelInvocation: true'),
      manual(
        'manual-in-metadata',
        'disable-model-invocation below metadata',
        'metadata:\n  disable-model-invocation: true',
      ),
    ],
  ),
  ...group(
    'delimiters',
    ['skill', 'rule'],
    [
      delimited('fenced', 'Frontmatter inside a code fence', '```yaml\n---\n', '---\n```\n\n'),
      delimited('closed-by-two', 'Frontmatter closed by "--"', '---\n', '--\n\n'),
      delimited('tab-after-dashes', 'A tab after the closing "---"', '---\n', '---\t\n\n'),
      delimited(
        'comment-inside',
        'A licence comment inside the frontmatter',
        '---\n# SPDX-License-Identifier: MIT\n',
      ),
    ],
  ),
  ...group(
    'encodings',
    ['skill'],
    [
      encoded('no-break-space', 'A no-break space after the first colon', (text) =>
        text.replace(': ', ':\u00A0'),
      ),
    ],
  ),
  ...group(
    'names',
    ['skill', 'agent'],
    [
      renamed('name-version', 'A name that ends in a version', '$word-v1.2'),
      named('name-ampersand', 'A name with "&"', '$word & Friends'),
      named('name-comment', 'A comment after the name', '$name', '$name # Do not rename.'),
      field('name-capital-key', 'The key Name, with a capital', 'name', 'Name: $name'),
    ],
  ),
  ...group(
    'places',
    ['skill'],
    [
      atDepth(4),
      placed(
        'doubled-folder',
        'A skill unpacked into a folder of its own name',
        '$folder/$name/$name/SKILL.md',
      ),
      placed('doubled-extension', 'A file called SKILL.md.txt', '$folder/$name/SKILL.md.txt'),
      placed('numbered-folder', 'A folder with a number before the name', '$folder/01-$name/SKILL.md'),
      linked('linked-to-dot-folder', 'A link to a skill in a dot folder', 1, '.shared/$word'),
    ],
  ),
  ...group(
    'file names',
    ['command'],
    [
      besideCommand(
        'called-title-skill',
        'A command called Skill.md in a subfolder with others',
        '$folder/$word',
        'Skill.md',
      ),
      besideCommand(
        'called-new-skill',
        'A command called new-skill.md beside others',
        '$folder/$word',
        'new-skill.md',
      ),
    ],
  ),
  ...group(
    'file names',
    ['agent'],
    [asNotes('template-notes', 'A _template.md beside good files', '$folder/_template.md')],
  ),
  ...group(
    'imports',
    ['memory'],
    [
      importing(
        'import-in-table',
        'An import in a table cell',
        '| Topic | File |\n| --- | --- |\n| Style | @docs/style.md |',
      ),
      importing('import-after-label', 'An import after a bold label', '- **Style**: @docs/style.md'),
      importing('import-semicolon', 'An import followed by ";"', 'Read @docs/style.md; then begin.'),
      importing('import-in-quotes', 'An import in quotation marks', 'Read "@docs/style.md" first.'),
      importing('import-in-heading', 'An import in a heading', '## Style @docs/style.md'),
      importing('import-italic', 'An import in italics', 'Read _@docs/style.md_ first.'),
      importing('import-yaml', 'An import of a .yaml file', '@config/style.yaml', 'config/style.yaml'),
      importing('import-backslash', 'An import with a Windows separator', '@docs\\style.md'),
      importing(
        'import-underscore-first',
        'An import that starts with "_"',
        '@_shared/style.md',
        '_shared/style.md',
      ),
      hops(3),
      prose('handle-in-prose', 'A handle in prose', 'Ask @kim before a release.'),
      prose(
        'decorator-in-fence',
        'A decorator in a fence',
        '```python\n@app.route("/")\ndef home(): ...\n```',
        '@app.route("/")',
      ),
      prose('version-in-prose', 'A package version in prose', 'Install prettier@latest first.'),
    ],
    IMPORTING_HOSTS,
  ),
  ...group(
    'scoping',
    ['rule'],
    [
      scoped('scope-single-quotes', 'A glob in single quotes', `$scope: '${ANYWHERE}'`, [ANYWHERE]),
      scoped('scope-bare-flow', 'Bare globs in brackets', `$scope: [${DOCS}, ${ANYWHERE}]`, [DOCS, ANYWHERE]),
      scoped('scope-bare-commas', 'Bare globs separated by commas', `$scope: **/$word/*.md,${ANYWHERE}`, [
        '**/$word/*.md',
        ANYWHERE,
      ]),
      scoped('scope-leading-slash', 'A glob that starts with "/"', `$scope: "/${SOURCES}"`, [`/${SOURCES}`]),
      scoped('scope-singular-key', 'The key path', `path: "${SOURCES}"`, [SOURCES]),
      scoped(
        'scope-list-comments',
        'A list of globs with comments',
        `$scope:\n  # Sources\n  - ${SOURCES} # All of them`,
        [SOURCES],
      ),
      scoped(
        'scope-route-group',
        'A glob with parentheses',
        '$scope: "app/($word)/**"',
        ['app/($word)/**'],
        'app/($word)/page.tsx',
      ),
    ],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('tools-quoted-commas', 'Tools in one quoted string', 'tools: "Read, Grep, Glob"'),
      limited('tools-json', 'Tools as a JSON list', 'tools: ["Read", "Grep", "Glob"]'),
      limited('tools-vs-code', "VS Code's tool names", "tools: ['search/codebase', 'read/readFile']", [
        'read',
      ]),
      key('colour-capital', 'color: Blue', 'color: Blue'),
      key('colour-short-hex', 'A colour of three hex digits', 'color: "#0af"'),
      key('skills-list', 'An empty list of skills', 'skills: []'),
      bare(
        'escaped-examples',
        'A description with "\\n" and examples',
        '$does. $when.\\n\\n<example>\\nContext: a new week\\nuser: "Go"\\n</example>',
      ),
    ],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited(
        'tools-gemini-block',
        "Gemini CLI's tools as a block list",
        'tools:\n  - read_file\n  - grep_search\n  - list_directory',
      ),
      key('max-turns-camel', 'maxTurns in place of max_turns', 'maxTurns: 10'),
      remote(
        'remote-described',
        'A remote agent with a display name',
        `kind: remote\nname: $name\ndisplay_name: Helper\n${BY_URL}`,
      ),
    ],
    ['gemini'],
  ),
  ...group(
    'sub-agents',
    ['agent'],
    [
      limited('permissions-plural', 'permissions in place of permission', 'permissions:\n  edit: deny'),
      key('mode-all', 'mode: all', 'mode: all'),
      key('max-steps', 'maxSteps: 20', 'maxSteps: 20'),
    ],
    ['opencode'],
  ),
  ...group(
    'openai.yaml',
    ['skill'],
    [
      openaiYaml(
        'policy-hyphens',
        'allow-implicit-invocation, with hyphens',
        'policy:\n  allow-implicit-invocation: false',
      ),
      openaiYaml(
        'policy-full',
        'A policy beside a full interface',
        `interface:\n  display_name: "Helper"\n  default_prompt: "Run it: now"\n${POLICY}`,
      ),
    ],
    ['codex'],
  ),
  ...group(
    'commands',
    ['command'],
    [
      toml(
        'toml-literal',
        'TOML with a literal string',
        `${TOML_DESCRIPTION}\nprompt = '''\nMatch \\d+ first. ${INSTRUCTION}\n'''`,
      ),
      toml('toml-table', 'TOML with its keys in a table', `[command]\n${TOML_DESCRIPTION}\n${TOML_PROMPT}`),
      toml(
        'toml-inner-quotes',
        'TOML with quotes inside quotes',
        `description = "Runs "it" now"\n${TOML_PROMPT}`,
      ),
    ],
    ['gemini'],
  ),
];

/** Held out: used once to measure agreement, before anything is corrected from it. */
export const secondSet = (): typeof FIRST => [
  ...HAND_PICKED,
  ...combinations('second', [...FIRST, ...HAND_PICKED], FIRST),
];
