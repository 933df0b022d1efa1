import { DESCRIPTION, INSTRUCTION, scopeTo, type Draft } from './draft.mts';
import type { AgentId, Intent, Kind, Layout } from './types.mts';

/** One way in which a file differs from the plain one. Many are valid. */
export interface Slip {
  id: string;
  title: string;
  /** What it changes. Two slips of one part are never combined. */
  part: string;
  apply(draft: Draft): void;
}

export interface PlacedSlip extends Slip {
  topic: string;
  kinds: Kind[];
  /** The default is every host that has the kind. */
  hosts?: AgentId[];
}

export const group = (topic: string, kinds: Kind[], slips: Slip[], hosts?: AgentId[]): PlacedSlip[] =>
  slips.map((each) => ({ ...each, topic, kinds, hosts }));

export const slip = (id: string, title: string, part: string, apply: Slip['apply']): Slip => ({
  id,
  title,
  part,
  apply,
});

/** Sets the lines of one part of the frontmatter, or with '' takes them out. */
export const field = (
  id: string,
  title: string,
  part: string,
  lines: string,
  meant: Partial<Intent> = {},
): Slip =>
  slip(id, title, part, (draft) => {
    if (lines) draft.fields[part] = lines;
    else delete draft.fields[part];
    Object.assign(draft.intent, meant);
  });

export const key = (id: string, title: string, lines: string, meant?: Partial<Intent>): Slip =>
  field(id, title, /[\w-]+/.exec(lines)?.[0] ?? id, lines, meant);

export const manual = (id: string, title: string, lines: string, manualOnly = true): Slip =>
  field(id, title, 'disable-model-invocation', lines, { manualOnly });

export const described = (id: string, title: string, lines: string, description = DESCRIPTION): Slip =>
  field(id, title, 'description', lines, { description });

/** A description with no quotes, every character of which is meant. */
export const bare = (id: string, title: string, text: string): Slip =>
  described(id, title, `description: ${text}`, text.replace(/\s+/g, ' '));

export const ofLength = (
  id: string,
  title: string,
  length: number,
  filler = ' Covers totals and trends.',
): Slip =>
  slip(id, title, 'description', (draft) => {
    const characters = [...(draft.fill(DESCRIPTION) + filler.repeat(length))].slice(0, length - 2);
    bare(id, title, `${characters.join('')}s.`).apply(draft);
  });

export const named = (id: string, title: string, name: string, written = name): Slip =>
  field(id, title, 'name', `name: ${written}`, { name });

/** A name that the folder or file has too. */
export const renamed = (id: string, title: string, name: string, written = name): Slip =>
  slip(id, title, 'name', (draft) => {
    named(id, title, name, written).apply(draft);
    draft.subject = draft.subject.replace('$name', () => name);
  });

export const delimited = (id: string, title: string, opening: string, closing = '---\n\n'): Slip =>
  slip(id, title, 'block', (draft) => Object.assign(draft, { opening, closing }));

export const encoded = (id: string, title: string, encode: Draft['encode']): Slip =>
  slip(id, title, 'bytes', (draft) => Object.assign(draft, { encode }));

export const placed = (
  id: string,
  title: string,
  subject: string,
  others: Layout = {},
  meant: Partial<Intent> = {},
): Slip =>
  slip(id, title, 'place', (draft) => {
    draft.subject = subject;
    Object.assign(draft.others, others);
    Object.assign(draft.intent, meant);
  });

export const scoped = (id: string, title: string, lines: string, paths: string[], file?: string): Slip =>
  slip(id, title, 'scope', (draft) => {
    draft.fields.scope = lines;
    scopeTo(draft, paths, file);
  });

export const IMPORTED = '# Conventions\n\nName each branch after its $other ticket.\n';

/** A line of a memory file that is meant to import `target`. */
export const importing = (
  id: string,
  title: string,
  line: string,
  target = 'docs/style.md',
  others: Layout = {},
): Slip =>
  slip(id, title, 'import', (draft) => {
    draft.body += `\n${line}\n`;
    Object.assign(draft.others, { [`$here${target}`]: IMPORTED }, others);
    draft.intent.imports = ['$other'];
  });

/** Text that is not meant as an import, and whose `passage` must reach the model. */
export const prose = (id: string, title: string, text: string, passage = text): Slip =>
  slip(id, title, 'prose', (draft) => {
    draft.body = draft.body.replace('\n\n', () => `\n\n${text}\n\n`);
    if (text.includes('docs/style.md')) draft.others['$heredocs/style.md'] ??= IMPORTED;
    draft.intent.passages = [INSTRUCTION, passage];
  });

export const both = (id: string, title: string, ...slips: Slip[]): Slip =>
  slip(id, title, slips.map(({ part }) => part).join(' '), (draft) =>
    slips.forEach((each) => each.apply(draft)),
  );

export const goodFile = (name: string): string =>
  `---\nname: ${name}\ndescription: Archives old $other tickets. Use when the backlog needs tidying.\n---\n\nClose stale $other tickets.\n`;
