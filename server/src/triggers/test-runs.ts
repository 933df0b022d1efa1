import type { Span } from '../documents/text';
import { getOrCreate, groupBy, memoize } from '../support/collections';
import { child, parent } from '../support/paths';
import { quote } from '../support/wording';
import { SKILL_FILE, type Artifact } from '../workspace/artifact';
import { matchesPatterns } from '../workspace/config';
import { copyOf } from '../workspace/identity';
import type { Inventory } from '../workspace/inventory';
import type { Workspace } from '../workspace/workspace';
import type { Contender } from './contender';
import { route, SURE } from './route';
import { skillIndexOf, type SkillIndex } from './skill-index';
import { testFileOf, TESTS_FILE, type TriggerTest } from './test-files';

export interface TestResult extends TriggerTest {
  span: Span;
  outcome: 'passed' | 'failed' | 'unsure';
  /** The skill that took the request. */
  takenBy?: string;
  message: string;
  /** Whether that rests on a phrase that a description quotes, or on a model's verdict. */
  isCertain: boolean;
}

export type Verdict = Omit<TestResult, keyof TriggerTest | 'span'>;

/** What follows from `takenBy` taking the request, or no skill doing so. */
export function verdictFor(
  name: string,
  { shouldTrigger }: TriggerTest,
  takenBy: string | undefined,
  isCertain: boolean,
): Verdict {
  const isPassed = (takenBy === name) === shouldTrigger;
  const taker = takenBy === undefined ? 'No skill' : quote(takenBy);
  const fault = shouldTrigger ? `, not ${quote(name)}` : ', but should not';
  const message = `${taker} takes it${isPassed ? '' : fault}.`;
  return { outcome: isPassed ? 'passed' : 'failed', takenBy, message, isCertain };
}

function estimate(index: SkillIndex, skill: Contender, test: TriggerTest): Verdict {
  const matches = route(index, test.query, skill);
  const own = matches.find(({ contender }) => contender.artifact === skill.artifact);
  const other = matches.find((match) => match !== own);
  const [first] = matches;
  const verdict = verdictFor(skill.name, test, first?.contender.name, first?.isQuoted ?? false);
  const isClose = own && other?.score === own.score && first?.score === own.score;
  const unsure = (why: string): Verdict => ({
    outcome: 'unsure',
    message: `Unsure: ${why}.`,
    isCertain: false,
  });
  if (isClose) return unsure(`${quote(other.contender.name)} fits about as well`);
  return verdict.outcome === 'failed' && (first?.score ?? 0) < SURE
    ? unsure('no description fits it clearly')
    : verdict;
}

const verdictsIn = memoize<object, WeakMap<TriggerTest, Verdict>>(() => new WeakMap());

/** Runs a skill's trigger tests by the offline estimate. */
export function runTests(
  workspace: Workspace,
  skill: Artifact,
  index = skillIndexOf(workspace),
): TestResult[] {
  const contender = index.byPath.get(skill.path)?.contender;
  return (testFileOf(workspace, skill)?.tests ?? []).map((test) => {
    if (contender)
      return {
        ...test,
        ...getOrCreate(verdictsIn(index.edition), test, () => estimate(index, contender, test)),
      };
    const message = 'No agent picks this skill by itself: it is manual-only, or has no description.';
    return { ...test, outcome: test.shouldTrigger ? 'unsure' : 'passed', message, isCertain: false };
  });
}

/** The sources that have a test file. */
export const testedSkills = (workspace: Workspace): Artifact[] =>
  withTestFile(workspace.inventory).filter(
    (skill) => !copyOf(workspace, skill) && !matchesPatterns(workspace.config.ignore, skill.path),
  );

const withTestFile = memoize(({ files, byPath }: Inventory): Artifact[] =>
  files
    .filter((path) => path.endsWith(TESTS_FILE))
    .flatMap((path) => byPath.get(child(parent(parent(path)), SKILL_FILE)) ?? []),
);

export function summaryOf(results: readonly Pick<TestResult, 'outcome'>[]): string {
  const counts = groupBy(results, ({ outcome }) => outcome);
  return (['passed', 'failed', 'unsure'] as const)
    .flatMap((outcome) => (counts.has(outcome) ? `${counts.get(outcome)?.length} ${outcome}` : []))
    .join(', ');
}
