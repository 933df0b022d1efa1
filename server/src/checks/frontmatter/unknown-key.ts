import { readingBy } from '../../documents/host-reading';
import { edit } from '../../changes/operations';
import type { YamlEntry } from '../../documents/yaml';
import { FORMATS, KIND_NOUNS, SKILL_READERS, fieldOf, subjectOf } from '../../hosts/index';
import { isRecord, unique } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { oneOf } from '../../support/patterns';
import { list, quote } from '../../support/wording';
import { isLoose } from '../../workspace/artifact';
import { defaultNameOf } from '../../workspace/identity';
import {
  EXAMPLE_SKILL,
  exampleSkill,
  unsafeFix,
  type Check,
  type Fix,
  type Report,
  type Subject,
} from '../check';
import { verdictOn } from '../verdict';
import { accepts } from './invalid-value';
import { mistakenInnerKeys } from './inner-keys';
import { missingKeys } from './missing-field';

const TRIGGER_WORDS = oneOf(`
  triggers?, trigger[-_]?(?:phrases|words|keywords|on), activation, activates?[-_]?(?:on|when)
  auto[-_]?(?:invoke|activate|trigger), use[-_]?when
`);
/** Keys by which authors expect a file to be picked. No host reads them on a skill. */
const TRIGGER_KEY = new RegExp(`^(?:${TRIGGER_WORDS})$`, 'i');

const LABEL_WORDS = oneOf(`
  name, title, description, summary, authors?, owners?, maintainers?, version, licen[sc]e, origin, source
  homepage, repository, url, tags, category, domain, type, status, language, emoji, icon, metadata, compatibility
`);
const DATE_WORDS = 'date|(?:last[-_]?)?(?:created|updated|added|modified|reviewed)(?:[-_]?at)?';
/** Keys that describe a file for people and catalogues, of which nobody expects an effect. */
const LABEL = new RegExp(`^(?:${LABEL_WORDS}|${DATE_WORDS})$`, 'i');

const SKILL_KEYS = unique(SKILL_READERS.flatMap(({ format }) => Object.keys(format.fields ?? {})));
const KEYS_OF_ANY_HOST = new Set(FORMATS.flatMap(({ format }) => Object.keys(format.fields ?? {})));

function renameKey({ path, frontmatter, artifact }: Subject, entry: YamlEntry, to: string): Fix[] {
  const suits = artifact.targets.every((reader) => accepts(reader, to, entry.value));
  if (frontmatter.get(to) || !suits) return [];
  // The key starts to take effect, which the author should see.
  return [unsafeFix(`Rename the key to "${to}"`, edit(path, { ...entry.keySpan, text: to }))];
}

/** A key that the author plainly expects to have an effect. */
function reportMistaken(subject: Subject, entry: YamlEntry, known: readonly string[]): Report | undefined {
  const { artifact, frontmatter } = subject;
  const { key, keySpan: span } = entry;
  const [{ host, format }] = artifact.targets;
  const ignores = `${isLoose(artifact) ? 'No host reads' : `${host.label} ignores`} ${quote(key)}`;
  const foreign =
    format.foreignKeys && Object.hasOwn(format.foreignKeys, key) ? format.foreignKeys[key] : undefined;
  const nearest = likelyMisspelling(key, known);
  // `agents: [a, b]` is the author's own key, not a slip for `agent`.
  const isPlural = key === `${nearest}s` && Array.isArray(entry.value);
  const meant = foreign ?? (isPlural ? undefined : nearest);
  const isDefault =
    (/^disable/i.test(key) && entry.value === false) ||
    (meant === 'name' && entry.value === defaultNameOf(subject.workspace, artifact));
  const isReadAnyway = meant && readingBy(subject.document, format)?.[meant] !== undefined;
  const isHarmless = isDefault || isReadAnyway || (meant === 'paths' && frontmatter.flag('alwaysApply'));
  if (meant && !frontmatter.get(meant) && entry.value !== null && !isHarmless) {
    const effect =
      artifact.kind === 'rule' && meant === 'paths' ? ', so the rule loads on every request' : '';
    const message = `${ignores}${effect}. The key is "${meant}".`;
    // A label does nothing under either spelling.
    const severity = LABEL.test(meant) && !/^(?:name|description)$/.test(meant) ? 'info' : 'warning';
    return { span, severity, message, habit: { name: key }, fixes: renameKey(subject, entry, meant) };
  }
  const [outer] =
    Object.entries(format.fields ?? {}).find(
      ([, { schema }]) => isRecord(schema.properties) && Object.hasOwn(schema.properties, key),
    ) ?? [];
  if (outer && artifact.kind === 'skill-metadata')
    return { span, severity: 'warning', message: `${ignores} here. Move it under "${outer}".` };
  if (artifact.kind !== 'skill' || !TRIGGER_KEY.test(key)) return undefined;
  const message = `${ignores}, so it never starts the skill. Put its phrases in the description.`;
  return { span, severity: 'warning', message, habit: { name: key, isChoice: true } };
}

