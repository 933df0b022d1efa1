import { mentionsOfNames, type NameMention } from '../../documents/name-mentions';
import { spanAt, touches } from '../../documents/text';
import { escapeRegExp } from '../../support/wording';
import { namesInFields } from '../../workspace/names';
import { commandsIn } from '../../workspace/project-commands';
import { amongNamesakes } from './namesakes';
import { around, type Certainty, type Occurrence } from './occurrence';

const MARKS = String.raw`[\`*"'“]{0,3}`;
const CALL = String.raw`${MARKS}[/$][\w:-]+${MARKS}`;
const VERB = String.raw`\b(?:(?:re-?)?run(?:s|ning)?|invok(?:es?|ing)|typ(?:es?|ing))`;
/** "Run /name", also as a later one of "Run /a, /b or /name". */
const AFTER_VERB = new RegExp(
  `${VERB}:? (?:the )?(?:${CALL},? (?:(?:and|or|then) ){0,2})*${MARKS}[/$]$`,
  'i',
);
const CALLED_A_COMMAND = new RegExp(`^${MARKS} (?:slash command|command|skill)\\b`, 'i');
/** A sentence about the web or a file system, where a slash starts a route or a path. */
const WEB_WORDS = 'GET|POST|PUT|PATCH|DELETE|HTTP|URLs?|curl|[Ee]ndpoints?|[Rr]outes?';
const PLACE_WORDS = 'polls?|probes?|redirects?|serves?|served|mount(?:s|ed)?|navigates?|visits?|returns';
const OF_THE_WEB = new RegExp(`\\b(?:${WEB_WORDS}|${PLACE_WORDS})\\b`);

function isInSentence({ document, span }: Occurrence): boolean {
  const { frontmatter } = document;
  const isIn = (key: string): boolean => touches(frontmatter.get(key)?.span ?? spanAt(-1, 0), span.start);
  return document.isProse(span.start) || isIn('description') || isIn('when_to_use');
}

/** A script, a dependency, or the program that the skill is about, is written just like the skill. */
function isToolName({ workspace, artifact, name }: Occurrence): boolean {
  const commands = Object.values(commandsIn(workspace, workspace.inventory));
  const manifest = workspace.document('package.json')?.text ?? '';
  const run = new RegExp(`^\\s*(?:\\$ |npx |uvx )?${escapeRegExp(name)} `, 'gm');
  const own = workspace.document(artifact.path);
  return (
    commands.some((names) => names?.includes(name)) ||
    manifest.includes(`"${name}":`) ||
    [...(own?.text.matchAll(run) ?? [])].some(
      ({ index, 0: { length } }) => own?.kindAt(index + length - 1) === 'code',
    )
  );
}

function isSureCall(occurrence: Occurrence): boolean {
  const { document, span, name } = occurrence;
  const { before, after } = around(occurrence);
  const isInBlock = document.kindAt(span.start) === 'code';
  if (!isInBlock && (AFTER_VERB.test(before) || CALLED_A_COMMAND.test(after))) return true;
  if (!name.includes('-')) return false;
  if (isInBlock) return /^\s*(?:> )?\/$/.test(before);
  const sentence = `${before.split(/[.!?] /).at(-1)} ${after.split(/[.!?] /)[0]}`;
  return (isInSentence(occurrence) || /`[/$]$/.test(before)) && !OF_THE_WEB.test(sentence);
}

function isSureName(occurrence: Occurrence, { form, label, qualifier }: NameMention): boolean {
  const { document, span, name } = occurrence;
  const { before } = around(occurrence);
  if (qualifier !== undefined || form === 'hand-off') return true;
  if (form === 'slash') return isSureCall(occurrence);
  const isHyphenated = name.includes('-');
  // "A testing skill" is any skill for testing.
  if (label) return isHyphenated || form === 'marked' || /(?:\bthe |\()$/i.test(before);
  if (!isHyphenated || isToolName(occurrence)) return false;
  // An anchor follows its heading only if that is the name itself.
  if (before.endsWith('](#')) return document.markdown.headings.some(({ title }) => title === name);
  if (/(?:[#=?&]|\]\()$/.test(before)) return false;
  if (span.start < document.bodyStart && /^[^:]*skills?\b[^:]*:/i.test(before)) return true;
  return isInSentence(occurrence) || (form === 'marked' && document.kindAt(span.start) !== 'code');
}

/** For a name in Markdown that is no step of a path. */
export function certaintyInProse(occurrence: Occurrence): Certainty {
  const { workspace, path, document, span, name } = occurrence;
  const holder = workspace.inventory.byPath.get(path);
  const isHere = (mention: NameMention): boolean => mention.span.start === span.start;
  const inField = holder && span.start < document.bodyStart && namesInFields(holder, document).find(isHere);
  // A qualifier, as in `plugin:name`, starts before the name.
  const within = { start: Math.max(0, span.start - 65), end: span.end };
  const mention = inField || mentionsOfNames(document, (word) => word === name, within).find(isHere);
  if (!mention) return 'doubtful';
  const meant = amongNamesakes(occurrence, mention);
  return meant === 'sure' && !inField && !isSureName(occurrence, mention) ? 'doubtful' : meant;
}
