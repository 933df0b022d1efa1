import { posix } from 'node:path';
import { INSTRUCTION } from '../draft.mts';
import { both, delimited, encoded, goodFile, group, placed, slip, type Slip } from '../slip.mts';

const withCrlf = (text: string): string => text.replaceAll('\n', '\r\n');

export const crlf = encoded('crlf', 'CRLF line ends', withCrlf);
export const bom = encoded('bom', 'A UTF-8 byte order mark', (text) => `\uFEFF${text}`);
export const bomAndCrlf = encoded(
  'bom-crlf',
  'A byte order mark and CRLF',
  (text) => `\uFEFF${withCrlf(text)}`,
);
export const noFinalNewline = encoded('no-final-newline', 'No line end after the last line', (text) =>
  text.trimEnd(),
);

export const accents = slip('accents', 'Accented letters in UTF-8', 'description prose', (draft) => {
  const sentence = 'Knows the café and résumé pages.';
  if (draft.intent.description) {
    draft.fields.description += ` ${sentence}`;
    draft.intent.description += ` ${sentence}`;
  }
  const passage = `${INSTRUCTION} ${sentence}`;
  draft.body = draft.body.replace(INSTRUCTION, () => passage);
  draft.intent.passages = [passage];
});

export const noFrontmatter = slip('no-frontmatter', 'No frontmatter', 'all', (draft) => {
  draft.fields = {};
  Object.assign(draft.intent, { name: undefined, description: undefined, paths: undefined });
});

/** Keeps the text in another folder, and puts a link `levels` above the subject. */
export const linked = (id: string, title: string, levels: number, store = 'shared/$word'): Slip =>
  slip(id, title, 'place', (draft) => {
    const parts = draft.fill(draft.subject).split('/');
    const link = parts.slice(0, parts.length - levels).join('/');
    const folder = draft.fill(store);
    const target = posix.join(folder, posix.basename(link));
    draft.storedAt = posix.join(folder, ...parts.slice(-levels - 1));
    draft.others[link] = { link: posix.relative(`/${posix.dirname(link)}`, `/${target}`) };
  });

export const atDepth = (depth: number): Slip =>
  placed(
    `depth-${depth}`,
    `A skill ${depth} folders below skills/`,
    `$folder/${'team/'.repeat(depth - 1)}$name/SKILL.md`,
  );

export const asNotes = (id: string, title: string, subject: string): Slip =>
  both(
    id,
    title,
    noFrontmatter,
    placed(
      id,
      title,
      subject,
      { '$folder/$other$ext': goodFile('$other') },
      { isNotes: true, siblings: ['$other'] },
    ),
  );

export const besideCommand = (id: string, title: string, folder: string, file: string): Slip =>
  placed(
    id,
    title,
    `${folder}/${file}`,
    { [`${folder}/$other.md`]: goodFile('$other') },
    { siblings: ['$other'] },
  );

