import { diffOf, verbOf } from '../../changes/change-set';
import type { Action } from '../../protocol';
import { groupBy } from '../../support/collections';
import { contains } from '../../support/paths';
import { formatNumber, list, oneLine } from '../../support/wording';
import type { DriftChoice } from '../../sync/plan';
import { SYNC_HOSTS, type SyncSettings } from '../../sync/sources';
import { allStatuses, currentBytes, type OutputStatus } from '../../sync/status';
import { STORE } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { act, planIn } from '../act';
import { applyPlan, hostsIn, WRITING } from '../apply-plan';
import type { Arguments } from '../command';
import { FORMAT, type Command, type Flag } from '../command';
import { confirmAndApply, YES } from '../confirm';
import { inert, paint, paintDiff, print, printJson, tell } from '../output';
import { Project } from '../project';

const SETTINGS: Record<string, Flag> = {
  from: { value: '<folder>', help: 'The folder with skills/, rules/ and agents/; saved for next time' },
  to: { value: '<id,…>', repeats: true, help: `Any of ${SYNC_HOSTS.join(', ')}; saved for next time` },
  include: {
    value: '<what,…>',
    repeats: true,
    help: 'Also write commands, servers or none; saved for next time',
  },
};

function settingsIn(project: Project, args: Arguments): Partial<SyncSettings> {
  const from = args.text('from');
  const extras = args.texts('include').flatMap((one) => one.split(',').map((word) => word.trim()));
  return {
    include: args.has('include') ? extras.filter((one) => one !== 'none') : undefined,
    from: from === undefined ? undefined : project.pathOf(from),
    to: args.has('to') ? hostsIn(args, 'to') : undefined,
  };
}

const planning = (
  name: string,
  summary: string,
  flags: Record<string, Flag>,
  actionOf: (project: Project, args: Arguments) => Action,
  takes?: string,
): Command => ({
  name,
  summary,
  takes,
  flags: { ...flags, ...WRITING },
  run(args) {
    const project = new Project();
    return act(args, actionOf(project, args), project);
  },
});

const resolving = (name: string, choice: DriftChoice, summary: string): Command =>
  planning(
    `sync ${name}`,
    summary,
    {},
    (_project, args) => ({ type: 'resolve', ref: args.required(0), choice }),
    '<file>',
  );

export const syncCommands: Command[] = [
  {
    name: 'sync',
    summary: "Generate each agent's files from one source",
    flags: { ...SETTINGS, ...WRITING },
    async run(args) {
      const project = new Project();
      const plan = await planIn(project, args, { type: 'sync', ...settingsIn(project, args) });
      applyPlan(project, plan, args, { drifted: plan.drifted.map((path) => project.show(path)) });
      if (plan.drifted.length)
        tell('See "status --diff", then use "sync keep", "sync take-source" or "sync carry-back" on each.');
      return plan.drifted.length ? 1 : 0;
    },
  },
  planning('sync setup', "Gather the agents' files into one source, and sync", SETTINGS, (project, args) => ({
    type: 'setUpSync',
    ...settingsIn(project, args),
  })),
  resolving('keep', 'keep', 'Keep the hand edit of a generated file'),
  resolving('take-source', 'source', 'Overwrite it from its source'),
  resolving('carry-back', 'back', 'Make the same edit in its source'),
  {
    name: 'sync migrate',
    summary: 'Switch from one copy per agent to shared copies',
    flags: { ...YES, ...WRITING },
    async run(args) {
      const project = new Project();
      const plan = await planIn(project, args, { type: 'migrateSync' });
      const files = plan.changes.filter(({ path }) => !contains(STORE, path));
      if (!args.has('yes') && !args.has('dry-run'))
        for (const change of files) tell(`  to be ${verbOf(change)}: ${project.show(change.path)}`);
      const acknowledgement = plan.changes.length
        ? 'This moves the project to shared copies. "--dry-run" shows each difference.'
        : undefined;
      return confirmAndApply(project, { ...plan, acknowledgement }, args);
    },
  },
  planning('sync clean', 'Remove what sync wrote', {}, () => ({ type: 'clean' })),
];

function diffFor(
  project: Project,
  workspace: Workspace,
  { path, status, expected, isCodis, servers }: OutputStatus,
): string {
  return status === 'synced' || isCodis || servers?.fault
    ? ''
    : diffOf({ path: project.show(path), before: currentBytes(workspace, path), after: expected?.bytes });
}

function detailOf({ servers }: OutputStatus): string {
  return servers ? ` (${servers.fault ?? list(servers.names, 'and', 5)})` : '';
}

export const status: Command = {
  name: 'status',
  summary: 'Show which generated files are out of sync',
  flags: { diff: { help: 'Show how each differs from its source' }, ...FORMAT },
  run(args) {
    const project = new Project();
    const workspace = project.open();
    const all = allStatuses(workspace);
    const off = all.filter((one) => one.status !== 'synced');
    const diff = (one: OutputStatus): string | undefined =>
      args.has('diff') ? diffFor(project, workspace, one) : undefined;
    if (args.wantsJson)
      printJson({
        files: all.map((one) => ({
          path: project.show(one.path),
          status: one.status,
          source: one.source && project.show(one.source),
          servers: one.servers?.names,
          fault: one.servers?.fault,
          diff: diff(one),
        })),
      });
    else {
      const totals = [...groupBy(all, (one) => one.status)].map(
        ([name, own]) => `${formatNumber(own.length)} ${name}`,
      );
      print(
        ...off.flatMap((one) => [
          `${paint('yellow', one.status.padEnd(8))} ${inert(oneLine(project.show(one.path) + detailOf(one)))}`,
          ...(diff(one) ? [paintDiff(diff(one) ?? '')] : []),
        ]),
        all.length
          ? `${list(totals)}.`
          : 'This project has no generated files. Run "skillwright sync setup" to start syncing.',
        ...(args.has('diff') && off.some(({ isCodis }) => isCodis)
          ? ['Codi keeps only a hash of what it wrote, so use "git diff" for its files.']
          : []),
      );
    }
    return off.length ? 1 : 0;
  },
};
