import { contains, parent } from '../../support/paths';
import { count, oneLine, quote } from '../../support/wording';
import { judgeOverlaps, planVerdicts, questionsOn } from '../../triggers/judge-overlaps';
import { groundsFor, overlapsIn, type Evidence } from '../../triggers/overlaps';
import { VERDICTS } from '../../triggers/verdicts';
import { DRY_RUN, FORMAT, type Arguments, type Command } from '../command';
import { MODEL, modelFor } from '../model';
import { inert, paint, print, printJson, tell } from '../output';
import { projectsFor, type Project } from '../project';

interface Listed {
  a: string;
  b: string;
  paths: string[];
  request: string;
  severity: 'warning' | 'info';
  evidence: Evidence;
  grounds: string;
}

const askedIn =
  ({ options }: Project) =>
  (path: string): boolean =>
    (options.focus ?? []).some((asked) => contains(asked, path) || contains(parent(path), asked));

/** Whether every question was answered. */
async function judge(project: Project, args: Arguments): Promise<boolean> {
  const workspace = await project.openToWrite(args);
  const questions = questionsOn(workspace, askedIn(project));
  if (questions.length === 0) {
    tell('Every description has already been judged, so no model was asked.');
    return true;
  }
  const cancelled = new AbortController();
  const model = await modelFor(project, args, 'descriptions', cancelled.signal);
  const cancel = (): void => cancelled.abort();
  process.once('SIGINT', cancel);
  const { readings, failure } = await judgeOverlaps(workspace, questions, model, (done) =>
    tell(`Group ${done + 1} of ${questions.length}`),
  ).finally(() => process.off('SIGINT', cancel));
  if (failure) tell(`${failure} ${count(readings.length, 'group')} of ${questions.length} had been judged.`);
  if (readings.length && project.write(planVerdicts(project.open(), readings), args))
    tell(`The verdicts are in ${project.show(VERDICTS)}. Commit them, and nobody needs a model to see them.`);
  return failure === undefined;
}

const listedIn = (project: Project): Listed[] =>
  overlapsIn(project.open())
    .filter(({ own, rival }) =>
      [own, rival.contender].some(({ artifact }) => askedIn(project)(artifact.path)),
    )
    .map(({ own, rival }) => ({
      a: own.name,
      b: rival.contender.name,
      paths: [own, rival.contender].map(({ artifact }) => project.show(artifact.path)),
      request: rival.request,
      severity: rival.strength === 'strong' ? 'warning' : 'info',
      evidence: rival.evidence,
      grounds: groundsFor(rival),
    }));

function describe(overlaps: readonly Listed[]): string[] {
  const guesses = overlaps.filter(({ severity }) => severity === 'info').length;
  const advice = guesses ? ' Add --model to have a model judge them.' : '';
  return [
    ...overlaps.map(({ a, b, request, severity, grounds }) => {
      const verb = severity === 'warning' ? paint('yellow', 'overlap') : 'may overlap';
      return `${paint('bold', oneLine(`${a} and ${b}`))} ${verb} on ${inert(quote(request))} ${paint('dim', `(${grounds})`)}`;
    }),
    overlaps.length
      ? `\n${count(overlaps.length - guesses, 'overlap')}, and ${count(guesses, 'possible one')}.${advice}`
      : 'No overlaps were found.',
  ];
}

export const overlapsCommand: Command = {
  name: 'overlaps',
  takes: '[path…]',
  summary: 'List the skills that claim the same requests, most likely first',
  flags: { ...FORMAT, ...MODEL, ...DRY_RUN },
  async run(args) {
    const { wantsJson } = args;
    const projects = projectsFor(args.positionals.length ? args.positionals : ['.'], {});
    let isComplete = true;
    for (const project of args.has('model') ? projects : []) isComplete &&= await judge(project, args);
    const overlaps = projects.flatMap(listedIn);
    if (wantsJson) printJson({ overlaps });
    else print(...describe(overlaps));
    return isComplete ? 0 : 2;
  },
};
