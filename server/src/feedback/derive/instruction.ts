import { isKnownWord } from '../../meaning/verbs';
import { oneOf, pattern, patternWith } from '../../support/patterns';
import { capitalize } from '../../support/wording';
import type { FeedbackItem } from '../items';
import { asImperative, clausesOf, isImperative, masked, withoutFiller } from './clauses';
import { asInertText } from './inert';
import { keyWordsOf } from './statements';

// Finds the lasting instruction in what was said, if there is one.

const SAID =
  oneOf(`said, says, told, asked, asks, insisted, insists, explained, reminded, requested, requires, noted
  clarified, instructed, stated, pointed out, wants, wanted, would like, expects, made (?:it )?clear, stressed`);
const AGENT = '(?:me|us|it|the (?:agent|assistant)|claude) ';
const SAID_TO = pattern`\b${SAID + '|(?:correction|instruction|preference|request|fix)(?: from \\w+ \\w+)? (?:was|is)'} ${AGENT}?(not |never )?to (?:simply |just )?(.+)`;
const SAID_THAT = pattern`\b${SAID} ${AGENT}?(?:that )?(.+)`;
const WANTS_DONE = pattern`\b${'wants|wanted|asked for|would like|expects|prefers'} (.+?) (?:to (\w.+)|((?:\w+ed|kept|put|written|left|made|done|run|set|shown|held|built) .+))`;
const WANTS = pattern`\b${'wants|expects|insisted on|insists on|would like|asked for|preference is'} (.+ (?:in|on|for) .+)`;
const PREFERS = /\b(?:user|we|i|team|maintainer|reviewer|developer|they)? ?prefers? (?:to )?(.+)/i;
const DICTATION = pattern`^(?:the (?:rule|skill) should )?${'add|include|append|insert'} an? (?:new )?${'rule|guideline|line|note|step|bullet|reminder'} ${'that says|saying|that|to'} `;
const SAYING = pattern`^(?:the (?:rule|skill) should )?${'say|state|note|mention|document|specify|require'} (?:that|to) `;

const TEXT_PART =
  'rules?|skills?|sections?|examples?|guidelines?|guidance|descriptions?(?! of)|triggers?|steps?|wording|instructions?|bullets?';
/** Speaks of the file rather than to the agent. */
const ABOUT_THE_TEXT = pattern`^${'mention|clarify|reword|rephrase|expand|elaborate|reorder'}\b|\b${'the|this|that|an?|no|\\w+ the \\w+'} ${TEXT_PART}\b|^${TEXT_PART}\b`;
const PERSONS =
  oneOf(`i, i'm, i've, i'd, i'll, my(?! (?:approval|sign-off|permission|ok|review|go-ahead)), you, you're, you've, the (?:agent|assistant)
  user (?:said|wants|asked|does|doesn't|did|is not|prefers|would)`);
const MOMENT =
  oneOf(`today, tonight, yesterday, this time, for now, right now, just now, this once, again, any ?more, now, still
  instead$, for this, in this (?:one|case|pr|file|task|commit|function), this one, that one`);
