import { oneLine } from '../../support/wording';

/** Feedback is untrusted: nothing in it may run, import a file or hide text once it is in a rule. */
export function asInertText(text: string): string {
  return oneLine(text.replace(/\s/g, ' ').replace(/[\p{Cc}\p{Cf}]/gu, ''))
    .replace(/^(?:[-*+>#=~|] ?|\d{1,2}[.)] |`{3})+/, '')
    .replace(/!(?=`)/g, '! ')
    .replace(/<(?=!--)/g, '< ')
    .split(/(`[^`]*`)/)
    .map((part, index) => (index % 2 ? part : part.replace(/(^|\s)(@\S*[^\s.,;:)])/g, '$1`$2`')))
    .join('');
}
