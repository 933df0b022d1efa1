import { edit } from '../../changes/operations';
import { fieldOf } from '../../hosts';
import { safeFix, type Check } from '../check';

export const deprecatedKey: Check = {
  code: 'frontmatter/deprecated-key',
  summary: 'A key has an older or undocumented spelling.',
  why: 'It works today, and may stop without notice.',
  remedy: 'Rename the key to the documented spelling. If the file has both, remove the older one.',
  example: { '.github/prompts/review.prompt.md': '---\nmode: ask\n---\n\nReview the selection.\n' },
  *artifact({ artifact, frontmatter, path }) {
    const [{ host, format }] = artifact.targets;
    for (const { key, keySpan } of frontmatter.entries) {
      const newer = fieldOf(format, key)?.replacedBy;
      if (!newer) continue;
      const fixes = frontmatter.get(newer)
        ? []
        : [safeFix(`Rename the key to "${newer}"`, edit(path, { ...keySpan, text: newer }))];
      yield {
        span: keySpan,
        severity: 'info',
        message: `${host.label}'s docs use "${newer}" instead of "${key}".`,
        fixes,
      };
    }
  },
};
