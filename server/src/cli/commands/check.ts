import type { Finding } from '../../checks/finding';
import { planSafeFixes } from '../../checks/fix-all';
import { checkWorkspace } from '../../checks/run';
import { contains, isInHome } from '../../support/paths';
import { count } from '../../support/wording';
import { CONFIG_PATH } from '../../workspace/config';
import { DRY_RUN, FORMAT, type Arguments, type Command } from '../command';
import { print, printJson, tell } from '../output';
import { projectsFor, type Project } from '../project';
import { asText, reported, type ReportedFinding } from '../report';

function checkProject(project: Project, args: Arguments): { files: number; findings: ReportedFinding[] } {
  const focus = project.options.focus ?? [];
  const isAsked = (path: string): boolean => isInHome(path) || focus.some((asked) => contains(asked, path));
  // A faulty config affects every result.
  const isWanted = ({ path }: Finding): boolean => isAsked(path) || path === CONFIG_PATH;

  if (args.has('fix')) {
    const { changes, fixed, refusals } = planSafeFixes(project.open(), isWanted);
    refusals.forEach(tell);
    if (project.write({ title: 'Fix findings', changes }, args) && fixed) {
      tell(
        `Fixed ${count(fixed, 'finding')} in ${count(changes.length, 'file')}. "skillwright undo" takes that back.`,
      );
    }
  }
  const workspace = project.open();
  return {
    findings: checkWorkspace(workspace)
      .filter(isWanted)
      .map((finding) => reported(project, finding)),
    files: workspace.inventory.artifacts.filter(({ path }) => isAsked(path)).length,
  };
}

export const check: Command = {
  name: 'check',
  takes: '[path…]',
  summary: 'Find faults in skills and rules',
  flags: {
    ...FORMAT,
    fix: { help: 'Apply the safe fixes' },
    ...DRY_RUN,
    user: { help: 'Also check your own skills and rules, in the home folder' },
  },

  run(args) {
    const { wantsJson } = args;
    const projects = projectsFor(args.positionals.length ? args.positionals : ['.'], {
      user: args.has('user'),
    });
    const results = projects.map((project) => checkProject(project, args));
    const findings = results.flatMap((result) => result.findings);
    const files = results.reduce((total, result) => total + result.files, 0);
    if (wantsJson) printJson({ files, findings });
    else print(asText(findings, files));
    return findings.some(({ severity }) => severity === 'error') ? 1 : 0;
  },
};
