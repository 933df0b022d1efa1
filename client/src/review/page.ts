import type { ImpactView, ProposalView } from '../../../server/src/protocol';
import { count } from '../messages';
import { button, escaped, link, paragraph } from '../pages/html';
import { factsOf } from '../views/feedback';
import { draftsAhead } from './drafts-ahead';

export interface Step {
  position: string;
  proposal: ProposalView;
  notice?: string;
  savesEdits: boolean;
  /** Of the right side as it is now. */
  impact?: ImpactView;
  /** The items that the reviewer has ticked as settled. */
  ticked: string[];
}

export const OUTCOMES = { edit: 'Edit', present: 'Already there', manual: 'Needs your words' };

function noteHtml(
  { item, outcome, reason }: ProposalView['notes'][number],
  { proposal, ticked, impact }: Step,
): string {
  const isGone = impact?.takenBack.includes(item.id) ?? false;
  const decisions = [
    ...(outcome === 'manual' ? [] : [link('accept', 'Accept', item.id)]),
    link('drop', 'Drop', item.id),
  ];
  const choice = `<label><input type="checkbox" value="${escaped(item.id)}"${ticked.includes(item.id) ? ' checked' : ''}> My edit settles this too</label>`;
  return `<section>
    ${paragraph(factsOf(item), 'facts')}
    <blockquote>${escaped(item.text)}</blockquote>
    ${item.evidence
      .slice(0, 5)
      .map((line) => `<p><b>Evidence:</b> ${escaped(line)}</p>`)
      .join('')}
    ${item.suggestion && item.suggestion !== item.text ? `<p><b>Suggested:</b> ${escaped(item.suggestion)}</p>` : ''}
    <p class="${outcome}"><b>${OUTCOMES[outcome]}:</b> ${escaped(reason)}</p>
    ${isGone && !ticked.includes(item.id) ? paragraph('Its edit is no longer in the text, so this stays open.', 'notice') : ''}
    ${proposal.covers.includes(item.id) && !isGone ? '' : choice}
    ${proposal.notes.length > 1 ? `<p class="facts">${decisions.join(' · ')}</p>` : ''}
  </section>`;
}

function impactHtml({ concerns, growth }: ImpactView): string {
  const size = growth ? ` About ${count(Math.abs(growth), 'token')} ${growth > 0 ? 'more' : 'fewer'}.` : '';
  return (
    concerns.map((concern) => paragraph(concern, 'concern')).join('') +
    paragraph(`${concerns.length ? '' : 'Checked: no new finding, overlap or failing test.'}${size}`, 'facts')
  );
}

export function stepHtml(step: Step): string {
  const { position, proposal, notice, savesEdits, impact } = step;
  const { name, file, notes, caveats, nearest } = proposal;
  const isManual = notes.every(({ outcome }) => outcome === 'manual');
  const targets = [
    ...nearest.map((other) => button('retarget', `Use ${other}`, 'primary', other)),
    button('retarget', 'New rule'),
  ];
  const remarks = [
    ...caveats,
    ...(savesEdits ? ['The file has unsaved edits. Approving saves them too.'] : []),
  ];
  const help = [
    link('improve', 'Improve with model'),
    link('challenge', 'Challenge'),
    link('copyPrompt', 'Copy prompt'),
    ...(isManual && !draftsAhead() ? [link('draftAhead', 'Draft ahead')] : []),
  ];
  return `<header><h2>${escaped(name, 80)}</h2><span class="position">${escaped(position)}</span></header>
    ${file ? link('reveal', file.path) : ''}
    <nav>${file ? button('approve', 'Approve', 'primary') : targets.join('')}${button('reject', 'Reject')}${button('skip', 'Skip')}</nav>
    ${file ? `<p class="facts">${help.join(' · ')}</p>` : ''}
    ${paragraph(notice, 'notice')}
    ${file && isManual && !notice ? paragraph('Write the change on the right side of the diff, then approve it.', 'notice') : ''}
    ${file && impact && (!isManual || impact.growth || impact.concerns.length) ? impactHtml(impact) : ''}
    ${notes.map((note) => noteHtml(note, step)).join('')}
    ${remarks.map((remark) => paragraph(remark, 'facts')).join('')}`;
}
