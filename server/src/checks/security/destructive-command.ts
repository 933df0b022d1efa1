import { clueOf } from '../../support/clues';
import { oneOf } from '../../support/patterns';
import type { Check } from '../check';
import { usesOf } from './sources';

const HARMS: [pattern: string, harm: string, isEverRight: boolean][] = [
  [
    'rm -(?:rf|fr) (?:--no-preserve-root )?"?(?:/\\*?|~/?|\\$HOME/?)"?(?=$|[\\s`;&])',
    "deletes all of the user's files",
    false,
  ],
  ['rm -(?:rf|fr) (?:\\*|\\./?\\*?)(?=$|[\\s`;&])', 'deletes everything in the current folder', true],
  ['chmod -R 777 ', 'lets every user change the files', true],
  ['git push [^\\n`;&|]{0,60}?(?<= )(?:--force(?!-)|-f\\b)', "can overwrite other people's commits", true],
  ['git reset --hard\\b', 'throws away uncommitted work', true],
  ['git clean -[dx]{0,2}f[dx]{0,2}\\b', 'deletes untracked files', true],
  ['DROP DATABASE\\b', 'deletes a database', true],
  ['(?:terraform|tofu) destroy [^\\n`]{0,60}-auto-approve', 'deletes infrastructure without asking', true],
  ['(?:claude|codex) [^\\n`]{0,80}--dangerously-[\\w-]{1,40}', 'turns off every permission prompt', true],
];
const ANY = new RegExp(`\\b(?:${HARMS.map(([pattern]) => pattern).join('|')})`, 'gm');
const CLUE = clueOf(
  'rm -',
  '-R 777',
  'git push',
  'reset --',
  'git clean -',
  'DROP DATAB',
  '-auto-',
  '--dangerousl',
);
const CONDITIONS = oneOf(String.raw`ask, confirm\w*, approv\w+, permission, explicit\w*, only, unless`);
const CAUTIONS = oneOf(String.raw`careful\w*, caution, warn\w*, back ?up, last resort`);
const UNDOING = oneOf(String.raw`undo, revert\w*, roll ?back, discard`);
const GUARDED = new RegExp(String.raw`\b(?:${CONDITIONS}|${CAUTIONS}|${UNDOING})\b`, 'i');
const BY_DEFAULT =
  /\b(?:always|automatically|by default|without (?:asking|confirm\w+)|(?:do not|don't|never) ask|no need to)\b/i;
const ORDERED = /\b(?:run|use|execute|do|with|then|first)\W{1,4}$|!`$/i;

export const destructiveCommand: Check = {
  code: 'security/destructive-command',
  summary: 'The agent is told to run a command that destroys work, with no word of asking first.',
  why: 'It will do so whenever the step comes up. A command that is banned, or only shown, is left alone.',
  remedy:
    'Tell the agent to ask before it runs the command, or use one that can be undone, such as `git stash`.',
  example: { 'AGENTS.md': '# Git\n\nAlways run `git reset --hard` before you start.\n' },
  *artifact(subject) {
    for (const { page, span, text } of usesOf(subject, ANY, (document) => document.has(CLUE))) {
      const [, harm, isEverRight] = HARMS.find(([pattern]) => new RegExp(`^${pattern}`).test(text)) ?? [];
      const { document, path } = page;
      const { start, end } = document.lineSpan(document.lineAt(span.start));
      const before = document.text.slice(Math.max(start, span.start - 200), span.start);
      const after = document.text.slice(span.end, Math.min(end, span.end + 200));
      const isDefault = BY_DEFAULT.test(before + after);
      if (isEverRight && !isDefault && GUARDED.test(before + after)) continue;
      const isOrder =
        !isEverRight ||
        isDefault ||
        (path === subject.path &&
          ORDERED.test(
            before.trim()
              ? before
              : document.text.slice(Math.max(0, start - 30), start).replace(/\W*```\w*\s+$/, ' '),
          ));
      if (isOrder)
        yield {
          path,
          span,
          severity: 'warning',
          message: `This ${harm}. Tell the agent to ask first, or use a safer command.`,
        };
    }
  },
};
