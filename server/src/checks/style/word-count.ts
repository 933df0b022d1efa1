import { count } from '../../support/wording';
import type { Check } from '../check';
import { convention } from './convention';

export const wordCount: Check = convention(
  'words',
  {
    code: 'style/word-count',
    summary: "A skill's description or body has too few or too many words.",
    remedy: 'Lengthen or shorten the text to fit the range in `style.words`.',
    setting: { description: { min: 20 } },
  },
  function* ({ document, frontmatter }, ranges) {
    for (const [part, text] of [
      ['description', frontmatter.text('description')],
      ['body', document.body],
    ] as const) {
      const { min = 0, max = Infinity } = ranges[part] ?? {};
      const words = text?.match(/\S+/g)?.length ?? 0;
      if (words >= min && words <= max) continue;
      const message = `The ${part} has ${count(words, 'word')}; this project wants ${words < min ? `at least ${min}` : `at most ${max}`}.`;
      yield { span: frontmatter.get(part === 'body' ? 'name' : part)?.span, message };
    }
  },
);
