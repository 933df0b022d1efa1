import { isMap, parseDocument } from 'yaml';
import type { Document } from '../../documents/document';
import { withFields } from '../../documents/fields';
import { withLineEnds } from '../../documents/text';
import { fieldOf, FORMATS, type HostFormat } from '../../hosts';
import { schemaName } from '../../hosts/schemas';
import type { HostId, Policy } from '../../hosts/types';
import { validate } from '../../hosts/validate';
import { quote } from '../../support/wording';

export interface Rendered {
  text?: string;
  /** Each completes a sentence that starts with the host's name. */
  losses: string[];
}

/** Keys that only describe, and that no host minds. */
const INERT = ['license', 'compatibility', 'metadata', 'version'];
const MANUAL = 'disable-model-invocation';
const ACTED_ON = new Set(
  FORMATS.filter(({ kind }) => kind === 'skill').flatMap(({ format }) => Object.keys(format.fields ?? {})),
);

/** The host's spelling of a key that it has. */
export function keyFor({ format }: HostFormat, key: string): string | undefined {
  const spellings = [
    key === 'globs' ? 'paths' : key,
    key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
  ];
  return spellings.find((spelling) => fieldOf(format, spelling));
}

/** Brings each key into the host's spelling, and takes out those that it would not act on. */
function translate(
  document: Document,
  reader: HostFormat,
  mayStay: (key: string) => boolean,
): { fields: Map<string, unknown>; losses: string[] } {
  const fields = new Map<string, unknown>();
  const losses: string[] = [];
  for (const { key, value } of document.frontmatter.entries) {
    const own = keyFor(reader, key);
    const typed =
      own && fieldOf(reader.format, own)?.schema.type === 'boolean'
        ? (document.frontmatter.flag(key) ?? value)
        : value;
    const isValid =
      own !== undefined &&
      (own === 'name' ||
        own === 'description' ||
        validate(schemaName(reader), { [own]: typed }).length === 0);
    const stays = own === undefined && mayStay(key);
    fields.set(key, stays ? value : undefined);
    if (isValid) fields.set(own, typed);
    else if (own) losses.push(`cannot use this value of ${quote(key)}`);
    else if (!stays && key !== 'when_to_use' && !/^disable-?model/i.test(key))
      losses.push(`has no ${quote(key)}`);
  }
  return { fields, losses };
}

const cleanText = (document: Document): string =>
  withLineEnds(document.text.slice(document.frontmatter.block?.opening.start ?? 0), '\n');

export function renderSkill(
  document: Document,
  name: string,
  isManual: boolean,
  reader: HostFormat,
): Rendered {
  const { frontmatter, body } = document;
  const { format } = reader;
  const { fields, losses } = translate(document, reader, (key) => INERT.includes(key) || !ACTED_ON.has(key));
  const description = [
    frontmatter.text('description'),
    fields.get('when_to_use') ? undefined : frontmatter.text('when_to_use'),
  ]
    .filter(Boolean)
    .join(' ');
  if (!description || !frontmatter.isComplete)
    return { losses: ['needs valid frontmatter with a description, so it is left out'] };
  fields.set('name', name);
  if (description !== frontmatter.text('description')) fields.set('description', description);
  if (isManual && fieldOf(format, MANUAL)) fields.set(MANUAL, true);
  else if (isManual && !format.policy) losses.push('has no manual-only skills, so the model may start it');
  if (description.length > (format.descriptionLimit?.characters ?? Infinity))
    losses.push(`allows only ${format.descriptionLimit?.characters} characters in a description`);
  if (!format.substitutions && /\$ARGUMENTS|(?:^|\s)!`/.test(body))
    losses.push('does not expand $ARGUMENTS or !`command`');
  const text = withFields(cleanText(document), fields);
  // Other hosts resolve a path from the skill's folder by themselves.
  return { text: format.substitutions ? text : text.replace(/\$\{CLAUDE_SKILL_DIR\}\//g, ''), losses };
}

export function renderAgent(document: Document, name: string, from: HostId, reader: HostFormat): Rendered {
  if (!document.frontmatter.text('description') || !document.frontmatter.isComplete)
    return { losses: ['needs valid frontmatter with a description, so it is left out'] };
  const { fields, losses } = translate(document, reader, () => from === reader.host.id);
  for (const key of from === reader.host.id ? [] : ['tools', 'model']) {
    if (fields.get(key) === undefined) continue;
    fields.set(key, undefined);
    losses.push(
      key === 'tools'
        ? 'has other names for tools, so the sub-agent is not limited to those listed'
        : 'has other models, so "model" is left out',
    );
  }
  return {
    text: withFields(cleanText(document), fields.set('name', document.frontmatter.text('name') ?? name)),
    losses,
  };
}

/** A metadata file that makes its skill manual-only. */
export function withManualPolicy(policy: Policy, text: string | undefined): string {
  if (text === undefined) return policy.text;
  const [section] = policy.keys;
  const document = parseDocument(text);
  if (
    document.errors.length ||
    !isMap(document.contents) ||
    (document.has(section) && !isMap(document.get(section)))
  )
    return text;
  document.setIn(policy.keys, false);
  return document.toString({ lineWidth: 0 });
}
