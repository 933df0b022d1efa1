import { stemOf } from '../support/words';
import { theTable } from './table';

export const isKnownWord = (word: string): boolean => theTable().rows.has(word);

/** The plain form of a verb in "-s" or "-ing". A word is taken for a verb if the table also knows it with "-ing". */
export function plainVerbOf(word: string): string | undefined {
  const root = word.replace(/(?:ing|(?<=[sxh])es|(?<!s)s)$/, '');
  const forms = [
    word.replace(/(?<!s)s$/, '').replace(/ie$/, 'y'),
    `${root}e`,
    root,
    root.replace(/(.)\1$/, '$1'),
  ];
  const hasGerund = (form: string): boolean =>
    [form, form.replace(/e$/, ''), form + form.slice(-1)].some((start) => isKnownWord(`${start}ing`));
  return forms.find(
    (form) => isKnownWord(form) && hasGerund(form) && (stemOf(form) === stemOf(word) || `${form}s` === word),
  );
}

export const isPlainVerb = (word: string): boolean => plainVerbOf(word) === word;
