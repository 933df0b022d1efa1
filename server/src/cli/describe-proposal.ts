import { unifiedDiff } from '../changes/change-set';
import type { Impact } from '../feedback/impact';
import { needsInput, type Proposal } from '../feedback/proposals';
import { count, list, quote, shorten } from '../support/wording';
import { describeItem } from './commands/feedback';
import { inert, paint, paintDiff } from './output';
import type { Project } from './project';

export function diffOfProposal(project: Project, proposal: Proposal): string {
  const { path, before, after } = proposal;
  return path === undefined || needsInput(proposal) ? '' : unifiedDiff(project.show(path), before, after);
}

export function describeProposal(
  project: Project,
  proposal: Proposal,
  lead: string,
  { concerns, growth }: Impact,
): string[] {
  const { name, path, line, notes, caveats, nearest } = proposal;
  const diff = diffOfProposal(project, proposal);
  return [
    `${paint('bold', `${lead}  ${shorten(name, 80)}`)}  ${paint('dim', path ? `${project.show(path)}:${line + 1}` : '')}`,
    ...notes.flatMap(({ item, outcome, reason }) => [
      `  • ${notes.length > 1 ? `${paint('dim', item.id)} ` : ''}${describeItem(item)}`,
      ...item.evidence.map((evidence) => `    Evidence: ${inert(shorten(evidence, 300))}`),
      `    ${outcome === 'manual' ? paint('yellow', 'Needs your words: ') : ''}${inert(reason)}`,
    ]),
    ...(nearest.length ? [`  Did you mean ${inert(list(nearest.map(quote), 'or'))}?`] : []),
    ...concerns.map((concern) => paint('yellow', `  ! ${concern}`)),
    ...(growth
      ? [paint('dim', `  About ${count(Math.abs(growth), 'token')} ${growth > 0 ? 'more' : 'fewer'}.`)]
      : []),
    ...caveats.map((caveat) => paint('dim', `  ${caveat}`)),
    ...(diff ? ['', paintDiff(diff)] : []),
    '',
  ];
}
