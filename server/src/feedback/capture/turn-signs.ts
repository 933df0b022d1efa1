import type { Signs } from '../../meaning/network';
import { dot } from '../../meaning/vectors';
import { isPlainVerb } from '../../meaning/verbs';
import { contentOf, meaningOf, wordsIn } from '../../meaning/words';
import { isFunctionWord } from '../../support/words';
import { clausesOf, withoutFiller } from '../derive/clauses';

const MOST_CHARACTERS = 600;

/** What can be measured of a user's turn, given what the agent said before it. */
export function signsOfTurn(turn: string, before: string): Signs {
  const text = turn.slice(0, MOST_CHARACTERS).replaceAll('’', "'");
  // "Never mind" is one word, or its many uses would teach that "never" starts no rule.
  const tokens = text.toLowerCase().match(/never mind|[\p{L}']+|\d+|[?!:;,.]/gu) ?? [];
  const words = wordsIn(text);
  const theirs = wordsIn(before.slice(-MOST_CHARACTERS));
  // With its subject blanked out, a sentence shows its frame: "we _ _ here", "_ go in _".
  const frame = tokens.map((token) => {
    if (/\d/.test(token)) return '0';
    return isFunctionWord(token) || !/\p{L}{3}/u.test(token)
      ? token
      : `_${/(?:ing|ed|ly|(?<!s)s)$/.exec(token)?.[0] ?? ''}`;
  });
  const signs: Signs = {};
  const runs = (parts: string[], length: number): string[] =>
    ['^', ...parts, '$'].flatMap((_, at, all) =>
      at + length <= all.length ? all.slice(at, at + length).join(' ') : [],
    );
  const marks = new Set([...tokens, ...runs(tokens, 2), ...frame, ...runs(frame, 2), ...runs(frame, 3)]);
  for (const mark of marks) signs[mark] = 3 / Math.sqrt(marks.size);
  meaningOf(words).forEach((value, at) => (signs[`#meaning${at}`] = value));
  meaningOf(words.map((word) => ({ ...word, weight: 1 }))).forEach(
    (value, at) => (signs[`#manner${at}`] = value),
  );
  signs['#answers'] = dot(meaningOf(contentOf(words)), meaningOf(contentOf(theirs)));
  signs['#length'] = Math.log1p(tokens.length) / 3;
  signs['#asked'] = Number(/\?\s*$/.test(before));
  // An order with "always" or "never" holds for good, whatever its subject. As one sign among many, it needs a larger scale.
  const orders = clausesOf(text).map((clause) => withoutFiller(clause).toLowerCase().split(' '));
  signs['#standing'] =
    3 *
    Number(
      orders.some(
        ([first = '', verb = '']) => /^(?:always|never)$/.test(first) && verb !== 'mind' && isPlainVerb(verb),
      ),
    );
  signs['#bias'] = 1;
  return signs;
}
