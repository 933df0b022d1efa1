import type { Check } from '../check';
import { convention } from './convention';

const VOLATILE = /\| *`?(?:[$€£] ?\d|v?\d+\.\d+\.\d+|\d{4}-\d\d-\d\d)/;

export const volatileTable: Check = convention(
  'banVolatileTables',
  {
    code: 'style/volatile-table',
    summary: 'A table holds prices, versions or dates, which go stale.',
    remedy: 'Replace the table with a line that says where to look up the current values.',
    setting: true,
    body: '| Plan | Price |\n| --- | --- |\n| Small | €5 |\n| Large | €20 |',
  },
  function* ({ document }) {
    let head = -1;
    let rows = 0;
    for (let line = 0; line < document.lines.length; line++) {
      const text = document.markdown.lineKinds[line] === 'text' ? document.lineText(line).trim() : '';
      if (!text.startsWith('|')) {
        head = -1;
        rows = 0;
      } else if (head < 0) head = line;
      else if (VOLATILE.test(text) && ++rows === 2)
        yield {
          span: document.lineSpan(head),
          message: 'This table has values that will go out of date. Say where to look them up instead.',
        };
    }
  },
);
