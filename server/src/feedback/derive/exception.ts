import type { Document } from '../../documents/document';
import { oneOf, pattern } from '../../support/patterns';
import { quote } from '../../support/wording';
import { clausesOf, withoutFiller } from './clauses';
import { edited, leftAt, type Derivation } from './derivation';
import { asInertText } from './inert';
import { isNegative, nearestTo, statementsIn } from './statements';

const ALLOWED = 'fine|ok|okay|allowed|acceptable|permitted|alright|all right';
const WHERE = 'in|inside|for|on|when|while|during|within|if|under|with';
const SPARES = oneOf(
  `(?:doesn't|does not|shouldn't|should not|don't|do not|needn't) (?:apply to|cover|extend to|hold for|go for), but not (?:for|to)`,
);

/** Each gives the words that are to follow the rule, and whether the rule must be a ban for them to fit. */
const FORMS: [RegExp, (scope: string) => string, boolean?][] = [
  [/\b((?:except|unless|other than|apart from) .+)/i, (scope) => scope],
  [pattern`\b(?:is|are|'s) (?:\w+ly )?${ALLOWED} (${WHERE} .+)`, (scope) => `except ${scope}`, true],
  [pattern`\b${SPARES} (.+)`, (scope) => `except for ${scope}`],
  [/\bbut not ((?:in|on|when|inside|during) .+)/i, (scope) => `except ${scope}`],
  [
    /^(?:but )?((?!(?:so )?(?:those|these|they|it))\w.+?) (?:is|are) (?:exempt|(?:an|the)(?: one| only)? exception)/i,
    (scope) => `except for ${scope}`,
  ],
  [/^but (.+ (?:can|may|must|should|needs? to|ha(?:s|ve) to) .+)/i, (scope) => `except that ${scope}`],
];
const HINTS = pattern`\b${'exempt|exceptions?|in general|generally|blanket|too strict|the one (?:thing|place|case)'}\b`;

/** Undefined unless the feedback limits a rule that is there. */
export function deriveException(document: Document, text: string): Derivation | undefined {
  const clauses = clausesOf(text.replace(/, but not/g, ' but not'));
  const [found] = FORMS.flatMap(([form, write, needsBan]) =>
    clauses.flatMap((clause, at) => {
      const match = form.exec(clause);
      const scope = withoutFiller(match?.[1] ?? '').replace(/, (?:the|nowhere|which|where)\b.*/i, '');
      return match
        ? {
            words: write(scope),
            needsBan,
            about: [...clauses.slice(0, at), clause.replace(scope, '')].join(' '),
          }
        : [];
    }),
  );
  if (!found && !HINTS.test(text)) return undefined;
  const subject = (found?.about ?? text).replace(pattern`\b${ALLOWED + '|rules?|apply|says|requires'}\b`, '');
  const near = nearestTo(
    subject,
    statementsIn(document).filter(({ form }) => form !== 'code' && form !== 'row'),
  );
  if (!near || near.score < 0.3) return undefined;
  const { statement } = near;
  const isOpposite = /(?:^|\. )(?:do not|don't|never)\b/i.test(found?.about ?? '') && !isNegative(statement);
  if (isOpposite) return undefined;
  if (
    !found ||
    near.lead < 0.05 ||
    (found.needsBan && !isNegative(statement)) ||
    /\b(?:I|my|this|that one)\b/.test(found.words)
  )
    return leftAt(
      statement,
      `This seems to limit ${quote(statement.text)}, but its wording does not fit into that line.`,
    );
  const end = statement.span.end - (/[.!]$/.test(statement.text) ? 1 : 0);
  return edited(`Adds the exception to ${quote(statement.text)}.`, [
    { start: end, end, text: `, ${asInertText(found.words)}` },
  ]);
}
