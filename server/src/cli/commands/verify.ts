import { verify } from '../../library/verify/index';
import type { Comparison, Verification } from '../../protocol';
import { oneLine } from '../../support/wording';
import { FORMAT, type Command, type ExitCode } from '../command';
import { inert, paint, print, printJson, tell } from '../output';
import { Project } from '../project';

const INTERRUPTS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The agents run apart from the terminal, so an interrupt has to be passed on to them. */
async function interruptible<T>(action: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  for (const name of INTERRUPTS) process.on(name, cancel);
  try {
    return await action(controller.signal);
  } finally {
    for (const name of INTERRUPTS) process.off(name, cancel);
  }
}

function describe({ agents, files, withheld, scope }: Verification): string[] {
  const labels = new Map(agents.map(({ host, label }) => [host, label]));
  const resultLine = ({ host, expected, actual, disagrees, reason, note }: Comparison): string => {
    const verdict = `${labels.get(host)}: ${actual}${disagrees ? `, but we expected it to be ${expected}` : ''}.`;
    return `  ${paint(disagrees ? 'red' : 'dim', verdict)} ${inert(oneLine(`${reason ?? ''} ${note ?? ''}`))}`.trimEnd();
  };
  return [
    ...files.flatMap(({ path, results }) => [paint('bold', oneLine(path)), ...results.map(resultLine)]),
    ...withheld.flatMap(({ path, reason }) => [paint('bold', oneLine(path)), `  ${paint('yellow', reason)}`]),
    ...(files.length + withheld.length ? [''] : []),
    ...agents.map(({ label, message }) => `${paint('bold', `${label}:`)} ${inert(message)}`),
    '',
    paint('dim', scope),
  ];
}

function exitCodeOf({ agents, files }: Verification): ExitCode {
  if (files.some(({ results }) => results.some(({ disagrees }) => disagrees))) return 1;
  const statuses = agents.map(({ status }) => status);
  return statuses.includes('answered') && !statuses.includes('failed') ? 0 : 2;
}

export const verifyCommand: Command = {
  name: 'verify',
  summary: 'Ask the agents on PATH what they load, and compare it with what we expect',
  flags: FORMAT,
  async run(args) {
    const { wantsJson } = args;
    const project = new Project();
    const found = await interruptible((signal) =>
      verify(project.open(), { roots: [project.files.root], env: process.env, signal }),
    );
    for (const file of [...found.files, ...found.withheld]) file.path = project.show(file.path);
    if (wantsJson) printJson(found);
    else print(...describe(found));
    if (!found.agents.some(({ status }) => status === 'answered'))
      tell('skillwright: No agent answered, so nothing was verified.');
    return exitCodeOf(found);
  },
};
