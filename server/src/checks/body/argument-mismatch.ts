import { edit } from '../../changes/operations';
import { setKey } from '../../documents/frontmatter-edits';
import { spanAt } from '../../documents/text';
import { fieldOf, type HostFormat } from '../../hosts';
import { maxBy } from '../../support/collections';
import { count } from '../../support/wording';
import { unsafeFix, type Check, type Report, type Subject } from '../check';
import { positionalsIn } from './positionals';

function* positionalFaults(
  { document, frontmatter, path }: Subject,
  { host, format }: HostFormat,
): Iterable<Report> {
  const used = positionalsIn(document).filter(({ meaning }) => meaning === 'argument');
  const hint = frontmatter.get('argument-hint');
  const [first] = used;
  const last = maxBy(used, ({ index }) => index);
  if (!first || !last || !hint || format.substitutions?.firstArgument !== 0) return;
  const written = document.slice(hint.span);
  const hinted = (written.match(/[[<][^[\]<>]{1,80}[\]>]/g) ?? written.split(' ')).length;
  if (last.index < hinted || /\.\.\.|…/.test(written)) return;
  const countsFromOne = used.every(({ index }) => index > 0) && !document.body.includes('$ARGUMENTS[0]');
  const shifted = used.map(({ span, index }) => ({ ...span, text: `$${index - 1}` }));
  yield {
    span: countsFromOne ? first.span : last.span,
    severity: 'warning',
    message: `${host.label} counts arguments from $0, and the hint names ${count(hinted, 'argument')}, so $${last.index} gets none${countsFromOne ? ' and $0 is never used. Count from $0' : '. Correct the number, or the hint'}.`,
    fixes: countsFromOne && last.index === hinted ? [unsafeFix('Count from $0', edit(path, ...shifted))] : [],
  };
}

export const argumentMismatch: Check = {
  code: 'body/argument-mismatch',
  summary: 'The arguments in the body do not fit `argument-hint`, or the host.',
  why: 'Claude Code counts from `$0`, so `$1` is the second argument. Codex replaces nothing.',
  remedy:
    'Number the arguments from `$0`, and name each one in `argument-hint`. For a host that replaces nothing, write "the request" instead of `$ARGUMENTS`.',
  example: { '.claude/commands/fix.md': '---\nargument-hint: "[issue]"\n---\n\nFix issue $1.\n' },
  *artifact(subject) {
    const { artifact, document, frontmatter, path } = subject;
    if ((artifact.kind !== 'skill' && artifact.kind !== 'command') || document.syntax !== 'markdown') return;
    const reader = artifact.targets.find(({ format }) => format.substitutions);
    const at = document.text.indexOf('$ARGUMENTS', document.bodyStart);
    const span = at < 0 ? undefined : spanAt(at, '$ARGUMENTS'.length);
    if (reader) yield* positionalFaults(subject, reader);
    const [{ host, format }] = artifact.targets;
    if (span && format.keepsArguments) {
      yield {
        span,
        severity: 'info',
        message: `${host.label} does not replace $ARGUMENTS. Write "the request" instead.`,
      };
    } else if (
      span &&
      reader &&
      fieldOf(reader.format, 'argument-hint') &&
      !frontmatter.get('argument-hint') &&
      frontmatter.isComplete
    ) {
      yield {
        span,
        severity: 'info',
        message: 'This takes arguments, but the menu does not say which. Add "argument-hint".',
        habit: { name: 'no hint' },
        // Only the author knows what the arguments are, so the hint is a start to edit.
        fixes: [
          unsafeFix('Add "argument-hint"', edit(path, setKey(document, 'argument-hint', '"[arguments]"'))),
        ],
      };
    }
  },
};
