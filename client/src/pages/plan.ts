import type { PlanView } from '../../../server/src/protocol';
import { count } from '../messages';
import { button, escaped, link, paragraph } from './html';

const CONCERN = /^(?:Risk: )?high|^Used by|^Not over|already\. /;

function fileHtml(file: PlanView['files'][number], index: number): string {
  const { path, verb, to } = file;
  return `<p>${link('reveal', path, index)} <span class="facts">${escaped(to === undefined ? verb : `${verb} to ${to}`)}</span></p>`;
}

function doubtsHtml(doubts: PlanView['doubts']): string {
  const rows = doubts.map(
    ({ id, path, line, text, isTicked }, index) =>
      `<p><label><input type="checkbox" value="${escaped(id)}"${isTicked ? ' checked' : ''}> ${escaped(text)}</label>
      <span class="facts">${link('doubt', `${path}:${line + 1}`, index)}</span></p>`,
  );
  const lead = paragraph('These lines may refer to it too. Tick those that should change.', 'notice');
  return rows.length ? `<section>${lead}${rows.join('')}</section>` : '';
}

export function planHtml({ title, notes, files, alternative, doubts }: PlanView): string {
  return `<header><h2>${escaped(title, 100)}</h2><span class="position">${count(files.length, 'file')}</span></header>
    <nav>${button('apply', 'Apply', 'primary')}${alternative ? button('alternative', 'Open that skill') : ''}${button('cancel', 'Cancel')}</nav>
    ${notes.map((note) => paragraph(note, CONCERN.test(note) ? 'concern' : '')).join('')}
    ${doubtsHtml(doubts)}<section>${files.map(fileHtml).join('')}</section>`;
}
