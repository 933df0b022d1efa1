import type { Document } from '../../documents/document';
import { UserError } from '../../support/errors';
import { quote } from '../../support/wording';
import { bareWords } from '../../triggers/description';
import type { FeedbackItem } from '../items';
import { checkedEdits } from '../offered-edits';
import { edited, leftAt, saidAlready, type Derivation } from './derivation';
import { asInertText } from './inert';
import { stoppedLike } from './line-edits';
import { statementsIn } from './statements';

// What the agent that saw the failure has worded itself.

export function deriveFromDraft(document: Document, { draft }: FeedbackItem): Derivation | undefined {
  try {
    return draft && edited('The agent wrote this edit.', checkedEdits(document.text, draft.edits));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const reason = `The agent's edit cannot be used: ${error.message}.`;
    return { outcome: 'manual', reason, edits: [], offset: document.bodyStart };
  }
}

/** Undefined unless the feedback names a line of the file, and the rule to put in its place. */
export function deriveRewrite(document: Document, rule: string, replaces: string): Derivation | undefined {
  const statements = statementsIn(document);
  const wanted = bareWords(replaces.replace(/^\s*\d+[.)] /, ''));
  const said = statements.find(({ text }) => bareWords(text) === bareWords(rule));
  const whole = statements.filter(({ line, text, span }) =>
    [text, document.text.slice(span.start, document.lineSpan(line).end)].some(
      (one) => bareWords(one) === wanted,
    ),
  );
  const [named, ...others] = whole.length
    ? whole
    : statements.filter(({ text }) => wanted && bareWords(text).includes(wanted));
  if (!named || named === said) return said && saidAlready(said);
  const isProse = named.form !== 'code' && named.form !== 'row' && !named.isUnderBan;
  if (others.length || whole.length === 0 || !isProse)
    return leftAt(
      named,
      `The feedback replaces ${quote(replaces)} with ${quote(rule)}, but the old text is not a single plain line of the file.`,
    );
  const end = bareWords(named.text) === wanted ? named.span.end : document.lineSpan(named.line).end;
  const text = stoppedLike(asInertText(rule), document.text.slice(named.span.start, end));
  return edited(`Rewrites ${quote(named.text)}, as the feedback asks.`, [
    { start: named.span.start, end, text },
  ]);
}
