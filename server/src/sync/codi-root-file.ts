import type { Document } from '../documents/document';
import { memoize } from '../support/collections';
import { oneLine } from '../support/wording';
import { mayBeLeftOut, type CodiTarget } from './codi-outputs';
import { bodyOf, fieldOf, type CodiKind, type CodiSource } from './codi-sources';
import { beforeFooter, withPlainSkillPaths } from './codi-wording';

// An agent's root file is made from many sources: tables of them, whole bodies, and a token over the rules.

const MOST_SUMMARY_CHARACTERS = 200;
const LONG_SKILL_CHARACTERS = 6000;

const flat = (text: string): string => oneLine(text).replaceAll('\\|', '|');

const viewOf = memoize(({ text }: Document) => {
  const generated = `\n${beforeFooter(text)}\n\n`;
  return { text: generated, flat: flat(generated), plain: withPlainSkillPaths(generated) };
});
const plainBodyOf = memoize((document: Document): string => withPlainSkillPaths(bodyOf(document)));

export const tokenIn = (root: Document | undefined): string | undefined =>
  /^- Verification token: `(.+)`/m.exec(root?.text ?? '')?.[1];

/** One sentence, or two if they fit. */
function summaryOf(description: string): string {
  const [first = '', second] = description.split(/\.\s/);
  const both = `${first}. ${second}`;
  if (second !== undefined && both.length <= MOST_SUMMARY_CHARACTERS) return both;
  return first.length > MOST_SUMMARY_CHARACTERS ? `${first.slice(0, MOST_SUMMARY_CHARACTERS - 3)}...` : first;
}

/** Each table by its head, with the ways in which a description may stand in it. */
const TABLES: { head: string; kind: CodiKind; cellsFor: (description: string) => string[] }[] = [
  { head: '| Agent | Purpose |', kind: 'agent', cellsFor: (text) => [text] },
  {
    head: '| Skill | When to use |',
    kind: 'skill',
    cellsFor: (text) => [text, oneLine(text)].map(summaryOf),
  },
  { head: '| Skill | Description |', kind: 'skill', cellsFor: (text) => [text, text.split('\n')[0] ?? ''] },
];

function hasRows(root: Document, source: CodiSource, adapterId: string): boolean {
  const description = fieldOf(source, 'description');
  const { flat: text } = viewOf(root);
  if (mayBeLeftOut(source, adapterId) && !text.includes(`| ${source.name} |`)) return true;
  return TABLES.filter(({ head, kind }) => kind === source.kind && text.includes(`${head} |---`)).every(
    ({ cellsFor }) =>
      cellsFor(typeof description === 'string' ? description : '').some((cell) =>
        text.includes(flat(`| ${source.name} | ${cell} |`)),
      ),
  );
}

/** Whether the section is there, and ends where its body does: at the end, or at the next of Codi's headings. */
function hasSection(text: string, section: string, target: CodiTarget): boolean {
  const start = text.indexOf(section);
  if (start < 0) return false;
  const end = start + section.length;
  if (end === text.length) return true;
  const next = text.slice(end, text.indexOf('\n', end));
  const marks = target.adapter.inlined?.marks ?? '#';
  return (
    /^#+ (?:(?:Skill|Brand): [a-z0-9-]+|Available Skills)$/.test(next) ||
    target.sources.some(({ kind, name }) => kind === 'rule' && next === `${marks} ${name}`)
  );
}

function hasCurrentRule(root: Document, rule: CodiSource, target: CodiTarget): boolean {
  const { inlined } = target.adapter;
  if (!inlined) return true;
  const { text } = viewOf(root);
  const heading = `\n${inlined.marks} ${rule.name}\n\n`;
  const body = bodyOf(rule.document);
  if (!inlined.takes(rule)) return !text.includes(heading);
  if (body.length > (inlined.mostCharacters ?? Infinity) && !text.includes(heading)) return true;
  return hasSection(text, `${heading}${body}\n\n`, target);
}

/** Whether the rule's text has changed, and not only its place. */
export function hasOlderTextOf(root: Document, rule: CodiSource, target: CodiTarget): boolean {
  const { inlined, forms } = target.adapter;
  if (rule.kind !== 'rule' || !inlined?.takes(rule) || hasCurrentRule(root, rule, target)) return false;
  const mayHaveMoved = forms.some(({ kind }) => kind === 'rule');
  return !mayHaveMoved || viewOf(root).text.includes(`\n${inlined.marks} ${rule.name}\n\n`);
}

/** Whether skills are inlined at all depends on a flag, which the file itself shows. */
function hasCurrentSkill(root: Document, skill: CodiSource, target: CodiTarget): boolean {
  const { plain } = viewOf(root);
  const body = plainBodyOf(skill.document);
  const heading = [`\n# Skill: `, `\n${target.adapter.inlined?.marks ?? '#'} Brand: `]
    .map((start) => `${start}${skill.name}\n\n`)
    .find((line) => plain.includes(line));
  if (heading) return hasSection(plain, `${heading}${body}\n\n`, target);
  const isLong = bodyOf(skill.document).length > LONG_SKILL_CHARACTERS;
  return (
    target.adapter.inlined?.marks !== '#' ||
    !plain.includes('\n# Skill: ') ||
    isLong ||
    mayBeLeftOut(skill, target.id)
  );
}

/** The first source that the root file no longer gives as it is. */
export const sourceAheadOf = (root: Document, target: CodiTarget): CodiSource | undefined =>
  target.sources.find((source) => {
    if (source.kind === 'rule') return !hasCurrentRule(root, source, target);
    return (
      !hasRows(root, source, target.id) || (source.kind === 'skill' && !hasCurrentSkill(root, source, target))
    );
  });

export function hasCurrentCounts(root: Document, sources: readonly CodiSource[]): boolean {
  const counts = /^- Installed: (\d+) rules, (\d+) skills, (\d+) agents/m.exec(root.text);
  return (
    !counts ||
    ['rule', 'skill', 'agent'].every(
      (kind, index) => Number(counts[index + 1]) === sources.filter((one) => one.kind === kind).length,
    )
  );
}

export function hasCurrentOverview(root: Document, manifest: Document | undefined): boolean {
  const name = manifest?.frontmatter.text('name');
  const { flat: text } = viewOf(root);
  const description = manifest?.frontmatter.text('description') ?? '';
  return (
    !name ||
    !text.includes('**Project:**') ||
    text.includes(flat(`## Project Overview ${description} **Project:** ${name} **`))
  );
}
