import { DESCRIPTION } from '../draft.mts';
import {
  bare,
  both,
  described,
  field,
  goodFile,
  group,
  key,
  manual,
  named,
  ofLength,
  placed,
  renamed,
  slip,
} from '../slip.mts';
import { bom, crlf } from './files.mts';

const colon = bare('colon', 'A description with ": " in it', '$does. Triggers: totals, trends. $when.');
const colonFirst = bare(
  'wrapped-colon-first',
  'A wrapped description with ": " on its first line',
  '$does. Triggers: totals\n  and trends. $when.',
);
const colonSecond = bare(
  'wrapped-colon-second',
  'A wrapped description with ": " on its second line',
  '$does.\n  Triggers: totals and trends. $when.',
);
const folded = described('folded', 'A folded description (">")', 'description: >\n  $does.\n  $when.');
const tabIndent = bare('tab-indent', 'A wrapped description indented by a tab', '$does.\n\t$when.');
const twoHints = key('two-hints', 'argument-hint: [a] [b]', 'argument-hint: [month] [region]');
const manualOnly = manual('manual', 'disable-model-invocation: true', 'disable-model-invocation: true');
const noName = field('no-name', 'No name', 'name', '', { name: undefined });
const noDescription = field('no-description', 'No description', 'description', '', {
  description: undefined,
});

export const reversed = slip('reversed', 'The keys in reverse order', 'order', (draft) => {
  draft.fields = Object.fromEntries(Object.entries(draft.fields).reverse());
});

