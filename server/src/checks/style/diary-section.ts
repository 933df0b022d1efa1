import { oneOf } from '../../support/patterns';
import type { Check } from '../check';
import { convention } from './convention';

const LOG_TITLES = oneOf(`
  lessons learn(?:ed|t), learnings, change ?log, (?:version |revision )?history, session (?:notes|log)
  recent (?:changes|updates)
`);
const DATE = /\d{4}-\d\d-\d\d/.source;
const DIARY = new RegExp(`^(?:${LOG_TITLES})$|^${DATE}`, 'i');

export const diarySection: Check = convention(
  'banDiarySections',
  {
    code: 'style/diary-section',
    summary: 'A section keeps a log instead of giving instructions.',
    remedy: 'Turn what still applies into instructions, and delete the section. Git keeps the history.',
    setting: true,
    body: '## Lessons learned\n\n- Rounded wrongly in May.',
  },
  ({ document }) =>
    document.markdown.headings
      .filter(({ title }) => DIARY.test(title))
      .map((span) => ({
        span,
        message:
          'This section is a log. Turn what still applies into instructions, and leave the history to git.',
      })),
);
