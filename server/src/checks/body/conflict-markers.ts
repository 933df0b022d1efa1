import type { Document } from '../../documents/document';
import type { Span } from '../../documents/text';
import type { Check } from '../check';
import { pagesOf } from '../pages';

function* markersIn(document: Document): Iterable<Span> {
  const { text } = document;
  if (!text.includes('<<<<<<<') && !text.includes('>>>>>>>')) return;
  let isOpen = false;
  let isExample = false;
  for (const { 0: line, index } of text.matchAll(/^(?:(?:<{7}|>{7})(?: .*)?|<\/?example>[ \t]*)$/gm)) {
    if (line.includes('example>')) isExample = line[1] !== '/';
    // A fenced conflict is an illustration. SEARCH and REPLACE are an edit format.
    else if (!isExample && document.kindAt(index) !== 'code' && !/ (?:SEARCH|REPLACE)/.test(line)) {
      if (line.startsWith('<') || !isOpen) yield { start: index, end: index + line.length };
      isOpen = line.startsWith('<');
    }
  }
}

export const conflictMarkers: Check = {
  code: 'body/conflict-markers',
  summary: 'A merge was left unfinished.',
  why: 'The agent reads both sides as instructions.',
  remedy: 'Finish the merge: keep the text that you want, and delete the marker lines.',
  example: {
    '.claude/rules/tests.md': '# Tests\n\n<<<<<<< HEAD\nUse Vitest.\n=======\nUse Jest.\n>>>>>>> topic\n',
  },
  runsOnCopies: 'all',

  *artifact(subject) {
    for (const { path, document } of pagesOf(subject)) {
      for (const span of markersIn(document)) {
        const message =
          'Unresolved merge conflict: the agent reads both sides as instructions. Keep one, and remove the markers.';
        yield { path, span, severity: 'error', message };
      }
    }
  },
};
