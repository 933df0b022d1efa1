import type { Comparison, Verification, VerifiedAgent } from '../../../server/src/protocol';
import { count } from '../messages';
import { escaped, link, paragraph } from './html';

function cellHtml(result: Comparison | undefined): string {
  if (!result) return '<td class="facts" title="It does not look for this file.">–</td>';
  const { expected, actual, disagrees, reason, note } = result;
  const contrast = disagrees ? `<br><span class="facts">expected: ${expected}</span>` : '';
  return `<td class="${disagrees ? 'disagrees' : actual}">${actual}${contrast}${disagrees ? '' : whyHtml(reason, note)}</td>`;
}

function whyHtml(...sentences: (string | undefined)[]): string {
  const text = sentences.filter(Boolean).join(' ');
  return text && `<details class="facts"><summary>Why</summary>${escaped(text)}</details>`;
}

function headline(answered: readonly VerifiedAgent[], disagreements: number): string {
  if (answered.length === 0) return 'No agent answered, so nothing was verified.';
  return `${count(answered.length, 'agent')} answered, with ${disagreements ? count(disagreements, 'disagreement') : 'no disagreement'}.`;
}

const section = (title: string, parts: readonly string[]): string =>
  parts.length ? `<h2>${title}</h2>${parts.join('')}` : '';

/** A file's link carries its index in `paths`. */
export function verificationHtml(
  { agents, files, withheld, scope }: Verification,
  paths: readonly string[],
): string {
  const fileLink = (path: string): string => link('open', path, paths.indexOf(path));
  const answered = agents.filter(({ status }) => status === 'answered');
  const labels = new Map(agents.map(({ host, label }) => [host, label]));
  const disagreements = files.flatMap(({ path, results }) =>
    results
      .filter(({ disagrees }) => disagrees)
      .map(
        ({ host, actual, expected, reason, note }) =>
          `<div class="concern"><p><b>${escaped(labels.get(host) ?? host)}</b> ${actual} ${fileLink(path)}, but we expected it to be ${expected}.</p>${paragraph(reason && `Our reason: ${reason}`, 'facts')}${paragraph(note, 'facts')}</div>`,
      ),
  );
  const rows = files.map(
    ({ path, results }) =>
      `<tr><th scope="row">${fileLink(path)}</th>${answered.map(({ host }) => cellHtml(results.find((one) => one.host === host))).join('')}</tr>`,
  );
  const columns = answered.map(({ label }) => `<th scope="col">${escaped(label)}</th>`).join('');
  return `<main class="wide"><h1>What your agents load</h1>
    ${paragraph(headline(answered, disagreements.length))}${paragraph(scope, 'facts')}
    ${section('Disagreements', disagreements)}
    ${section(
      'Agents',
      agents.map(
        ({ label, status, message }) =>
          `<p class="${status}"><b>${escaped(label)}:</b> ${escaped(message)}</p>`,
      ),
    )}
    ${section('Files', rows.length ? [`<table><tr><th scope="col">File</th>${columns}</tr>${rows.join('')}</table>`] : [])}
    ${section(
      'Withheld',
      withheld.map(
        ({ path, reason }) => `<p>${fileLink(path)} <span class="facts">${escaped(reason)}</span></p>`,
      ),
    )}</main>`;
}
