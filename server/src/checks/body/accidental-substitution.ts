import { edit } from '../../changes/operations';
import { count } from '../../support/wording';
import { EXAMPLE_SKILL, exampleSkill, safeFix, unsafeFix, type Check } from '../check';
import { positionalsIn } from './positionals';

export const accidentalSubstitution: Check = {
  code: 'body/accidental-substitution',
  summary: 'A price or a piece of code holds `$1`, which the host replaces with an argument.',
  why: 'When the skill is started with arguments, the agent reads one of them in its place.',
  example: { [EXAMPLE_SKILL]: exampleSkill('', 'Each transfer costs $0.25.') },
  *artifact({ artifact, document, path }) {
    const reader = artifact.targets.find(({ format }) => format.substitutions);
    if (!reader?.format.substitutions) return;
    const accidents = positionalsIn(document).filter(({ meaning }) => meaning !== 'argument');
    const [first, ...others] = accidents;
    if (!first) return;
    const { hasEscape } = reader.format.substitutions;
    const written = document.slice(first.span);
    // Markdown hides the backslash in running text, but in code it stays for every other reader.
    const fix = accidents.every(({ span }) => document.isProse(span.start)) ? safeFix : unsafeFix;
    const escapes = accidents.map(({ span }) => ({ ...span, text: `\\${document.slice(span)}` }));
    yield {
      span: first.span,
      severity: 'warning',
      message: `${reader.host.label} replaces ${written} with an argument${others.length ? `, here and in ${count(others.length, 'more place')}` : ''}. ${hasEscape ? `Write \\${written} to keep it.` : 'Write it another way.'}`,
      related: others.slice(0, 12).map(({ span }) => ({ path, span, message: 'Also replaced' })),
      fixes: hasEscape ? [fix('Escape the dollar sign', edit(path, ...escapes))] : [],
    };
  },
};
