import { Document } from '../documents/document';
import { plainText } from '../documents/encoding';
import { applyEdits, lineEndNear, spanAt, withLineEnds, type TextEdit } from '../documents/text';
import { isRecord } from '../support/collections';
import { UserError } from '../support/errors';
import { quote } from '../support/wording';
import type { Draft } from './record';

// Edits that a model or an agent offers. They are data: they can change a proposal's text, and nothing else.

const REASONING_TAG = /<\/?(?:think|thinking|thought|reasoning|analysis|scratchpad|reflection)>|<\|\w+\|>/gi;

export function replacementsIn(edits: unknown): Draft['edits'] {
  if (!Array.isArray(edits) || edits.length === 0) throw new UserError('it lists no "edits"');
  return edits.map((edit: unknown) => {
    const { find, replace } = isRecord(edit) ? edit : {};
    if (typeof find !== 'string' || typeof replace !== 'string')
      throw new UserError('an edit is missing "find" or "replace"');
    return { find, replace };
  });
}

/** Every field but those that only describe. */
function settingsIn(text: string): string {
  const { entries, faults } = new Document(plainText(text)).frontmatter;
  return JSON.stringify([
    faults.length,
    entries
      .filter(({ key }) => key !== 'description' && key !== 'when_to_use')
      .map(({ key, value }) => [key, value]),
  ]);
}

/** Throws a UserError that says why, if they cannot be shown as a proposal. */
export function checkedEdits(text: string, replacements: Draft['edits']): TextEdit[] {
  const lineEnd = lineEndNear(text);
  const edits = replacements
    .map(({ find, replace }) => {
      if (/[^\P{Cc}\r\n\t]|\p{Cf}/u.test(replace)) throw new UserError('it contains invisible characters');
      const tag = replace.match(REASONING_TAG)?.find((one) => !text.includes(one));
      if (tag) throw new UserError(`it contains the model's reasoning (${tag})`);
      const sought = withLineEnds(find, lineEnd);
      const at = text.indexOf(sought);
      if (at < 0 || at !== text.lastIndexOf(sought))
        throw new UserError(`${quote(find)} does not appear exactly once in the file`);
      return { ...spanAt(at, sought.length), text: withLineEnds(replace, lineEnd) };
    })
    .sort((a, b) => a.start - b.start);
  if (edits.some(({ start }, at) => start < (edits[at - 1]?.end ?? 0)))
    throw new UserError('two of its edits overlap');
  const after = applyEdits(text, edits);
  if (after === text) throw new UserError('it changes nothing');
  if (settingsIn(after) !== settingsIn(text))
    throw new UserError('it changes frontmatter other than the description');
  return edits;
}