export const FILE_SLIPS = [
  ...group(
    'plain',
    ['skill', 'command', 'agent', 'rule', 'memory'],
    [slip('plain', 'A plain good file', 'all', () => {})],
  ),
  ...group(
    'encodings',
    ['skill', 'command', 'agent', 'rule', 'memory'],
    [
      crlf,
      bom,
      bomAndCrlf,
      accents,
      encoded('utf-16le', 'UTF-16, little-endian', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')),
      both(
        'latin-1',
        'Accented letters in Latin-1',
        accents,
        encoded('', '', (text) => Buffer.from(text, 'latin1')),
      ),
    ],
  ),
  ...group(
    'encodings',
    ['skill'],
    [
      noFinalNewline,
      encoded('utf-16be', 'UTF-16, big-endian', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()),
      encoded('cr', 'CR line ends', (text) => text.replaceAll('\n', '\r')),
      encoded('mixed-line-ends', 'CRLF on the first line only', (text) => text.replace('\n', '\r\n')),
      encoded('latin-1-body', 'A Latin-1 letter in the body only', (text) =>
        Buffer.from(`${text}\nBy René.\n`, 'latin1'),
      ),
    ],
  ),
  ...group(
    'delimiters',
    ['skill', 'command', 'agent', 'rule'],
    [
      noFrontmatter,
      delimited('blank-line-first', 'A blank line before the frontmatter', '\n---\n'),
      delimited(
        'comment-first',
        'An HTML comment before the frontmatter',
        '<!-- Maintained by hand. -->\n---\n',
      ),
      delimited('never-closed', 'Frontmatter that is never closed', '---\n', '\n'),
      delimited('closed-by-four', 'Frontmatter closed by "----"', '---\n', '----\n\n'),
      delimited('space-after-dashes', 'A space after each "---"', '--- \n', '--- \n\n'),
    ],
  ),
  ...group(
    'delimiters',
    ['skill'],
    [
      delimited('heading-first', 'A heading before the frontmatter', '# Overview\n\n---\n'),
      delimited('never-opened', 'Frontmatter with no opening "---"', ''),
      delimited('opened-by-four', 'Frontmatter opened by "----"', '----\n'),
      delimited('indented-opening', 'A space before the opening "---"', ' ---\n'),
      delimited('indented-closing', 'A space before the closing "---"', '---\n', ' ---\n\n'),
      delimited('closed-by-dots', 'Frontmatter closed by "..."', '---\n', '...\n\n'),
      delimited('text-after-closing', 'The body on the line of the closing "---"', '---\n', '---'),
      delimited('tight-body', 'No blank line after the frontmatter', '---\n', '---\n'),
      delimited('blank-lines-inside', 'Blank lines at both ends of the frontmatter', '---\n\n', '\n---\n\n'),
      delimited('rule-in-body', 'A "---" line in the body', '---\n', '---\n\nRead this first.\n\n---\n\n'),
      slip('empty-body', 'An empty body', 'block', (draft) => {
        Object.assign(draft, { body: '', closing: '---\n' });
        draft.intent.passages = [];
      }),
    ],
  ),
  ...group(
    'places',
    ['skill'],
    [
      ...[2, 3, 6, 7, 8].map(atDepth),
      placed('depth-0', 'SKILL.md directly in skills/', '$folder/SKILL.md'),
      placed('dot-folder', 'A skill whose folder starts with a dot', '$folder/.$name/SKILL.md'),
      placed('under-dot-folder', 'A skill below a dot folder', '$folder/.curated/$name/SKILL.md'),
      placed(
        'nested',
        'A skill inside another skill',
        '$folder/$other/$name/SKILL.md',
        { '$folder/$other/SKILL.md': goodFile('$other') },
        { siblings: ['$other'] },
      ),
      placed('git-ignored', 'A git-ignored skill folder', '$folder/$name/SKILL.md', {
        '.gitignore': '$folder/$name/\n',
      }),
      placed('singular-folder', 'A folder called skill/', '$root/skill/$name/SKILL.md'),
      placed('with-references', 'A skill with other Markdown files', '$folder/$name/SKILL.md', {
        '$folder/$name/references/notes.md': '# Notes\n',
      }),
    ],
  ),
  ...group(
    'places',
    ['command', 'agent', 'rule'],
    [
      placed('subfolder', 'A file in a subfolder', '$folder/team/$name$ext'),
      placed('under-dot-folder', 'A file below a dot folder', '$folder/.team/$name$ext'),
    ],
  ),
  ...group(
    'links',
    ['skill', 'command', 'agent', 'rule', 'memory'],
    [linked('linked-file', 'A file that is a symbolic link', 0)],
  ),
  ...group(
    'links',
    ['skill', 'command', 'agent', 'rule'],
    [linked('linked-folder', 'A folder that is a symbolic link', 1)],
  ),
  ...group('links', ['skill'], [linked('linked-root', 'A skills/ folder that is a symbolic link', 2)]),
  ...group(
    'file names',
    ['skill'],
    [
      placed('lower-case-file', 'A file called skill.md', '$folder/$name/skill.md'),
      placed('title-case-file', 'A file called Skill.md', '$folder/$name/Skill.md'),
      placed('upper-case-extension', 'A file called SKILL.MD', '$folder/$name/SKILL.MD'),
      placed('flat-file', 'A skill written as skills/name.md', '$folder/$name.md'),
      placed('readme-file', 'A skill written as README.md', '$folder/$name/README.md'),
      placed('underscore-folder', 'A skill whose folder starts with "_"', '$folder/_$name/SKILL.md'),
    ],
  ),
  ...group(
    'file names',
    ['command', 'agent', 'rule'],
    [
      placed('underscore-file', 'A file name that starts with "_"', '$folder/_$name$ext'),
      placed('upper-case-extension', 'The extension .MD', '$folder/$name.MD'),
      placed('space-in-file-name', 'A space in the file name', '$folder/my $name$ext'),
      placed('mdc-extension', 'The extension .mdc', '$folder/$name.mdc'),
    ],
  ),
  ...group(
    'file names',
    ['agent', 'rule'],
    [placed('plain-extension', 'The plain extension .md', '$folder/$name.md')],
    ['copilot-cli'],
  ),
  ...group(
    'file names',
    ['command', 'agent'],
    [asNotes('readme', 'A README.md beside good files', '$folder/README.md')],
  ),
  ...group(
    'file names',
    ['command'],
    [
      besideCommand('called-skill', 'A command called skill.md beside others', '$folder', 'skill.md'),
      besideCommand('called-upper-skill', 'A command called SKILL.md beside others', '$folder', 'SKILL.md'),
      besideCommand(
        'called-skill-in-subfolder',
        'A command called skill.md in a subfolder with others',
        '$folder/$word',
        'skill.md',
      ),
      besideCommand(
        'called-upper-skill-in-subfolder',
        'A command called SKILL.md in a subfolder with others',
        '$folder/$word',
        'SKILL.md',
      ),
      besideCommand(
        'called-skills',
        'A command called skills.md beside others',
        '$folder/$word',
        'skills.md',
      ),
    ],
  ),
  ...group(
    'file names',
    ['memory'],
    [
      slip('lower-case-file', 'A file name in lower case', 'place', (draft) => {
        draft.subject = draft.fill(draft.subject).toLowerCase();
      }),
    ],
    ['claude-code', 'codex', 'gemini', 'opencode'],
  ),
];
