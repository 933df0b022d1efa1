import type { ProposalView } from '../../../server/src/protocol';
import { oneLine } from '../messages';
import { factsOf } from '../views/feedback';

export interface Step {
  position: string;
  proposal: ProposalView;
  notice?: string;
  savesEdits: boolean;
}

/** All text from files passes through here. */
const escaped = (text: string, most = 1000): string =>
  oneLine(text, most).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const button = (action: string, label: string, style = 'secondary', value = ''): string =>
  `<button class="${style}" data-action="${action}" data-value="${escaped(value)}">${escaped(label)}</button>`;

const OUTCOMES = { edit: 'Edit', present: 'Already there', manual: 'Needs your words' };

function noteHtml(
  { item, outcome, reason }: ProposalView['notes'][number],
  { covers }: ProposalView,
): string {
  const choice = `<label><input type="checkbox" value="${escaped(item.id)}"> My edit settles this too</label>`;
  return `<section>
    <p class="facts">${escaped(factsOf(item))}</p>
    <blockquote>${escaped(item.text)}</blockquote>
    ${item.evidence
      .slice(0, 5)
      .map((line) => `<p><b>Evidence:</b> ${escaped(line)}</p>`)
      .join('')}
    ${item.suggestion && item.suggestion !== item.text ? `<p><b>Suggested:</b> ${escaped(item.suggestion)}</p>` : ''}
    <p class="${outcome}"><b>${OUTCOMES[outcome]}:</b> ${escaped(reason)}</p>
    ${covers.includes(item.id) ? '' : choice}
  </section>`;
}

export function stepHtml({ position, proposal, notice, savesEdits }: Step): string {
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
  return `<header><h2>${escaped(name, 80)}</h2><span class="position">${escaped(position)}</span></header>
    ${file ? `<a href="#" data-action="reveal" title="Show the diff">${escaped(file.path)}</a>` : ''}
    <nav>
      ${file ? button('approve', 'Approve', 'primary') : targets.join('')}
      ${button('reject', 'Reject')}${button('skip', 'Skip')}
    </nav>
    ${notice ? `<p class="notice" role="alert">${escaped(notice)}</p>` : ''}
    ${file && isManual ? '<p class="notice">Write the change on the right side of the diff, then approve it.</p>' : ''}
    ${notes.map((note) => noteHtml(note, proposal)).join('')}
    ${remarks.map((remark) => `<p class="facts">${escaped(remark)}</p>`).join('')}`;
}
