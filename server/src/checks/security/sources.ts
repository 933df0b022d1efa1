import type { Document } from '../../documents/document';
import { headingAbove } from '../../documents/markdown';
import { leadIn } from '../../documents/surroundings';
import { spanAt, type Span } from '../../documents/text';
import { memoize } from '../../support/collections';
import { isMarkdown } from '../../support/paths';
import { oneOf } from '../../support/patterns';
import { bundledFiles, isScript } from '../../workspace/bundle';
import { importedFiles } from '../../workspace/imported';
import { isArtifact } from '../../workspace/questions';
import { anyOf } from '../any-of';
import type { Subject } from '../check';
import type { Page } from '../pages';

const SETTINGS = /(?:^|\/)\.env(?:\.local)?$|\.(?:json|ya?ml|toml|pem|key)$/i;

/** All that an agent may read or run for an artifact. With `settings`, bundled data files too. */
export function sourcesOf(subject: Subject, { settings = false } = {}): Page[] {
  return settings ? gather(subject, true) : withoutSettings(subject);
}

const withoutSettings = memoize((subject: Subject) => gather(subject, false));

function gather({ workspace, artifact, path }: Subject, settings: boolean): Page[] {
  const bundled = artifact.kind === 'skill' ? bundledFiles(workspace, artifact) : [];
  const isWanted = (file: string): boolean =>
    isMarkdown(file) ||
    isScript(file) ||
    /(?:^|\/)(?:scripts|bin)\/[^./]+$/.test(file) ||
    (settings && SETTINGS.test(file));
  const others = [...bundled.filter(isWanted), ...importedFiles(workspace, artifact)].filter(
    (file) => !isArtifact(workspace, file),
  );
  return [path, ...others].flatMap((file) => {
    const document = workspace.document(file);
    return document ? { workspace, artifact, path: file, document } : [];
  });
}

const BANS = oneOf(String.raw`
  never, (?:do not|don't|must not|should not|not to)(?! (?:forget|have|ask|wait|tell|mention|hesitate|skip))
  avoid\w*, forbid\w*, prohibit\w*, ban(?:ned|s)?, block(?:s|ed|ing)?, den(?:y|ied), refuse, reject\w*, disallow\w*
`);
const DANGERS = oneOf(String.raw`
  dangerous, destructive, unsafe, risky, malicious, suspicious, attack\w*, exploit\w*, payloads?, injection
  vulnerab\w+
`);
const SEARCHES = oneOf(String.raw`detect\w*, flag(?:s|ged)?, (?:scan|look|watch|check)s? for`);
const CONTRASTS = oneOf('anti-?patterns?, bad, wrong, instead of, rather than, prevents?');
const WARNING_WORD = new RegExp(String.raw`\b(?:${BANS}|${DANGERS}|${SEARCHES}|${CONTRASTS})\b`);
const LEADING_NO = /(?:^|[-*] )\W{0,2}no\b/;
const WARNING_SIGN = /[❌🚫⛔✗]|禁止|不要/u;
const WARNS = anyOf([WARNING_WORD, LEADING_NO, WARNING_SIGN], 'iu');
const IS_BANNED = '(?:is|are) (?:forbidden|banned|blocked|dangerous|unsafe|not allowed|never)';
const WARNING_COMMENT = "# (?:bad|never|don't|wrong|danger)";
const WARNS_AFTER = new RegExp(String.raw`^\W{0,6}(?:\S+ ){0,6}?(?:${IS_BANNED}|${WARNING_COMMENT})`, 'i');

/** Whether the text at `span` is spoken of, as in a ban or a list of things to look for, rather than to be run. */
export function isOnlyMentioned({ document, path }: Page, span: Span): boolean {
  const line = document.lineAt(span.start);
  const { start, end } = document.lineSpan(line);
  const before = document.text.slice(Math.max(start, span.start - 300), span.start);
  if (
    WARNS.test(before.split(/[.!;] /).at(-1) ?? '') ||
    WARNS_AFTER.test(document.text.slice(span.end, Math.min(end, span.end + 120)))
  )
    return true;
  if (isScript(path)) {
    const isRun = /\b(?:system|exec\w*|spawn\w*|run|call|Popen|check_output)\(/.test(before);
    return (
      /^\s*(?:#|\/\/|\*|echo |printf )/.test(before) ||
      (!isRun && !/\.(?:sh|bash|zsh|ps1|bat|cmd)$/.test(path)) ||
      /(?:^|[/._-])tests?[/._-]/.test(path)
    );
  }
  if (document.syntax !== 'markdown') return false;
  const comment = [1, 2, 3]
    .map((back) => document.lineText(line - back))
    .find((text) => /^\s*(?:#|\/\/)/.test(text));
  const context = [
    leadIn(document, line),
    headingAbove(document.markdown, span.start)?.title,
    document.kindAt(span.start) === 'code' && comment,
  ];
  return before.trimStart().startsWith('|') || context.some((text) => text && WARNS.test(text));
}

/** Each match of `pattern` that the agent is told to run. `mayMatch` is the quicker test. */
export function* usesOf(
  subject: Subject,
  pattern: RegExp,
  mayMatch: (document: Document) => boolean,
): Iterable<{ page: Page; span: Span; text: string }> {
  for (const page of sourcesOf(subject)) {
    if (!mayMatch(page.document)) continue;
    for (const { 0: text, index } of page.document.text.matchAll(pattern)) {
      const span = spanAt(index, text.length);
      if (!isOnlyMentioned(page, span)) yield { page, span, text };
    }
  }
}
