import { anchorOf, BASELINE_PATH, planBaseline } from '../../checks/baseline';
import type { Finding } from '../../checks/finding';
import { planSafeFixes } from '../../checks/fix-all';
import { checkWorkspace, summarised } from '../../checks/run';
import { sum } from '../../support/collections';
import { contains, isInHome } from '../../support/paths';
import { count } from '../../support/wording';
import { openCache } from '../../workspace/cache/workspace-cache';
import { matchesPatterns } from '../../workspace/config';
import { STORE } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { checkOnce } from '../check-once';
import type { Arguments } from '../command';
import { DRY_RUN, type Command } from '../command';
import { asGithubAnnotation, asSarif, fromRepositoryRoot, type SarifFinding } from '../formats';
import { print, printJson, tell } from '../output';
import type { Project } from '../project';
import { projectsFor } from '../project';
import { asText, reported, type ReportedFinding } from '../report';

interface Result {
  project: Project;
  workspace: Workspace;
  files: number;
  findings: Finding[];
}

async function checkProject(project: Project, args: Arguments): Promise<Result> {
  const focus = project.options.focus ?? [];
  const isAsked = (path: string): boolean => isInHome(path) || focus.some((asked) => contains(asked, path));
  // A faulty config or baseline affects every result.
  const isWanted = ({ path }: Finding): boolean => isAsked(path) || contains(STORE, path);
  if (args.has('fix')) {
    const { changes, fixed, refusals } = planSafeFixes(project.open(), isWanted);
    refusals.forEach(tell);
    if (project.write({ title: 'Fix findings', changes }, args) && fixed) {
      tell(
        `Fixed ${count(fixed, 'finding')} in ${count(changes.length, 'file')}. "skillwright undo" reverts it.`,
      );
    }
  }
  if (args.has('update-baseline')) {
    const before = project.open();
    const known = checkWorkspace(before, { baseline: false }).filter(
      ({ path }) => isAsked(path) && !contains(STORE, path),
    );
    if (project.write(planBaseline(before, known, isAsked), args))
      tell(`${project.show(BASELINE_PATH)} now hides ${count(known.length, 'finding')}.`);
  }
  const workspace = project.open({ reportsOnly: true });
  const { root } = project.files;
  if (!args.has('no-cache')) openCache(workspace, root);
  const findings = (await checkOnce(workspace, root, { baseline: !args.has('no-baseline') })).filter(
    isWanted,
  );
  return {
    project,
    workspace,
    findings: summarised(workspace, findings),
    files: workspace.inventory.artifacts.filter(
      ({ path }) => isAsked(path) && !matchesPatterns(workspace.config.ignore, path),
    ).length,
  };
}

const forUser = ({ project, findings }: Result): ReportedFinding[] =>
  findings.map((finding) => reported((path) => project.show(path), finding));

function forCi({ project, workspace, findings }: Result): SarifFinding[] {
  const show = fromRepositoryRoot(project);
  return findings.map((finding) => ({ ...reported(show, finding), anchor: anchorOf(workspace, finding) }));
}

/** Whoever asks about one file or one skill wants all that there is to say of it. */
const namesOneThing = (paths: readonly string[], files: number): boolean =>
  paths.length > 0 && files <= paths.length && !paths.includes('.');

export const check: Command = {
  name: 'check',
  takes: '[path…]',
  summary: 'Find faults in skills and rules',
  flags: {
    format: { value: 'text|json|sarif|github', help: 'How to print the result' },
    fix: { help: 'Apply the safe fixes' },
    ...DRY_RUN,
    notes: { help: 'List the notes too, in place of their summary' },
    user: { help: 'Also check your own skills and rules, in the home folder' },
    'max-warnings': { value: '<n>', help: 'Exit with 1 past this many warnings' },
    'update-baseline': { help: "Accept today's findings, so that only new ones are reported" },
    'no-baseline': { help: 'Report the accepted findings too' },
    'no-cache': { help: 'Neither read nor write the cache' },
  },
  async run(args) {
    const format = args.choice('format', ['text', 'json', 'sarif', 'github']);
    const mostWarnings = args.wholeNumber('max-warnings') ?? Infinity;
    const projects = projectsFor(args.positionals.length ? args.positionals : ['.'], {
      user: args.has('user'),
    });
    if (args.has('fix') || args.has('update-baseline'))
      for (const project of projects) await project.openToWrite(args);
    const results: Result[] = [];
    for (const project of projects) results.push(await checkProject(project, args));
    const findings = results.flatMap(forUser);
    const files = sum(results.map((result) => result.files));
    if (format === 'json') printJson({ files, findings });
    else if (format === 'sarif') print(JSON.stringify(asSarif(results.flatMap(forCi)), null, 2));
    else if (format === 'github') print(results.flatMap(forCi).map(asGithubAnnotation).join('\n'));
    else print(asText(findings, files, args.has('notes') || namesOneThing(args.positionals, files)));
    const warnings = findings.filter(({ severity }) => severity === 'warning').length;
    if (warnings > mostWarnings)
      tell(`${count(warnings, 'warning')}; --max-warnings allows ${mostWarnings}.`);
    return warnings > mostWarnings || findings.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};
