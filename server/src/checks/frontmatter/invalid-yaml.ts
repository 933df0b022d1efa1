import { edit } from '../../changes/operations';
import type { Document } from '../../documents/document';
import { blockScalar, quoted } from '../../documents/frontmatter-edits';
import { overlooks, readingBy, readYamlAs } from '../../documents/host-reading';
import type { YamlFault } from '../../documents/yaml';
import { fieldOf, type HostFormat } from '../../hosts';
import { warning } from '../../hosts/fields';
import type { Format, Outcome } from '../../hosts/types';
import { quote, shorten } from '../../support/wording';
import { unsafeFix, type Check, type Fix, type Subject } from '../check';
import { verdictOn } from '../verdict';

function describe({ kind, key = '', detail, meant }: YamlFault, { syntax }: Document): string {
  switch (kind) {
    case 'colon':
      return `The value of ${quote(key)} contains ": " without quotes, which is not valid YAML`;
    case 'brackets':
      return `The value of ${quote(key)} starts like a YAML list or map, but is not one`;
    case 'indicator':
    case 'list-item':
      return `A value of ${quote(key)} starts with "${meant?.[0] ?? '*'}" without quotes, which is not valid YAML`;
    case 'run-on':
      return `The value of ${quote(key)} continues on lines that are not indented, which is not valid YAML`;
    case 'duplicate':
      return `${quote(key)} is set twice`;
    default:
      return `This is not valid ${syntax === 'toml' ? 'TOML' : 'YAML'} (${shorten(detail, 120)})`;
  }
}

/** The lines of the key in which the fault lies. */
function linesAround(document: Document, { span }: YamlFault): string {
  const { entries, block } = document.frontmatter;
  const start = entries.findLast(({ keySpan }) => keySpan.start <= span.start)?.keySpan.start;
  const end = entries.find(({ keySpan }) => keySpan.start > span.start)?.keySpan.start;
  return document.text.slice(start ?? block?.inner.start, end ?? block?.inner.end);
}

/** Of several faults, those that the host does not get past. */
function fatalFaults(document: Document, format: Format): readonly YamlFault[] {
  if (readingBy(document, format)) return [];
  const faults = document.frontmatter.faults.filter((fault) => !overlooks(format, fault));
  const fatal = faults.filter(
    (fault) => fault.kind === 'duplicate' || !readYamlAs(format, linesAround(document, fault)),
  );
  return fatal.length ? fatal : faults.slice(0, 1);
}

const bare = (text: string): string => text.replace(/[\s"'\\]+|^[>|][-+]?/g, '');

/** What a repair leaves of the value, where that is less than the author wrote. */
function lossTo(document: Document, format: Format, fault: YamlFault): Outcome | undefined {
  const { key = '' } = fault;
  const meant = document.frontmatter.get(key)?.value;
  const values = fieldOf(format, key) && meant != null ? readingBy(document, format) : undefined;
  if (!values) return undefined;
  const read = values[key];
  if (read == null) return warning(`loses the value of ${quote(key)}`);
  const isCut = typeof read === 'string' && typeof meant === 'string' && !bare(read).includes(bare(meant));
  // What follows may be a key that was indented by mistake.
  const isUnsure = fault.kind === 'colon' && fault.meant === undefined;
  return isCut && !isUnsure ? warning(`reads only ${quote(read)}`) : undefined;
}

function fixesFor({ path, document }: Subject, { span, meant, kind, key }: YamlFault): Fix[] {
  // Where such a value ends is a guess.
  if (kind === 'run-on' || (kind === 'colon' && meant === undefined)) {
    const text = blockScalar(document.slice(span));
    return [unsafeFix('Make the value a block of text', edit(path, { ...span, text }))];
  }
  if (meant === undefined) return [];
  // Brackets around anything but prose may be a list with a slip in it.
  const isProse = kind !== 'brackets' || /hint|description/i.test(key ?? '');
  const operations = [edit(path, { ...span, text: quoted(meant) })];
  return [{ title: 'Put the value in quotes', safety: isProse ? 'safe' : 'unsafe', operations }];
}

export const invalidYaml: Check = {
  code: 'frontmatter/invalid-yaml',
  summary: 'The frontmatter is not valid YAML.',
  why: 'Some hosts repair common slips and others skip the file. A slip that every target repairs is info.',
  remedy:
    'Correct the YAML at the marked place. Most often a value contains a colon or starts with a special character, and needs quotes.',
  example: {
    'skills/payroll/SKILL.md':
      '---\nname: payroll\ndescription: Totals wages. Use when: payroll is due.\n---\n',
  },
  runsOnCopies: 'links',

  *artifact(subject) {
    const { artifact, frontmatter, document } = subject;
    const readers = artifact.targets.filter(({ format }) => format.parser);
    if (readers.length === 0 || frontmatter.block?.fault) return;
    const fatal = new Map(readers.map(({ format }) => [format, fatalFaults(document, format)]));
    for (const fault of frontmatter.faults) {
      const { span } = fault;
      if (fault.kind === 'limit') {
        yield {
          span,
          severity: 'warning',
          message: `The frontmatter was not checked, because ${fault.detail}.`,
        };
        continue;
      }
      const verdict = verdictOn(artifact, (format) =>
        fatal.get(format)?.includes(fault) ? format.parser?.failure : lossTo(document, format, fault),
      );
      const isOwnForm = ({ format }: HostFormat): boolean =>
        Boolean(format.parser?.literal || (format.parser?.takesList && frontmatter.entries.length === 0));
      if (!verdict && readers.some(isOwnForm)) continue;
      const effect =
        verdict?.sentence ??
        `${artifact.targets[0].host.label} tolerates it, but stricter hosts skip the file`;
      const fixes = fixesFor(subject, fault);
      const remedy = fixes[0] ? ` ${fixes[0].title}.` : '';
      yield {
        span,
        severity: verdict?.severity ?? 'info',
        message: `${describe(fault, document)}. ${effect}.${remedy}`,
        fixes,
      };
    }
    if (frontmatter.faults.length) return;
    const verdict = verdictOn(artifact, (format) => !readingBy(document, format) && format.parser?.failure);
    if (verdict)
      yield {
        span: frontmatter.block?.opening,
        severity: verdict.severity,
        message: `This is valid YAML, but not in a form that ${verdict.reader.host.label}'s parser accepts. ${verdict.sentence}. Write each value as plain or quoted text.`,
      };
  },
};
