import { parseJson, spansOfJsonItems, withJsonValue } from '../documents/json';
import { spanAt, type Span } from '../documents/text';
import { isRecord, unique } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { child } from '../support/paths';
import { folderOf, type Artifact } from '../workspace/artifact';
import { tracked } from '../workspace/tracked';
import type { Listing } from './contender';
import { bareWords, itemsIn, quotationsIn, requestIn, splitDescription } from './description';
import { asRequest } from './requests';

export const TESTS_FILE = 'evals/triggers.json';

export interface TriggerTest {
  query: string;
  shouldTrigger: boolean;
}

export interface TestFile {
  path: string;
  tests: (TriggerTest & { span: Span })[];
  problems: { span?: Span; message: string }[];
}

export const testsPathOf = (skill: Artifact): string => child(folderOf(skill), TESTS_FILE);

/** Undefined if the skill has none. A faulty entry is a problem, and the others still run. */
export const testFileOf = tracked((workspace, skill: Artifact): TestFile | undefined => {
  const path = testsPathOf(skill);
  if (skill.kind !== 'skill' || !workspace.tree.isFile(path)) return undefined;
  const file: TestFile = { path, tests: [], problems: [] };
  try {
    const loaded = workspace.load(path);
    if (loaded instanceof Error) throw loaded;
    if (loaded.encoding === 'unknown') throw new UserError('it is not saved as UTF-8 or UTF-16');
    const list = parseJson(loaded.text);
    if (!Array.isArray(list)) throw new UserError('it is not a list of {"query", "should_trigger"}');
    const spans = spansOfJsonItems(loaded.text);
    list.forEach((item: unknown, index) => {
      const span = spans[index] ?? spanAt(0, 0);
      const { query, should_trigger: shouldTrigger } = isRecord(item) ? item : {};
      if (typeof query === 'string' && query.trim() && typeof shouldTrigger === 'boolean')
        file.tests.push({ query, shouldTrigger, span });
      else
        file.problems.push({
          span,
          message: 'This test does not run: it needs "query" as text, and "should_trigger" as true or false.',
        });
    });
  } catch (error) {
    file.problems.push({ message: `No trigger test here runs, because ${causeOf(error)}.` });
  }
  return file;
});

/** A test file's text with `tests` in it. One that has the same query already is brought into line. */
export function withTests(text: string | undefined, tests: readonly TriggerTest[]): string {
  return tests.reduce((current, { query, shouldTrigger }) => {
    const list = parseJson(current);
    if (!Array.isArray(list)) throw new UserError('it is not a list');
    const at = list.findIndex((item) => isRecord(item) && bareWords(String(item.query)) === bareWords(query));
    return at < 0
      ? withJsonValue(current, [list.length], { query, should_trigger: shouldTrigger })
      : withJsonValue(current, [at, 'should_trigger'], shouldTrigger);
  }, text ?? '[]\n');
}

/** First tests for a description: the phrases that it quotes, or else the opening of each sentence, as a person would ask it. */
export function starterTests({ text }: Listing): TriggerTest[] {
  const { claimed } = splitDescription(text);
  const quoted = quotationsIn(claimed.join(' ')).filter((phrase) => !phrase.startsWith('/'));
  const openings = claimed.flatMap(
    (sentence) => itemsIn(sentence).find((item) => requestIn(item).includes(' ')) ?? [],
  );
  const derived = openings.map(asRequest).filter((query) => !/\b(?:users?|this skill)\b|…$/i.test(query));
  const queries = quoted.length ? quoted : derived;
  return unique(queries.length ? queries : claimed.slice(0, 1).map(asRequest))
    .slice(0, 5)
    .map((query) => ({ query, shouldTrigger: true }));
}
