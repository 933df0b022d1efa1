import { unique } from '../../support/collections';

/** Claude Code gives up on a glob past this many, too. */
const MOST_CHOICES = 1000;

/** One glob for each choice in its braces, since hosts that split at commas would cut `{a,b}` in two. Undefined if there are too many. */
export function withoutBraces(glob: string): string[] | undefined {
  let globs = [glob];
  for (;;) {
    const next = unique(
      globs.flatMap((one) => {
        const [group, choices = ''] = /\{([^{}]*)\}/.exec(one) ?? [];
        return group ? choices.split(',').map((choice) => one.replace(group, () => choice.trim())) : one;
      }),
    );
    if (next.length > MOST_CHOICES) return undefined;
    if (next.length === globs.length && next.every((one, at) => one === globs[at])) return next;
    globs = next;
  }
}
