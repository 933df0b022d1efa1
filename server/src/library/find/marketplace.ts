import { decode } from '../../documents/encoding';
import { parseJsonObject } from '../../documents/json';
import { isRecord } from '../../support/collections';
import { child } from '../../support/paths';
import { MOST_DOCUMENT_BYTES } from '../../workspace/texts';
import type { Fetched } from '../adopt/fetch';
import { fragmentOf, isUrl } from '../adopt/source/address';

const MANIFESTS = ['.claude-plugin/marketplace.json', '.agents/plugins/marketplace.json'];

const isRemote = (url: string): boolean => isUrl(url) && !url.startsWith('file:');
const textOr = (value: unknown): string => (typeof value === 'string' ? value : '');

/** The git addresses of a marketplace's plugins that live elsewhere. Those inside it are found like any skill. */
export async function pluginSourcesIn({ tree, scope, source }: Fetched): Promise<string[]> {
  const sources: string[] = [];
  for (const manifest of MANIFESTS) {
    const { entry } = tree.find(child(scope, manifest)) ?? {};
    if (entry?.kind !== 'file' || entry.size > MOST_DOCUMENT_BYTES) continue;
    const { plugins } = parseJsonObject(decode(await entry.read()).text);
    for (const plugin of [plugins].flat().filter(isRecord)) {
      const { repo, url, path, ref, sha } = isRecord(plugin.source) ? plugin.source : {};
      const address = typeof repo === 'string' ? `https://github.com/${repo}` : textOr(url);
      const isGit = isRecord(plugin.source) && plugin.source.source !== 'archive' && isUrl(address);
      // A marketplace on the network may not point at this machine's files.
      if (isGit && (isRemote(address) || !isRemote(source)))
        sources.push(
          address +
            fragmentOf({
              url: address,
              ref: textOr(sha) || textOr(ref),
              folder: textOr(path).replace(/^\.\//, ''),
            }),
        );
    }
  }
  return sources;
}
