import { list, quote } from '../../support/wording';
import { nameOf } from '../../workspace/identity';
import type { Check } from '../check';
import { convention } from './convention';

export const namePrefix: Check = convention(
  'namePrefixes',
  {
    code: 'style/name-prefix',
    summary: "A skill's name lacks a category prefix.",
    remedy: 'Rename the skill so that it starts with one of the prefixes in `style.namePrefixes`.',
    setting: ['dev-', 'doc-'],
  },
  function* ({ workspace, artifact, frontmatter }, prefixes) {
    if (prefixes.length === 0 || prefixes.some((prefix) => nameOf(workspace, artifact).startsWith(prefix)))
      return;
    yield {
      span: frontmatter.get('name')?.span,
      message: `In this project, skill names must start with ${list(prefixes.map(quote), 'or')}. Rename the skill.`,
    };
  },
);
