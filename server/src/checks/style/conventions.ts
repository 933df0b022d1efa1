// House conventions. Each is off until the config's "style" chooses it, and each is too small for a file of its own.

import { child, isInHome } from '../../support/paths';
import { count, list, quote } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { CONFIG_PATH, type Style } from '../../workspace/config';
import { nameOf } from '../../workspace/identity';
import { EXAMPLE_SKILL, exampleSkill, type Check, type Report, type Subject } from '../check';

function convention<Key extends keyof Style>(
  key: Key,
  about: Pick<Check, 'code' | 'summary'> & {
    setting: Style[Key];
    body?: string;
    files?: Record<string, string>;
  },
  faults: (subject: Subject, setting: NonNullable<Style[Key]>) => Iterable<Omit<Report, 'severity'>>,
): Check {
  const { setting, body, files, ...names } = about;
  return {
    ...names,
    why: `A house convention, off unless the config sets \`style.${key}\`.`,
    example: {
      [CONFIG_PATH]: `${JSON.stringify({ version: 1, style: { [key]: setting } })}\n`,
      [EXAMPLE_SKILL]: exampleSkill('', body),
      ...files,
    },
    artifact(subject) {
      const chosen = subject.workspace.config.style[key];
      const applies =
        subject.artifact.kind === 'skill' || key === 'banVolatileTables' || key === 'banDiarySections';
      return chosen && applies && !isInHome(subject.path)
        ? [...faults(subject, chosen)].map((fault) => ({ ...fault, severity: 'warning' }))
        : [];
    },
  };
}

export const sectionOrder: Check = convention(
  'sectionOrder',
  {
    code: 'style/section-order',
    summary: "A skill's sections are out of the chosen order.",
    setting: ['Steps', 'Examples'],
    body: '## Examples\n\n## Steps',
  },
  function* ({ document }, order) {
    let latest = -1;
    for (const heading of document.markdown.headings) {
      const rank = order.findIndex((title) => title.toLowerCase() === heading.title.toLowerCase());
      if (rank >= 0 && rank < latest)
        yield {
          span: heading,
          message: `In this project ${quote(heading.title)} comes before ${quote(order[latest] ?? '')}. Move it up.`,
        };
      latest = Math.max(latest, rank);
    }
  },
);

export const readme: Check = convention(
  'readme',
  {
    code: 'style/readme',
    summary: 'A skill lacks a README that is required, or has one that is banned.',
    setting: 'required',
  },
  function* ({ workspace, artifact }, rule) {
    const path = workspace.tree.findIgnoringCase(child(folderOf(artifact), 'README.md'));
    if (!path && rule === 'required')
      yield { message: 'In this project every skill has a README.md. Add one.' };
    if (path && rule === 'banned')
      yield { path, message: 'In this project a skill has no README.md. Move what it says into SKILL.md.' };
  },
);

export const namePrefix: Check = convention(
  'namePrefixes',
  {
    code: 'style/name-prefix',
    summary: "A skill's name lacks a category prefix.",
    setting: ['dev-', 'doc-'],
  },
  function* ({ workspace, artifact, frontmatter }, prefixes) {
    if (prefixes.length === 0 || prefixes.some((prefix) => nameOf(workspace, artifact).startsWith(prefix)))
      return;
    yield {
      span: frontmatter.get('name')?.span,
      message: `In this project a name starts with ${list(prefixes.map(quote), 'or')}. Rename the skill.`,
    };
  },
);

export const missingVersion: Check = convention(
  'requireVersion',
  { code: 'style/missing-version', summary: 'A skill has no version.', setting: true },
  function* ({ frontmatter }) {
    if (frontmatter.get('version') || frontmatter.at(['metadata', 'version'])?.key === 'version') return;
    yield {
      span: frontmatter.get('name')?.keySpan,
      message: 'In this project every skill has a version. Set "version" under "metadata".',
    };
  },
);

export const wordCount: Check = convention(
  'words',
  {
    code: 'style/word-count',
    summary: "A skill's description or body has too few or too many words.",
    setting: { description: { min: 20 } },
  },
  function* ({ document, frontmatter }, ranges) {
    for (const [part, text] of [
      ['description', frontmatter.text('description')],
      ['body', document.body],
    ] as const) {
      const { min = 0, max = Infinity } = ranges[part] ?? {};
      const words = text?.match(/\S+/g)?.length ?? 0;
      if (words >= min && words <= max) continue;
      const message = `The ${part} has ${count(words, 'word')}; this project wants ${words < min ? `at least ${min}` : `at most ${max}`}.`;
      yield { span: frontmatter.get(part === 'body' ? 'name' : part)?.span, message };
    }
  },
);

const VOLATILE = /\| *`?(?:[$€£] ?\d|v?\d+\.\d+\.\d+|\d{4}-\d\d-\d\d)/;

export const volatileTable: Check = convention(
  'banVolatileTables',
  {
    code: 'style/volatile-table',
    summary: 'A table holds prices, versions or dates, which go stale.',
    setting: true,
    body: '| Plan | Price |\n| --- | --- |\n| Small | €5 |\n| Large | €20 |',
  },
  function* ({ document }) {
    let [head, rows] = [-1, 0];
    for (let line = 0; line < document.lines.length; line++) {
      const text = document.markdown.lineKinds[line] === 'text' ? document.lineText(line).trim() : '';
      if (!text.startsWith('|')) [head, rows] = [-1, 0];
      else if (head < 0) head = line;
      else if (VOLATILE.test(text) && ++rows === 2)
        yield {
          span: document.lineSpan(head),
          message: 'This table holds values that go stale. Say where to look them up instead.',
        };
    }
  },
);

const DIARY =
  /^(?:lessons learn(?:ed|t)|learnings|change ?log|(?:version |revision )?history|session (?:notes|log)|recent (?:changes|updates))$|^\d{4}-\d\d-\d\d/i;

export const diarySection: Check = convention(
  'banDiarySections',
  {
    code: 'style/diary-section',
    summary: 'A section keeps a log instead of giving instructions.',
    setting: true,
    body: '## Lessons learned\n\n- Rounded wrongly in May.',
  },
  ({ document }) =>
    document.markdown.headings
      .filter(({ title }) => DIARY.test(title))
      .map((span) => ({
        span,
        message:
          'This section is a log. Work what still holds into the instructions, and leave the history to git.',
      })),
);
