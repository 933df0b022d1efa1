import type { Document } from '../../documents/document';
import { oneOf, pattern } from '../../support/patterns';
import { quote } from '../../support/wording';
import { masked } from './clauses';
import { edited, type Derivation } from './derivation';
import { numberedListsIn, removalOf } from './line-edits';
import { nearestTo, statementsIn, type Statement } from './statements';

const PART =
  'rule|line|bullet|step|bit|part|thing|instruction|guidance|guideline|item|point|requirement|sentence|list|row';
const REMOVE = 'remove|delete|drop|scrap|kill|cut|strike|ditch|lose|axe|nuke|get rid of|take';
const NEEDLESS =
  oneOf(`obsolete, unnecessary, redundant, pointless, needless, useless, moot, not needed, can go, should go
  (?:isn't|aren't) (?:needed|required|necessary), no longer (?:applies|apply|needed|required|necessary|relevant)
  nothing replaces, (?:with|and|has) no replacement, (?:can|should) be (?:removed|deleted|dropped|scrapped|cut)`);
const ASKS_REMOVAL = pattern`\b${REMOVE}\b(?: \S+){0,5}? ${PART}\b|\b${'remove|delete|drop|scrap|kill|cut'} (?:it|that)\W*$|\b${NEEDLESS}\b`;
const UNWANTED = pattern`\b(?:don't|do not|doesn't|does not|no longer) (?:want|need)\b|\bwe(?:'ve)? stopped\b|\bno need (?:for|to)\b`;
const CUES = new RegExp(`\\b(?:${REMOVE}|${PART}|${NEEDLESS})\\b`, 'gi');

/** The item of a numbered list that "step 3" or "the last step" names. */
export function stepNamed(document: Document, words: string, context: string): Statement | undefined {
  const at = /^(?:last|final)$/i.test(words) ? -1 : (parseInt(words) || 1) - 1;
  const steps = numberedListsIn(document).flatMap((list) => list.at(at)?.statement ?? []);
  return steps.length > 1 ? nearestTo(context, steps)?.statement : steps[0];
}

/** Undefined unless the feedback asks for a line to go, and it is clear which. */
export function deriveDeletion(
  document: Document,
  text: string,
  hasOtherWish: boolean,
): Derivation | undefined {
  if (!ASKS_REMOVAL.test(masked(text)) && (hasOtherWish || !UNWANTED.test(text))) return undefined;
  const numbered = [...text.matchAll(/\b(?:step|rule|item) (\d+)|\b(last|final|first) step/gi)];
  if (numbered.length > 1) return undefined;
  const subject = text.replace(CUES, '');
  const near = nearestTo(
    subject,
    statementsIn(document).filter(({ form }) => form !== 'code'),
  );
  const named = numbered[0] && stepNamed(document, numbered[0][1] ?? numbered[0][2] ?? '', subject);
  const statement = named ?? (near && near.score > 0.25 && near.lead > 0.08 ? near.statement : undefined);
  return (
    statement &&
    edited(`Removes ${quote(statement.text)}.`, removalOf(document, statement), statement.span.start)
  );
}
