import { edit } from '../../changes/operations';
import { quoted, replaceValue, scalar } from '../../documents/frontmatter-edits';
import { readingBy, type Values } from '../../documents/host-reading';
import type { YamlEntry } from '../../documents/yaml';
import { fieldOf, type HostFormat } from '../../hosts/index';
import { schemaName } from '../../hosts/schemas';
import { validate, type Violation } from '../../hosts/validate';
import { groupBy, memoize } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { quote, slug } from '../../support/wording';
import { defaultNameOf } from '../../workspace/identity';
import {
  EXAMPLE_SKILL,
  exampleSkill,
  safeFix,
  unsafeFix,
  type Check,
  type Fix,
  type Subject,
} from '../check';
import { verdictOf, worstOf, type Verdict } from '../verdict';

interface Breach extends Verdict {
  key: string;
  violation: Violation;
}

export function accepts(reader: HostFormat, key: string, value: unknown): boolean {
  return !reader.format.fields || validate(schemaName(reader), { [key]: value }).length === 0;
}

/** The values to judge for one host. Where it fails on the YAML, the sound ones are still worth a look. */
function valuesFor({ document, frontmatter }: Subject, { format }: HostFormat): Values {
  const { repair, library } = format.parser ?? {};
  const sound = frontmatter.entries.filter(({ style }) => style !== 'broken');
  const read = (repair || library) && readingBy(document, format);
  const given = read ? Object.entries(read) : sound.map(({ key, value }) => [key, value] as const);
  return Object.fromEntries(
    given
      .filter(
        ([key, value]) =>
          (value !== null && value !== '') ||
          (value === null && format.refusesBlanks) ||
          fieldOf(format, key)?.refusesBlank,
      )
      // An accent may be saved as a letter and a mark, as macOS does in file names.
      .map(([key, value]) => [key, key === 'name' && typeof value === 'string' ? value.normalize() : value]),
  );
}

/** For each key with a bad value, the worst that a target makes of it. */
export const breachesIn = memoize((subject: Subject): Breach[] => {
  const breaches = subject.artifact.targets.flatMap((reader) =>
    (reader.format.fields ? validate(schemaName(reader), valuesFor(subject, reader)) : []).flatMap(
      (violation) => {
        const [key = ''] = violation.path;
        const outcome = fieldOf(reader.format, key)?.invalid ?? reader.format.invalidValue;
        // A host that takes the line as text never sees what YAML makes of a description.
        const isReadAsText = reader.format.parser?.literal && key === 'description';
        return outcome && !isReadAsText ? { ...verdictOf(reader, outcome), key, violation } : [];
      },
    ),
  );
  return [...groupBy(breaches, ({ key }) => key).values()].flatMap((group) => worstOf(group) ?? []);
});

function fixesFor(subject: Subject, { key, violation }: Breach, entry: YamlEntry): Fix[] {
  const { workspace, artifact, document, path } = subject;
  const isTopLevel = violation.path.length === 1;
  const suits = (value: unknown): boolean => artifact.targets.every((reader) => accepts(reader, key, value));
  const change = (make: typeof safeFix, written: string): Fix[] => [
    make(`Change it to ${written}`, edit(path, replaceValue(entry, written))),
  ];
  const written = document.slice(entry.span);
  const { value, style } = entry;

  if (key === 'name' && (typeof value === 'string' || !suits(written))) {
    const folder = artifact.kind === 'skill' ? [defaultNameOf(workspace, artifact)] : [];
    const name = [...folder, slug(written)].find(suits);
    // Other files may call it by its old name.
    return name ? change(unsafeFix, scalar(name)) : [];
  }
  const isOneLine = style !== 'nested' && !/[\r\n]/.test(written);
  if (
    typeof value !== 'string' &&
    isOneLine &&
    (isTopLevel ? suits(written) : violation.expects === 'text')
  ) {
    const isProse = style === 'plain' || /hint|description/i.test(key);
    if (isProse) return change(safeFix, quoted(written));
  }
  if (!isTopLevel || !isOneLine) return [];
  const flag = subject.frontmatter.flag(key);
  if (flag !== undefined && suits(flag)) return change(safeFix, String(flag));
  if (typeof value !== 'string') return [];
  if (/^\d+$/.test(value) && suits(Number(value))) return change(safeFix, String(Number(value)));
  const field = artifact.targets.map(({ format }) => fieldOf(format, key)).find(Boolean);
  const choice = likelyMisspelling(value, field?.suggestions ?? violation.choices ?? []);
  if (choice && suits(choice)) return change(choice === value.toLowerCase() ? safeFix : unsafeFix, choice);
  // A comma within braces or brackets belongs to its glob or tool.
  const items = value.split(/,(?![^{(]*[})])/).map((item) => item.trim());
  return suits(items) ? change(unsafeFix, `[${items.map(quoted).join(', ')}]`) : [];
}

export const invalidValue: Check = {
  code: 'frontmatter/invalid-value',
  summary: "A value does not fit the host's schema.",
  why: 'Depending on the host and the field, the value is dropped or the whole file is skipped.',
  remedy: 'Change the value to the type, or one of the choices, that the message gives.',
  example: { [EXAMPLE_SKILL]: exampleSkill('effort: hihg') },
  runsOnCopies: 'links',

  *artifact(subject) {
    for (const breach of breachesIn(subject)) {
      const { key, violation, reader, severity, sentence } = breach;
      const entry = subject.frontmatter.at(violation.path);
      if (!entry) continue;
      const expects = violation.path.length === 1 ? fieldOf(reader.format, key)?.expects : violation.expects;
      yield {
        span: entry.style === 'nested' || entry.span.start === entry.span.end ? entry.keySpan : entry.span,
        severity,
        message: `${quote(violation.path.join('.'))} must be ${expects}. ${sentence}.`,
        fixes: fixesFor(subject, breach, entry),
      };
    }
  },
};