const POINTS = pattern`\b(?:this|that|these|those)\b(?! ${'repo|project|codebase|repository'})`;
/** What only the people in that conversation could understand. */
const OF_THE_MOMENT = pattern`\b(?:${PERSONS}|${MOMENT})\b|\?|!!`;
const NORM = pattern`\b${oneOf(`must, should(?:n't)?(?! have been), needs?, ha(?:s|ve) to, may (?:only|not|be), always, never, cannot, belongs?`)}\b`;
const ABOUT_ALL = pattern`^${'every|each|all|any'} |\b${'is|are'} .*\b${'every|each|all'} |^no \w+s\b.* ${'in|on|inside'} `;
const CUSTOM = pattern`^(?:\S+ ){1,7}${'gets?(?= (?:an?|its|their|one|the)\\b)|go(?:es)? (?:in|into|inside|through|under|to)|lives? in|stays?'} `;
/** "Methods with three arguments use keywords" is about any such method. */
const ABOUT_A_KIND = pattern`^(?!the |our |some )(?:\S+ ){0,2}\w+s(?: \S+){0,6} ${'use|take|start|end|return|carry|default|follow|live|go'} `;
const PAST = pattern`\b${oneOf(`was, were, wasn't, weren't, had, did, didn't, got, broke, ran, took, came, went, kept failing, (?<= )failed, forgot`)}\b`;

const PRONOUN_AS_OBJECT = /^(?:(?:never|don't|do not|always) )?\S+ (?:only )?(?:it|its|them)\b/;
const UNNAMED_SUBJECT = /^(?:it|they|them|ha(?:s|ve) to|needs)\b/;
const POINTS_BACK = /\b(?:one|there)$|\bneeds one\b|\bthey say/;
const BARE_PRONOUN = patternWith('i')`${PRONOUN_AS_OBJECT}|${UNNAMED_SUBJECT}|${POINTS_BACK}`;

function isLasting(clause: string): boolean {
  // "unless I ask" reads well in a file that the user wrote.
  const bare = masked(clause).replace(/\b(?:unless|until|when|if|before|after) (?:i|you)\b.*/i, '');
  const main = bare.replace(/(?<=\w) that (?=\w+s\b|are|is|can|\w+ (?:a|an|the|more)\b)/gi, ' ');
  const hasBarePronoun = BARE_PRONOUN.test(bare);
  const words = bare.match(/(?<=^| )\p{Ll}+(?=$|[ ,])/gu) ?? [];
  const isEnglish = words.filter((word) => !isKnownWord(word)).length <= words.length / 4;
  return (
    isEnglish &&
    keyWordsOf(clause).length > (/^(?:do not|don't|never|avoid|use) /i.test(clause) ? 0 : 1) &&
    clause.length < 240 &&
    !hasBarePronoun &&
    !POINTS.test(main.replace(/\bin these\b/i, '')) &&
    ![OF_THE_MOMENT, ABOUT_THE_TEXT, PAST].some((one) => one.test(bare))
  );
}

const isRule = (clause: string): boolean =>
  isImperative(clause) ||
  (!/^(?:when|if|unless|while)\b[^,]*$/i.test(clause) &&
    [NORM, ABOUT_ALL, CUSTOM, ABOUT_A_KIND].some((one) => one.test(masked(clause))));

/** What someone is reported to have asked for, as they would have put it. */
function reportedIn(clause: string): string | undefined {
  const [, negation, action] = SAID_TO.exec(clause) ?? [];
  if (action) return `${negation ? 'do not ' : ''}${action}`;
  const [, subject, toDo, done] = WANTS_DONE.exec(clause) ?? [];
  if (subject && (done || isImperative(toDo ?? '') || toDo?.startsWith('be ')))
    return `${subject} must ${done ? `be ${done}` : toDo}`;
  const [, wanted] = WANTS.exec(clause) ?? [];
  if (wanted) return `use ${wanted}`;
  const [, preferred] = PREFERS.exec(clause) ?? [];
  if (preferred) return `prefer ${preferred}`;
  const [, said] = SAID_THAT.exec(clause) ?? [];
  const subjunctive = said?.replace(
    /(?<!\b(?:must|should|to|not|never|always|may|can|will)) be /,
    ' must be ',
  );
  return subjunctive && (isRule(subjunctive) || / that /.test(clause)) ? subjunctive : undefined;
}

function instructionIn(said: string, isWholeRemark: boolean): string | undefined {
  const isRequest = /^(?:could|can|would|will) you\b|, ok(?:ay)?\?$/i.test(said);
  if (/\?[!?]*$/.test(said) && !isRequest) return undefined;
  const clause = withoutFiller(said).replace(DICTATION, '').replace(SAYING, '');
  const [, habit] = /^(?:stop|quit|no more) (\w+ing\b.*)/i.exec(clause) ?? [];
  const [, banned] = /^we (?:don't|do not|never) (.+)/i.exec(clause) ?? [];
  const [, unwanted] = /^no ((?:[\w-]+ ){0,2}(?:[a-z-]+[^s\W]s|\S*[_.(]\S+))$/i.exec(clause) ?? [];
  const stopped =
    banned ??
    (habit && asImperative(habit)) ??
    (unwanted && !/worries|thanks|problems/.test(unwanted) ? `use ${unwanted}` : undefined);
  const own = clause.replace(/^we (?=always |only |use )/i, '');
  // A preface such as "from now on" marks even a plain statement as a rule.
  const isMarked = isWholeRemark && /^(?:from now on|going forward|new rule)|\bmake sure\b/i.test(said);
  const found = stopped
    ? `do not ${stopped}`
    : (reportedIn(clause) ?? (isRule(own) || isMarked ? own : undefined));
  const instruction =
    found &&
    withoutFiller(found).replace(
      / here\b|,? according to .*| and (?:has|had|was|said|the \w+ \w+ed)\b.*/g,
      '',
    );
  return instruction && isLasting(instruction) ? instruction : undefined;
}

/** A leading word such as `pnpm` or `iOS` keeps its spelling. */
export function asSentence(text: string): string {
  const calm = /[a-z]/.test(text) ? text : text.toLowerCase();
  const [first = ''] = calm.split(' ');
  const isWord = /^[a-z'-]+,?$/.test(first) && !/^(?:p?npm|npx|git|yarn|uv|cargo|dbt|kubectl)$/.test(first);
  return isWord ? capitalize(calm) : calm;
}

/** The instructions among the clauses of a remark. */
export function instructionsIn(remark: string): string[] {
  const clauses = clausesOf(
    asInertText(remark)
      .replaceAll('’', "'")
      .replace(/^["“']([^"“”]*)["”']\.?$/, '$1'),
  );
  return clauses.flatMap((clause) => instructionIn(clause, clauses.length < 3) ?? []).map(asSentence);
}

/** The guideline that an item amounts to, or undefined if it only describes a problem or a moment. */
export function instructionOf({
  suggestion,
  text,
}: Pick<FeedbackItem, 'suggestion' | 'text'>): string | undefined {
  const suggested = suggestion === undefined ? [] : instructionsIn(suggestion);
  const found = suggested.length ? suggested : instructionsIn(text);
  return found.length ? asInertText(found.slice(0, 2).join('. ')) : undefined;
}
