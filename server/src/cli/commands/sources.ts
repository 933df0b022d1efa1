import { planInstall, planMissing } from '../../library/adopt/install';
import type { Offer } from '../../library/adopt/offers';
import { standingsOf, type Standing } from '../../library/adopt/outdated';
import { reviewMissing } from '../../library/adopt/restore';
import { harmsIn } from '../../library/adopt/review/report';
import { search } from '../../library/find/search';
import type { SearchMatch } from '../../protocol';
import { count, list, oneLine, quote, shorten } from '../../support/wording';
import { applyPlan, WRITING } from '../apply-plan';
import { agrees } from '../ask';
import { FORMAT, type Arguments, type Command, type ExitCode } from '../command';
import { inert, paint, print, printJson, tell } from '../output';
import { Project } from '../project';

/** The flag that an offer still needs. What matches its record was reviewed when it was adopted, unless it is high risk. */
function flagFor({ risk, isVerified }: Offer, args: Arguments): string | undefined {
  if (args.has('accept-risk') || args.has('dry-run')) return undefined;
  if (risk === 'high') return 'accept-risk';
  return isVerified || args.has('yes') ? undefined : 'yes';
}

export const install: Command = {
  name: 'install',
  summary: 'Bring back the adopted skills that are missing',
  flags: {
    yes: { help: 'Also take those in skills-lock.json, which no hash vouches for' },
    'accept-risk': { help: 'Also take what is high risk, which --yes does not cover' },
    ...WRITING,
  },
  async run(args): Promise<ExitCode> {
    const project = new Project();
    const workspace = await project.openToWrite(args);
    const { offers, faults } = await reviewMissing(workspace, project.files.root, tell);
    const notes = planMissing(workspace, { offers, faults }).notes;
    notes.forEach(tell);
    const chosen: Offer[] = [];
    const leftOut: string[] = [];
    for (const offer of offers) {
      const flag = flagFor(offer, args);
      const doubt =
        offer.risk === 'high' ? `is high risk (${harmsIn(offer.signs).join('; ')})` : 'has no recorded hash';
      const statement = `${quote(offer.item.name)} ${doubt}.`;
      if (!flag || (process.stdin.isTTY && !args.wantsJson && (await agrees(`${statement} Install it?`))))
        chosen.push(offer);
      else leftOut.push(`${statement} It was not installed. To take it, add --${flag}.`);
    }
    const plan = planInstall(workspace, chosen);
    applyPlan(project, { ...plan, notes: leftOut }, args, {
      notes: [...notes, ...leftOut],
      installed: chosen.map(({ item }) => item.name),
    });
    if (leftOut.length + faults.length === 0) return 0;
    return chosen.length ? 1 : 2;
  },
};

function describeStanding({ name, status, files, message }: Standing): string {
  const detail = status === 'outdated' ? `upstream changed ${list(files, 'and', 5)}` : message;
  return `${paint(status === 'current' ? 'dim' : 'yellow', status.padEnd(11))} ${inert(oneLine(detail ? `${name}: ${detail}` : name))}`;
}

export const outdated: Command = {
  name: 'outdated',
  summary: 'Show which adopted skills have changed upstream',
  flags: FORMAT,
  async run(args): Promise<ExitCode> {
    const project = new Project();
    const { skills, faults } = await standingsOf(project.open(), project.files.root);
    const has = (wanted: Standing['status']): boolean => skills.some(({ status }) => status === wanted);
    faults.forEach(tell);
    if (args.wantsJson)
      printJson({ skills: skills.map((skill) => ({ ...skill, path: project.show(skill.path) })) });
    else if (skills.length === 0) print('Nothing here was adopted.');
    else
      print(
        ...skills.map(describeStanding),
        ...(has('outdated') ? ['', '"skillwright update <name>" brings the changes in.'] : []),
      );
    if (has('unreachable') || faults.length) return 2;
    return has('outdated') ? 1 : 0;
  },
};

function describeMatch({
  name,
  description,
  source,
  risk,
  reasons,
  files,
  tokens,
  overlaps,
  isInstalled,
}: SearchMatch): string[] {
  const facts = [
    `${risk} risk${reasons.length ? ` (${reasons.join('; ')})` : ''}`,
    `${count(files, 'file')}, about ${count(tokens, 'token')}`,
    ...(overlaps.length ? [`may overlap with ${list(overlaps)}`] : []),
    ...(isInstalled ? ['the library already has a skill of this name'] : []),
  ];
  return [
    `${paint('bold', name)}  ${paint('dim', oneLine(source))}`,
    `  ${inert(shorten(description, 200))}`,
    `  ${inert(oneLine(facts.join('; ')))}`,
  ];
}

export const searchCommand: Command = {
  name: 'search',
  takes: '"<what you need>"',
  summary: "Find skills in the config's sources",
  flags: FORMAT,
  async run(args): Promise<ExitCode> {
    const project = new Project();
    const { matches, problems } = await search(
      project.open(),
      project.files.root,
      args.positionals.join(' '),
    );
    problems.forEach(tell);
    const closing = matches.length
      ? '\nTo review and install one, run "skillwright adopt <source> --only <name>" in the project root.'
      : 'No skill in the sources fits.';
    if (args.wantsJson) printJson({ matches, problems });
    else print(...matches.flatMap(describeMatch), closing);
    return problems.length && matches.length === 0 ? 2 : 0;
  },
};