export const YAML_SLIPS = [
  ...group(
    'YAML',
    ['skill', 'command', 'agent'],
    [
      colon,
      colonFirst,
      colonSecond,
      folded,
      tabIndent,
      noDescription,
      both('colon-crlf', 'A description with ": " in it, under CRLF', colon, crlf),
      bare('wrapped', 'A wrapped description', '$does.\n  $when.'),
      bare('hash', 'A description with " #" in it', '$does for channel #ops. $when.'),
      bare('opens-with-bracket', 'A description that opens with "[x]"', '[Beta] $does. $when.'),
      bare('text-after-quotes', 'A description that opens with a quoted word', '"Quick" mode. $does. $when.'),
      described(
        'double-quoted',
        'A description in double quotes, with ": "',
        'description: "$does: all of it. $when."',
        '$does: all of it. $when.',
      ),
      described(
        'literal',
        'A literal description ("|") with ": "',
        'description: |\n  $does.\n  Note: slow. $when.',
        '$does. Note: slow. $when.',
      ),
      described(
        'description-twice',
        'The key description twice',
        `description: Does $word work.\ndescription: ${DESCRIPTION}`,
      ),
      described(
        'description-list',
        'A description written as a list',
        'description:\n  - $does.\n  - $when.',
      ),
    ],
  ),
  ...group(
    'YAML',
    ['skill'],
    [
      reversed,
      bare(
        'opens-with-backtick',
        'A description that opens with a backtick',
        '`make all` helper. $does. $when.',
      ),
      bare('opens-with-star', 'A description that opens with "**"', '**Required** step. $does. $when.'),
      bare('opens-with-at', 'A description that opens with "@"', '@team helper. $does. $when.'),
      bare('opens-with-brace', 'A description that opens with "{x}"', '{Draft} $does. $when.'),
      bare('opens-with-ampersand', 'A description that opens with "&"', '&more helper. $does. $when.'),
      bare('opens-with-bang', 'A description that opens with "!"', '!Important $does. $when.'),
      bare('opens-with-percent', 'A description that opens with "%"', '%age helper. $does. $when.'),
      bare('opens-with-dash', 'A description that opens with "- "', '- $does. $when.'),
      bare('opens-with-hash', 'A description that opens with "#"', '#1 helper. $does. $when.'),
      bare('ends-with-colon', 'A description that ends with ":"', '$does. $when, as follows:'),
      bare('unindented', 'A description whose second line is not indented', '$does.\n$when.'),
      bare('dashes-inside', 'A description with "---" in it', '$does --- quickly. $when.'),
      bare('url', 'A description with a URL in it', '$does, as in https://example.com/a#b. $when.'),
      bare('tight-marks', 'A description with "C#" and "9:30" in it', '$does in C# at 9:30. $when.'),
      bare('inner-quotes', 'A bare description with quotes inside', '$does. $when, or says "it\'s time".'),
      bare('inner-brackets', 'A bare description with brackets inside', '$does from [a, b] or {c}. $when.'),
      bare('angle-brackets', 'A description with "<x>" in it', '$does for <region> & more. $when.'),
      bare('cjk', 'A description with Japanese and an emoji', '$does. 報告書：毎週 🚀 $when.'),
      described(
        'next-line',
        'A description that starts on the next line',
        'description:\n  $does.\n  $when.',
      ),
      described(
        'folded-strip',
        'A folded description (">-") with a blank line',
        'description: >-\n  $does.\n\n  $when.',
      ),
      described('folded-same-line', 'Text on the line of ">"', `description: > ${DESCRIPTION}`),
      described(
        'literal-unindented',
        'A literal description that is not indented',
        'description: |\n$does.\n$when.',
      ),
      described(
        'single-quoted',
        'A description in single quotes',
        "description: '$does. It''s fast. $when.'",
        "$does. It's fast. $when.",
      ),
      described('quoted-wrapped', 'A quoted description over two lines', 'description: "$does.\n  $when."'),
      described(
        'escaped-quotes',
        'Escaped quotes inside quotes',
        'description: "$does. $when, or says \\"go\\"."',
        '$does. $when, or says "go".',
      ),
      described(
        'nested-quotes',
        'Double quotes inside double quotes',
        'description: "$does. $when, or says "go""',
        '$does. $when, or says "go"',
      ),
      described(
        'apostrophe',
        'An apostrophe inside single quotes',
        "description: '$does. It's fast. $when.'",
        "$does. It's fast. $when.",
      ),
      described(
        'bad-escape',
        'A bad backslash escape inside quotes',
        'description: "$does from C:\\data. $when."',
        '$does from C:\\data. $when.',
      ),
      described('unclosed-quote', 'A quote that is never closed', `description: "${DESCRIPTION}`),
      described('tab-after-colon', 'A tab after the colon', `description:\t${DESCRIPTION}`),
      described('no-space-after-colon', 'No space after the colon', `description:${DESCRIPTION}`),
      described('space-before-colon', 'A space before the colon', `description : ${DESCRIPTION}`),
      described('quoted-key', 'A key in quotes', `"description": ${DESCRIPTION}`),
      described('capital-key', 'The key Description, with a capital', `Description: ${DESCRIPTION}`),
      described('misspelt-key', 'A misspelt key description', `descripton: ${DESCRIPTION}`),
      described('indented-key', 'One key indented by mistake', `  description: ${DESCRIPTION}`),
      described(
        'comments',
        'YAML comments above and after a value',
        `# Keep short.\ndescription: "${DESCRIPTION}" # Reviewed.`,
      ),
      field('empty-description', 'A description with no value', 'description', 'description:', {
        description: undefined,
      }),
      field('empty-quoted-description', 'description: ""', 'description', 'description: ""', {
        description: undefined,
      }),
      both('colon-bom', 'A description with ": " in it, after a byte order mark', colon, bom),
      both('colon-no-name', 'A description with ": " in it, and no name', colon, noName),
      both('colon-manual', 'A manual-only skill with ": " in its description', colon, manualOnly),
      both(
        'wrapped-colon-manual',
        'A manual-only skill with ": " in a wrapped description',
        colonSecond,
        manualOnly,
      ),
      both(
        'wrapped-colon-crlf',
        'A wrapped description with ": " on its first line, under CRLF',
        colonFirst,
        crlf,
      ),
      both('folded-crlf', 'A folded description under CRLF', folded, crlf),
      both('two-hints-crlf', 'argument-hint: [a] [b], under CRLF', twoHints, crlf),
      both('two-hints-folded', 'argument-hint: [a] [b], after a folded description', twoHints, folded),
      both('two-hints-no-description', 'argument-hint: [a] [b], and no description', twoHints, noDescription),
    ],
  ),
  ...group(
    'YAML in other keys',
    ['skill', 'command'],
    [
      twoHints,
      key('colon-in-other-key', '": " in a key that no agent reads', 'summary: Note: still a draft'),
      key('colon-in-hyphenated-key', '": " in argument-hint', 'argument-hint: month: a number'),
      key('star-value', 'A bare glob as a value', 'files: **/*.ts'),
      key('star-item', 'A bare glob as a list item', 'files:\n  - **/*.ts'),
    ],
  ),
  ...group(
    'YAML in other keys',
    ['skill'],
    [
      key('colon-in-nested-key', '": " in a value below metadata', 'metadata:\n  note: Status: draft'),
      key(
        'wrapped-colon-in-other-key',
        '": " in a wrapped value that no agent reads',
        'summary: A draft.\n  Status: not reviewed',
      ),
      key('tab-in-map', 'A map indented by a tab', 'metadata:\n\tauthor: Kim'),
      key('other-key-twice', 'A key that no agent reads, twice', 'owner: Kim\nowner: Ana'),
      key('at-value', 'A value that opens with "@"', 'author: @kim'),
      key('unclosed-list', 'A list that is never closed', 'tags: [sales, weekly'),
      key('stray-line', 'A line of prose among the keys', 'Written by the data team'),
      key('anchor', 'An anchor and an alias', 'owner: &who Kim\nreviewer: *who'),
      key('unindented-list', 'A list that is not indented', 'tags:\n- sales\n- weekly'),
    ],
  ),
  ...group(
    'value types',
    ['skill', 'command'],
    [
      manualOnly,
      manual('manual-yes', 'disable-model-invocation: yes', 'disable-model-invocation: yes'),
      manual('manual-quoted', 'disable-model-invocation: "true"', 'disable-model-invocation: "true"'),
      key('hint-list', 'argument-hint: [month]', 'argument-hint: [month]'),
      key('hint-quoted', 'A quoted argument-hint', 'argument-hint: "[month] [region]"'),
      key('allowed-tools-string', 'allowed-tools as one line', 'allowed-tools: Read, Bash(git log:*)'),
    ],
  ),
  ...group(
    'value types',
    ['skill'],
    [
      manual('manual-false', 'disable-model-invocation: false', 'disable-model-invocation: false', false),
      manual('manual-no', 'disable-model-invocation: no', 'disable-model-invocation: no', false),
      manual('manual-capital', 'disable-model-invocation: True', 'disable-model-invocation: True'),
      manual('manual-one', 'disable-model-invocation: 1', 'disable-model-invocation: 1'),
      manual('manual-on', 'disable-model-invocation: on', 'disable-model-invocation: on'),
      manual(
        'manual-underscores',
        'disable_model_invocation, with underscores',
        'disable_model_invocation: true',
      ),
      key('model-only', 'user-invocable: false', 'user-invocable: false', { modelOnly: true }),
      key('model-only-no', 'user-invocable: no', 'user-invocable: no', { modelOnly: true }),
      key('when-to-use', 'The key when_to_use', 'when_to_use: Also at the end of a quarter.', {
        whenToUse: 'Also at the end of a quarter.',
      }),
      key('metadata-text', 'metadata as text', 'metadata: internal'),
      key('metadata-list', 'metadata as a list', 'metadata:\n  - internal'),
      key('metadata-empty', 'metadata with no value', 'metadata:'),
      key(
        'metadata-map',
        'metadata with numbers and lists in it',
        'metadata:\n  version: 1.2\n  tags: [a, b]',
      ),
      key(
        'short-description-list',
        'metadata.short-description as a list',
        'metadata:\n  short-description: [sales]',
      ),
      key('allowed-tools-list', 'allowed-tools as a list', 'allowed-tools:\n  - Read\n  - Grep'),
      key('allowed-tools-map', 'allowed-tools as a map', 'allowed-tools:\n  Read: true'),
      key('spec-keys', 'license and compatibility', 'license: MIT\ncompatibility: Needs git and jq'),
      key(
        'unknown-keys',
        'Keys that no agent knows',
        'version: 1.0\ncreated: 2025-01-31\ntags: [sales, weekly]',
      ),
      key('fork', 'model, context and agent', 'model: sonnet\ncontext: fork\nagent: Explore'),
    ],
  ),
  ...group(
    'names',
    ['skill', 'agent'],
    [
      noName,
      named('name-differs', 'A name that differs from the folder or file', '$word-helper'),
      named('name-spaces', 'A name with capitals and spaces', 'My $word Helper'),
      named('name-colon', 'A name with ":"', 'team:$word'),
      renamed('name-underscore', 'A name with "_"', '$word_helper'),
      renamed('name-number', 'name: 2024', '2024'),
      renamed('name-65', 'A name of 65 characters', `$word-${'x'.repeat(54)}`),
      named('name-quoted', 'A name in quotes', '$name', '"$name"'),
      slip('same-name', 'Two files with one name', 'all', (draft) => {
        draft.others[draft.subject.replace('$name', '$other')] = goodFile('$name');
        draft.intent.namesake = '$other';
      }),
    ],
  ),
  ...group(
    'names',
    ['skill'],
    [
      renamed('name-64', 'A name of 64 characters', `$word-${'x'.repeat(53)}`),
      renamed('name-capitals', 'A name with capitals', 'PDF-$word'),
      renamed('name-dot', 'A name with "."', '$word.js'),
      renamed('name-double-hyphen', 'A name with "--"', '$word--helper'),
      renamed('name-leading-hyphen', 'A name that starts with "-"', '-$word'),
      renamed('name-digit-first', 'A name that starts with a digit', '3d-$word'),
      renamed('name-accent', 'A name with an accent', 'café-$word'),
      renamed('name-quoted-number', 'name: "2025"', '2025', '"2025"'),
      renamed('name-claude', 'A name with "claude" in it', 'claude-$word'),
      named('name-slash', 'A name with "/"', 'team/$word'),
      named('name-angle-brackets', 'A name with "<x>"', '$word-<team>'),
      named('name-invisible', 'A name with a zero-width space', '$word\u200B-helper'),
      field('name-empty', 'A name with no value', 'name', 'name:', { name: undefined }),
      field('name-list', 'A name in square brackets', 'name', 'name: [$name]'),
      field('name-twice', 'The key name twice', 'name', 'name: $name\nname: $name'),
      placed('folder-synced', 'A skill in a folder called synced', '$folder/synced/SKILL.md'),
    ],
  ),
  ...group(
    'lengths',
    ['skill'],
    [
      ...[300, 1024, 1025, 1536, 1537, 3000].map((length) =>
        ofLength(`length-${length}`, `A description of ${length} characters`, length),
      ),
      ofLength('length-cjk', 'A description of 900 characters, mostly Japanese', 900, '報告書を作る。'),
      ofLength('length-emoji', 'A description of 1000 characters, many of them emoji', 1000, ' Go 🚀'),
    ],
  ),
  ...group(
    'lengths',
    ['command', 'agent'],
    [ofLength('length-2000', 'A description of 2000 characters', 2000)],
  ),
];
