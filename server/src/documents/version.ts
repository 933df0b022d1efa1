import { Document } from './document';
import { plainText } from './encoding';
import { applyEdits } from './text';
import type { YamlEntry } from './yaml';

export function versionEntry({ frontmatter }: Document): YamlEntry | undefined {
  return (
    frontmatter.get('version') ?? frontmatter.get('metadata')?.children.find(({ key }) => key === 'version')
  );
}

/** As it is written, since YAML reads 1.10 as 1.1. */
export function versionOf(document: Document): string | undefined {
  const entry = versionEntry(document);
  return (
    (entry &&
      (typeof entry.value === 'string' ? entry.value : document.slice(entry.span)).replace(
        /^["']|["']$/g,
        '',
      )) ||
    undefined
  );
}

/** The next version in the same scheme: a date becomes today, and otherwise the last number goes up. */
export function nextVersion(version: string, part: 'last' | 'minor' = 'last'): string | undefined {
  const [, separator] = /^\d{4}([-.])\d\d\1\d\d$/.exec(version) ?? [];
  if (separator) return new Date().toISOString().slice(0, 10).replaceAll('-', separator);
  const [, major, minor] = /^(v?\d+)\.(\d+)\.\d+$/.exec(version) ?? [];
  if (part === 'minor' && minor) return `${major}.${Number(minor) + 1}.0`;
  if (!/^v?\d[\w.-]{0,40}$/.test(version)) return undefined;
  return version.replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + 1).padStart(digits.length, '0'));
}

export function withRaisedVersion(text: string): string {
  const document = new Document(plainText(text));
  const entry = versionEntry(document);
  const version = versionOf(document);
  const next = version && nextVersion(version);
  return entry && next
    ? applyEdits(text, [{ ...entry.span, text: document.slice(entry.span).replace(version, next) }])
    : text;
}
