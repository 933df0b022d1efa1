import { fetchSource } from '../../library/adopt/fetch';
import { planInstall, planReviewed, type ReviewedPlan } from '../../library/adopt/install';
import { reviewSource, type Offer, type Review } from '../../library/adopt/offers';
import { harmsIn } from '../../library/adopt/review/report';
import type { RiskSign } from '../../library/adopt/review/sign';
import { UserError } from '../../support/errors';
import { count, list, quote } from '../../support/wording';
import { planIn } from '../act';
import { applyPlan, hostsIn, WRITING } from '../apply-plan';
import { agrees } from '../ask';
import type { Arguments, Command, ExitCode, Flag } from '../command';
import { confirm, YES } from '../confirm';
import { tell } from '../output';
import { Project } from '../project';

const REVIEWED: Record<string, Flag> = {
  ...YES,
  'accept-risk': { help: 'Also adopt high-risk items; --yes alone does not' },
  ...WRITING,
};

const shownSigns = (project: Project, signs: readonly RiskSign[]): RiskSign[] =>
  signs.map((sign) => ({ ...sign, path: project.show(sign.path) }));

const isAcceptedOnTerminal = ({ item, signs }: Offer): Promise<boolean> =>
  agrees(`${quote(item.name)} is high risk (${harmsIn(signs).join('; ')}). Adopt it?`);

/** The offers that the user takes. Throws if that is none. */
async function chosenOf(offers: readonly Offer[], whole: ReviewedPlan, args: Arguments): Promise<Offer[]> {
  const ordinary = offers.filter(({ risk }) => risk !== 'high');
  const isDryRun = args.has('dry-run');
  const showsAll = isDryRun && (!args.has('yes') || ordinary.length === 0);
  if (args.has('accept-risk') || showsAll) return [...offers];
  const mayAsk = process.stdin.isTTY && !args.wantsJson && !isDryRun;
  const accepted: Offer[] = [];
  for (const offer of offers)
    if (offer.risk !== 'high' || (mayAsk && (await isAcceptedOnTerminal(offer)))) accepted.push(offer);
  if (accepted.length === 0 && mayAsk) throw new UserError('Nothing was written.');
  if (accepted.length === 0) await confirm(args, 'accept-risk', whole.acknowledgement ?? '');
  if (ordinary.length === 0) return accepted;
  const names = accepted.map(({ item }) => item.name);
  const warning =
    !mayAsk && whole.acknowledgement ? `${whole.acknowledgement} That needs --accept-risk. ` : '';
  await confirm(args, 'yes', `${warning}This adopts ${list(names, 'and', 10)}.`);
  return accepted;
}

function itemsOf(project: Project, { offers, obstacles }: Review, chosen: readonly Offer[]): object[] {
  return [
    ...offers.map((offer) => ({
      name: offer.item.name,
      kind: offer.item.kind,
      status: chosen.includes(offer) ? 'adopted' : 'left-out',
      path: project.show(offer.home),
      risk: offer.risk,
      signs: shownSigns(project, offer.signs),
    })),
    ...obstacles.map(({ item: { name, kind }, status, reason }) => ({ name, kind, status, reason })),
  ];
}

export const adopt: Command = {
  name: 'adopt',
  takes: '<folder|zip|git url>',
  summary: 'Review skills and rules from elsewhere, then install them',
  flags: {
    only: { value: '<name>', repeats: true, help: 'Adopt only this item from a pack' },
    host: { value: '<id>', help: 'The agent to install for' },
    ...REVIEWED,
  },
  async run(args): Promise<ExitCode> {
    const project = new Project(undefined, { user: true });
    const workspace = await project.openToWrite(args);
    const selection = { host: hostsIn(args, 'host')[0], only: args.texts('only') };
    const fetched = await fetchSource(args.required(0), process.cwd(), project.files.root);
    const review = await reviewSource(workspace, fetched, selection);
    const whole = planReviewed(workspace, review);
    whole.notes.forEach(tell);
    const chosen = await chosenOf(review.offers, whole, args);
    const leftOut = review.offers.filter((offer) => !chosen.includes(offer)).map(({ item }) => item.name);
    const closing = leftOut.map(
      (name) =>
        `${quote(name)} is left out, because it is high risk. To adopt it, use --only ${name} --accept-risk.`,
    );
    const plan = leftOut.length ? planInstall(workspace, chosen) : whole;
    applyPlan(project, { ...plan, notes: closing }, args, {
      notes: [...whole.notes, ...closing],
      risk: whole.risk,
      signs: shownSigns(project, whole.signs),
      items: itemsOf(project, review, chosen),
    });
    return leftOut.length || review.obstacles.some(({ status }) => status === 'refused') ? 1 : 0;
  },
};

export const update: Command = {
  name: 'update',
  takes: '<name>',
  summary: 'Update an adopted skill from its source, keeping your edits',
  flags: {
    overwrite: { help: "Where both changed the same lines, take upstream's file" },
    to: { value: '<ref>', help: 'Move to this branch, tag or commit' },
    ...REVIEWED,
  },
  async run(args): Promise<ExitCode> {
    const project = new Project();
    const plan = await planIn(project, args, {
      type: 'update',
      ref: args.required(0),
      overwrites: args.has('overwrite'),
      to: args.text('to'),
    });
    const { title, changes, notes, risk, acknowledgement, conflicts, source, isPinned } = plan;
    notes.forEach(tell);
    if (acknowledgement) await confirm(args, 'accept-risk', acknowledgement);
    else if (changes.length && !args.has('accept-risk'))
      await confirm(args, 'yes', `${title} writes ${count(changes.length, 'file')}.`);
    const signs = shownSigns(project, plan.signs);
    applyPlan(project, { ...plan, notes: [] }, args, { notes, risk, signs, source, isPinned });
    if (conflicts.length) tell('"--overwrite --dry-run" shows what upstream has there.');
    return conflicts.length ? 1 : 0;
  },
};
