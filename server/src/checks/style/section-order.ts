import { quote } from '../../support/wording';
import type { Check } from '../check';
import { convention } from './convention';

export const sectionOrder: Check = convention(
  'sectionOrder',
  {
    code: 'style/section-order',
    summary: "A skill's sections are out of the chosen order.",
    remedy: 'Move the sections into the order that `style.sectionOrder` lists.',
    setting: ['Steps', 'Examples'],
    body: '## Examples\n\n## Steps',
  },
  function* ({ document }, order) {
    let latest = -1;
    for (const heading of document.markdown.headings) {
      const rank = order.findIndex((title) => title.toLowerCase() === heading.title.toLowerCase());
      if (rank >= 0 && rank < latest)
        yield {
          span: heading,
          message: `In this project, ${quote(heading.title)} must come before ${quote(order[latest] ?? '')}. Move it up.`,
        };
      latest = Math.max(latest, rank);
    }
  },
);
