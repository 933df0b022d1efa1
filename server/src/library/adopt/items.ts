import { Document } from '../../documents/document';
import { decode } from '../../documents/encoding';
import { compareText, groupBy } from '../../support/collections';
import { baseName, child, contains, parent, relative } from '../../support/paths';
import { slug } from '../../support/wording';
import { renderRule } from '../../sync/render/rule';
import { classify, SKILL_FILE } from '../../workspace/artifact';
import type { Bundle } from './bundle';
import type { Fetched } from './fetch';

/** A skill or rule in a bundle. */
export interface BundleItem {
  kind: 'skill' | 'rule';
  name: string;
  /** Its folder or file in the bundle. */
  origin: string;
  document: Document;
  /** By their paths from a skill's folder; a rule's one file is at ''. */
  files: Bundle;
}

/** Of several with one name, such as copies and translations, the one nearest the top. */
export function itemsIn({ bundle, name: fallback }: Fetched): BundleItem[] {
  const paths = [...bundle.keys()].sort(
    (a, b) => a.split('/').length - b.split('/').length || compareText(a, b),
  );
  const folders = paths.filter((path) => baseName(path) === SKILL_FILE).map(parent);
  const skills = folders.filter(
    (folder) => !folders.some((other) => other !== folder && contains(other, folder)),
  );
  const documentAt = (path: string): Document =>
    new Document(decode(bundle.get(path)?.bytes ?? new Uint8Array()));
  const items = [
    ...skills.map((origin): BundleItem => {
      const document = documentAt(child(origin, SKILL_FILE));
      const files = new Map(
        [...bundle]
          .filter(([path]) => contains(origin, path))
          .map(([path, file]) => [relative(origin, path), file]),
      );
      return {
        kind: 'skill',
        origin,
        document,
        files,
        name:
          slug(document.frontmatter.text('name') ?? '').slice(0, 64) ||
          slug(baseName(origin) || fallback) ||
          'adopted',
      };
    }),
    ...paths
      .filter(
        (path) =>
          /(?:^|\/)rules\/.*\.mdc?$/.test(path) &&
          !/^readme/i.test(baseName(path)) &&
          !skills.some((folder) => contains(folder, path)),
      )
      .map((origin): BundleItem => ({
        kind: 'rule',
        origin,
        document: documentAt(origin),
        files: new Map([...bundle].filter(([path]) => path === origin).map(([, file]) => ['', file])),
        name: slug(origin.replace(/^(?:.*\/)?rules\/|\.mdc?$/g, '')) || 'adopted',
      })),
  ];
  return [...groupBy(items, ({ kind, name }) => `${kind} ${name}`).values()].map(([item]) => item);
}

/** Its files as they are installed at `home`. A rule in another host's form is rewritten for this one. */
export function installedFiles({ kind, origin, document, files }: BundleItem, home: string): Bundle {
  const [from, reader] = [
    origin.endsWith('.mdc') ? 'cursor' : (classify(origin, [], [])?.targets[0].host.id ?? 'claude-code'),
    classify(home, [], [])?.targets[0],
  ];
  const text =
    kind === 'rule' && reader && reader.host.id !== from && reader.host.id !== 'codi'
      ? renderRule(document, from, reader).text
      : undefined;
  return text === undefined ? files : new Map([['', { bytes: Buffer.from(text), isExecutable: false }]]);
}
