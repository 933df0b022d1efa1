import type { Document } from '../../documents/document';
import { rewordValue } from '../../documents/frontmatter-edits';
import { pattern } from '../../support/patterns';
import { oneLine, quote } from '../../support/wording';
import { bareWords, claimedQuotations, splitDescription, QUOTED } from '../../triggers/description';
import { claiming, excluding, quotable } from '../../triggers/rewording';
import type { FeedbackItem } from '../items';
import type { Derivation } from './derivation';

const STARTED = 'start|trigger|fire|activate|load|run|invoke|kick in|used|pulled in';
const ASKED =
  '(?:said|says|say|typed|asked|asks|asking|wanted|wants|requested)(?: (?:me |the agent )?(?:to|for|about))?';
const END =
  '(?=[.;]|, | and (?:the|this|it|I|no)\\b| (?:pulled|loaded|triggered|started|fired|activated|was|went|got) | but | so | should | although | where | that involved | which |$)';
const DESCRIBED = [
  pattern`\b(?:user|I|I'm|they)(?: was| only| just| merely)* ${ASKED} (.{4,120}?)${END}`,
  pattern`^(?:a request (?:for|to)|asked (?:for|to)) (.{4,120}?)${END}`,
  pattern`\b${STARTED}(?:e?d|s)? (?:on|for|by) (?:an? |the )?(.{4,120}?)${END}`,
];

/** The request that a trigger report is about: what it quotes, or what follows "did not start on". */
export function requestOf({
  text,
  suggestion = '',
  evidence,
}: Pick<FeedbackItem, 'text' | 'suggestion' | 'evidence'>): string | undefined {
  const quotations = [text, suggestion, ...evidence].flatMap((part) =>
    [...part.matchAll(QUOTED)].map((match) => match[1] ?? match[2] ?? ''),
  );
  // A quotation of one word is more likely a skill's name.
  const request =
    quotations.find((one) => one.includes(' ')) ??
    quotations.find(Boolean) ??
    DESCRIBED.map((form) => form.exec(text)?.[1]).find(Boolean);
  return (request && quotable(request)) || undefined;
}

/** Undefined if the report names no request, or there is no description to change. */
export function deriveTrigger(document: Document, item: FeedbackItem): Derivation | undefined {
  const entry = document.frontmatter.get('description');
  const text = oneLine(document.frontmatter.text('description') ?? '');
  const query = requestOf(item);
  if (!entry || !text || !query || !/^trigger-(?:miss|false)$/.test(item.category)) return undefined;
  const shouldTrigger = item.category === 'trigger-miss';
  const shared = { offset: entry.span.start, test: { query, shouldTrigger } };
  const now = claimedQuotations(splitDescription(text)).get(bareWords(query));
  if (now === shouldTrigger)
    return {
      ...shared,
      outcome: 'present',
      reason: `The description already ${now ? 'claims' : 'rules out'} ${quote(query)}.`,
      edits: [],
    };
  if (now === false)
    return {
      ...shared,
      outcome: 'manual',
      reason: `The description rules out ${quote(query)}. Decide which is right.`,
      edits: [],
    };
  const edits = [
    rewordValue(document, entry, shouldTrigger ? claiming(text, query) : excluding(text, query)),
  ];
  return {
    ...shared,
    outcome: 'edit',
    edits,
    reason: `${shouldTrigger ? 'Adds' : 'Rules out'} ${quote(query)} in the description, which agents use to pick the skill.`,
  };
}
