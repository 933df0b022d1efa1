import type { Model } from '../../model/model';
import { groupBy } from '../../support/collections';
import { UserError } from '../../support/errors';
import { contains, parent } from '../../support/paths';
import { list, oneLine, quote } from '../../support/wording';
import type { Contender } from '../../triggers/contender';
import { judgeOverlap, judgeTests, type OverlapVerdict } from '../../triggers/judge';
import { overlapsIn } from '../../triggers/overlaps';
import { testFileOf, TESTS_FILE, testsPathOf, type TriggerTest } from '../../triggers/test-files';
import { runTests, summaryOf, testedSkills, type TestResult } from '../../triggers/test-runs';
import { nameOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import type { Arguments } from '../command';
import { FORMAT, type Command, type ExitCode } from '../command';
import { MODEL, modelFor } from '../model';
import { inert, paint, print, printJson } from '../output';
import type { Project } from '../project';
import { projectsFor } from '../project';

const COLOURS = { passed: 'green', failed: 'red', unsure: 'yellow' } as const;

async function confirmOverlaps(
  workspace: Workspace,
  isAsked: (path: string) => boolean,
  model: Model,
): Promise<Report['overlaps']> {
  const verdicts = [];
  for (const { own, rival } of overlapsIn(workspace)) {
    const pair: [Contender, Contender] = [own, rival.contender];
    if (pair.some(({ artifact }) => isAsked(artifact.path)))
      verdicts.push({ skills: pair.map(({ name }) => name), ...(await judgeOverlap(pair, model)) });
  }
  return verdicts;
}

async function testProject(project: Project, args: Arguments): Promise<Report> {
  const workspace = project.open();
  const model = args.has('model') ? await modelFor(project, args, 'descriptions') : undefined;
  const isAsked = (path: string): boolean =>
    (project.options.focus ?? []).some((asked) => contains(asked, path) || contains(parent(path), asked));
  const tests: Report['tests'] = [];
  const problems: Report['problems'] = [];
  for (const skill of testedSkills(workspace).filter(({ path }) => isAsked(path))) {
    const path = project.show(testsPathOf(skill));
    problems.push(
      ...(testFileOf(workspace, skill)?.problems ?? []).map(({ message }) => ({ path, message })),
    );
    const results = model ? await judgeTests(workspace, skill, model) : runTests(workspace, skill);
    for (const { query, shouldTrigger, outcome, takenBy = null, message } of results) {
      tests.push({ skill: nameOf(workspace, skill), path, query, shouldTrigger, outcome, takenBy, message });
    }
  }
  return {
    tests,
    problems,
    overlaps: model && args.has('overlaps') ? await confirmOverlaps(workspace, isAsked, model) : [],
  };
}

interface Report {
  tests: (TriggerTest &
    Pick<TestResult, 'outcome' | 'message'> & { skill: string; path: string; takenBy: string | null })[];
  problems: { path: string; message: string }[];
  overlaps: (OverlapVerdict & { skills: string[] })[];
}

function describe({ tests, problems, overlaps }: Report, judge: string): string[] {
  return [
    ...[...groupBy(tests, ({ path }) => path).values()].flatMap((own) => [
      paint('bold', oneLine(own[0].skill)),
      ...own.map(
        ({ outcome, query, message }) =>
          `  ${paint(COLOURS[outcome], outcome)}  ${inert(quote(query))} ${paint('dim', message)}`,
      ),
    ]),
    ...overlaps.map(({ skills, overlaps, reason }) =>
      inert(`${list(skills.map(quote))} ${overlaps ? 'overlap' : 'are distinct'}: ${reason}`),
    ),
    ...problems.map(({ path, message }) => paint('yellow', `${path}: ${message}`)),
    tests.length
      ? `${summaryOf(tests)}, by ${judge}.`
      : `There are no trigger tests. A skill keeps them in ${TESTS_FILE}.`,
  ];
}

export const test: Command = {
  name: 'test',
  takes: '[path…]',
  summary: 'Run the trigger tests',
  flags: { ...FORMAT, ...MODEL, overlaps: { help: 'With --model, have it confirm each overlap too' } },
  async run(args): Promise<ExitCode> {
    const { wantsJson } = args;
    if (args.has('overlaps') && !args.has('model'))
      throw new UserError('--overlaps needs --model. "skillwright overlaps" finds them offline.');
    const all: Report = { tests: [], problems: [], overlaps: [] };
    for (const project of projectsFor(args.positionals.length ? args.positionals : ['.'], {})) {
      const { tests, problems, overlaps } = await testProject(project, args);
      all.tests.push(...tests);
      all.problems.push(...problems);
      all.overlaps.push(...overlaps);
    }
    if (wantsJson) printJson(all);
    else print(...describe(all, args.has('model') ? 'a model' : 'the offline estimate'));
    return all.problems.length || all.tests.some(({ outcome }) => outcome === 'failed') ? 1 : 0;
  },
};
