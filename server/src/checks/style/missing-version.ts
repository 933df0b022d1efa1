import type { Check } from '../check';
import { convention } from './convention';

export const missingVersion: Check = convention(
  'requireVersion',
  {
    code: 'style/missing-version',
    summary: 'A skill has no version.',
    remedy: 'Add `version` under `metadata` in the frontmatter.',
    setting: true,
  },
  function* ({ frontmatter }) {
    if (frontmatter.get('version') || frontmatter.at(['metadata', 'version'])?.key === 'version') return;
    yield {
      span: frontmatter.get('name')?.keySpan,
      message: 'This project requires a version in every skill. Set "version" under "metadata".',
    };
  },
);
