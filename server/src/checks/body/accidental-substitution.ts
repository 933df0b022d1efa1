import { edit } from '../../changes/operations';
import { SHELL_LANGUAGES } from '../../documents/references';
import { spanContaining } from '../../documents/text';
import { count } from '../../support/wording';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check } from '../check';
import { positionalsIn, type Positional } from './positionals';

export const accidentalSubstitution: Check = {
  code: 'body/accidental-substitution',
  summary: 'A price or a piece of code contains `$1`, which the host replaces with an argument.',
  why: 'When the skill is started with arguments, the agent reads one of them in its place. It is a note where the skill asks for no arguments and a few words would not reach that number.',
  remedy:
    'Put a backslash before the dollar sign. If the host has no such escape, write it another way, such as "USD 0.25".',
  example: { [EXAMPLE_SKILL]: exampleSkill('', 'Each transfer costs $0.25.') },
  *artifact({ artifact, document, frontmatter, path }) {
    const reader = artifact.targets.find(({ format }) => format.substitutions);
    if (!reader?.format.substitutions) return;
    const accidents = positionalsIn(document).filter(({ meaning }) => meaning !== 'argument');
    const [first, ...others] = accidents;
    if (!first) return;
    const { hasEscape } = reader.format.substitutions;
    const written = document.slice(first.span);
    const expectsArguments =
      Boolean(frontmatter.get('argument-hint') ?? frontmatter.get('arguments')) ||
      document.body.includes('$ARGUMENTS');
    // One word after the name is enough for $0. A command that the agent runs breaks on any.
    const isExposed = ({ index, span }: Positional): boolean =>
      index === 0 ||
      (index < 3 &&
        SHELL_LANGUAGES.includes(spanContaining(document.markdown.fences, span.start)?.language ?? ''));
    const isLikely = expectsArguments || accidents.some(isExposed);
    const escapes = accidents.map(({ span }) => ({ ...span, text: `\\${document.slice(span)}` }));
    yield {
      span: first.span,
      severity: isLikely ? 'warning' : 'info',
      message: `${reader.host.label} replaces ${written} with an argument${others.length ? `, here and in ${count(others.length, 'more place')}` : ''}. ${hasEscape ? `Write \\${written} to keep it.` : 'Write it another way.'}`,
      related: others.slice(0, 12).map(({ span }) => ({ path, span, message: 'Also replaced' })),
      // Which dollar signs are meant as arguments is a guess.
      fixes: hasEscape ? [unsafeFix('Escape the dollar sign', edit(path, ...escapes))] : [],
    };
  },
};
