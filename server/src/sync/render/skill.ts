import { isMap, parseDocument } from 'yaml';
import type { Document } from '../../documents/document';
import { withFields } from '../../documents/fields';
import { withLineEnds } from '../../documents/text';
import { fieldOf, FORMATS, type HostFormat } from '../../hosts';
import { schemaName } from '../../hosts/schemas';
import type { HostId, Policy } from '../../hosts/types';
import { validate } from '../../hosts/validate';
import { oneLine, quote } from '../../support/wording';

export interface Rendered {
  text?: string;
  /** Each completes a sentence that starts with the host's name. */
  losses: string[];
}

/** Keys that only describe, and that no host minds. */
const INERT = ['license', 'compatibility', 'metadata', 'version'];
export const SKILL_FOLDER_VARIABLE = '${CLAUDE_SKILL_DIR}';
export const MANUAL = 'disable-model-invocation';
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

const unusable = (key: string): string => `cannot use this value of ${quote(key)}`;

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
    else if (own) losses.push(unusable(key));
    else if (!stays && key !== 'when_to_use' && !/^disable-?model/i.test(key))
      losses.push(`has no ${quote(key)}`);
  }
  return { fields, losses };
}

/** Whether the host skips a file over this value. */
export function refuses(reader: HostFormat, key: string, value: unknown): boolean {
  const field = fieldOf(reader.format, key);
  const isFatal = field && (field.invalid ?? reader.format.invalidValue)?.severity === 'error';
  return Boolean(isFatal) && validate(schemaName(reader), { [key]: value }).length > 0;
}

/** A list as the text that its author meant, as in `argument-hint: [month]`. */
export function listAsText(document: Document, key: string): string | undefined {
  const entry = document.frontmatter.get(key);
  if (!entry || !Array.isArray(entry.value)) return undefined;
  const written = document.slice(entry.span);
  return written.startsWith('[') ? oneLine(written) : entry.value.join(' ');
}

/** Every key that one of the hosts acts on, with a value that none of them refuses. The losses are the first host's. */
function translateForAll(
  document: Document,
  reader: HostFormat,
  sharers: readonly HostFormat[],
): ReturnType<typeof translate> {
  const mayStay = (key: string): boolean => INERT.includes(key) || !ACTED_ON.has(key);
  const own = translate(document, reader, mayStay);
  const fields = new Map(own.fields);
  for (const [key, value] of sharers.flatMap((one) => [...translate(document, one, mayStay).fields]))
    if (fields.get(key) === undefined || typeof value === 'boolean') fields.set(key, value);
  let { losses } = own;
  for (const [key, value] of sharers.length ? fields : []) {
    if (value === undefined || key === 'name' || key === 'description') continue;
    const usable = [value, listAsText(document, key)].find(
      (one) => one !== undefined && ![reader, ...sharers].some((host) => refuses(host, key, one)),
    );
    fields.set(key, usable);
    if (usable !== undefined && usable !== value) losses = losses.filter((loss) => loss !== unusable(key));
    if (usable === undefined && own.fields.get(key) !== undefined && !INERT.includes(key))
      losses.push(
        `shares its copy with an agent that refuses this value of ${quote(key)}, so that is left out`,
      );
  }
  return { fields, losses };
}

/** With "when_to_use" in it, unless every host reads that key, or one would then skip the skill. */
function descriptionFor({ frontmatter }: Document, readers: readonly HostFormat[]): string {
  const description = frontmatter.text('description') ?? '';
  const joined = [description, frontmatter.text('when_to_use')].filter(Boolean).join(' ');
  const isTooLong = readers.some(
    ({ format: { descriptionLimit: limit } }) =>
      limit?.outcome.severity === 'error' && joined.length > limit.characters,
  );
  return isTooLong || readers.every(({ format }) => fieldOf(format, 'when_to_use')) ? description : joined;
}

const cleanText = (document: Document): string =>
  withLineEnds(document.text.slice(document.frontmatter.block?.opening.start ?? 0), '\n');

export function renderSkill(
  document: Document,
  name: string,
  isManual: boolean,
  reader: HostFormat,
  sharers: readonly HostFormat[] = [],
): Rendered {
  const { frontmatter, body } = document;
  const { format } = reader;
  const readers = [reader, ...sharers];
  const { fields, losses } = translateForAll(document, reader, sharers);
  const description = descriptionFor(document, readers);
  if (!description || !frontmatter.isComplete)
    return { losses: ['needs valid frontmatter with a description, so it is left out'] };
  fields.set('name', name);
  if (description !== frontmatter.text('description'))
    fields.set('description', description).set('when_to_use', undefined);
  if (isManual && readers.some((one) => fieldOf(one.format, MANUAL))) fields.set(MANUAL, true);
  if (isManual && !fieldOf(format, MANUAL) && !format.policy)
    losses.push('has no manual-only skills, so the model may start it');
  if (description.length > (format.descriptionLimit?.characters ?? Infinity))
    losses.push(`allows only ${format.descriptionLimit?.characters} characters in a description`);
  if (!format.substitutions && /\$ARGUMENTS|(?:^|\s)!`/.test(body))
    losses.push('does not expand $ARGUMENTS or !`command`');
  const text = withFields(cleanText(document), fields);
  // Other hosts resolve a path from the skill's folder by themselves.
  return { text: format.substitutions ? text : text.replaceAll(`${SKILL_FOLDER_VARIABLE}/`, ''), losses };
}

export function renderAgent(document: Document, name: string, from: HostId, reader: HostFormat): Rendered {
  if (!document.frontmatter.text('description') || !document.frontmatter.isComplete)
    return { losses: ['needs valid frontmatter with a description, so it is left out'] };
  const { fields, losses } = translate(document, reader, () => from === reader.host.id);
  for (const key of from === reader.host.id ? [] : ['tools', 'model']) {
    const refusal = losses.indexOf(unusable(key));
    if (fields.get(key) === undefined && refusal < 0) continue;
    // That the limit is lost matters more than why.
    if (refusal >= 0) losses.splice(refusal, 1);
    fields.set(key, undefined);
    losses.push(
      key === 'tools'
        ? 'has other names for tools, so the sub-agent is not limited to those listed'
        : 'has other models, so "model" is left out',
    );
  }
  const shownName = document.frontmatter.text('name') ?? name;
  // Where agents have modes, one without is a main agent too, and one with a built-in's name rewrites that.
  if (fieldOf(reader.format, 'mode') && fields.get('mode') === undefined) {
    if (reader.format.builtInNames?.includes(shownName))
      return { losses: ['has a built-in agent of that name, so it is left out'] };
    fields.set('mode', 'subagent');
  }
  return { text: withFields(cleanText(document), fields.set('name', shownName)), losses };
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