export const unknownKey: Check = {
  code: 'frontmatter/unknown-key',
  summary: 'A key that no target host reads.',
  why: 'A misspelt or invented key is ignored silently. Other unknown keys are info, and plain labels such as `author` are left alone.',
  remedy: 'Correct the spelling of the key, or remove it. In a skill, put keys of your own under `metadata`.',
  example: { [EXAMPLE_SKILL]: exampleSkill('allowed_tools: Read') },

  *artifact(subject) {
    const { workspace, artifact, frontmatter } = subject;
    if (!artifact.targets[0].format.fields || frontmatter.entries.length === 0) return;
    // A rule in a sync source may use any host's keys.
    if (artifact.kind === 'rule' && artifact.placements.length === 0) return;
    const known = isLoose(artifact)
      ? SKILL_KEYS
      : artifact.targets.flatMap(({ format }) => Object.keys(format.fields ?? {}));
    const labels: YamlEntry[] = [];
    yield* mistakenInnerKeys(subject);

    for (const entry of frontmatter.entries) {
      const { key } = entry;
      // A skill outside any host's folder is held to the spec's keys only where the config asks for it.
      const rejection = verdictOn(artifact, (format, { host }) =>
        fieldOf(format, key) || (host.role === 'standard' && !workspace.config.targets.includes(host.id))
          ? undefined
          : format.unknownKey,
      );
      if (!rejection && known.includes(key)) continue;
      const missing = frontmatter.isComplete
        ? missingKeys(subject).filter((one) => !frontmatter.get(one.key))
        : [];
      if (
        likelyMisspelling(
          key,
          missing.map((one) => one.key),
        )
      )
        continue;
      const mistaken = known.includes(key) ? undefined : reportMistaken(subject, entry, known);
      if (rejection) {
        const message = `${quote(key)} is not one of the keys allowed here. ${rejection.sentence}.`;
        yield { span: entry.keySpan, severity: rejection.severity, message, fixes: mistaken?.fixes };
      } else if (mistaken) yield mistaken;
      else if (!LABEL.test(key) && !(isLoose(artifact) && KEYS_OF_ANY_HOST.has(key)) && entry.value !== false)
        labels.push(entry);
    }

    const [first] = labels;
    if (!first) return;
    const keys = list(
      labels.map(({ key }) => quote(key)),
      'and',
      6,
    );
    const { host } = artifact.targets[0];
    const who = isLoose(artifact) ? 'No host reads' : `${subjectOf(host)} ignores`;
    const advice = artifact.kind === 'skill' ? ' Put your own keys under "metadata".' : '';
    yield {
      span: first.keySpan,
      severity: 'info',
      message: `${who} ${keys} on a ${KIND_NOUNS[artifact.kind]}.${advice}`,
      habit: { name: `own ${first.key}` },
    };
  },
};
