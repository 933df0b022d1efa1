import { spanAt, spanContaining } from '../../documents/text';
import { quote } from '../../support/wording';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

const STAND_IN = /^(?:<[^>]*>|\.\.\.|(?:shell[- ]|bash[- ])?(?:command|cmd))$/i;

export const accidentalInjection: Check = {
  code: 'body/accidental-injection',
  summary: 'Text that only looks like a shell injection is run as one.',
  why: 'The host runs what follows an exclamation mark and a backtick before the model reads the skill, in examples too. A failure stops the skill from starting.',
  remedy:
    'Reword the text so that no backtick follows the exclamation mark, or move the example to a bundled file.',
  example: { [EXAMPLE_SKILL]: exampleSkill('', 'Prefer `a ?? b` to `a !` or `b`.') },
  *artifact({ artifact, document }) {
    const reader = artifact.targets.find(({ format }) => format.substitutions);
    if (!reader || !document.text.includes('!`')) return;
    for (const { 0: whole, 1: command = '', index } of document.text.matchAll(
      /(?<=^|\s)!`([^`\r\n]{1,500})`/g,
    )) {
      if (index < document.bodyStart) continue;
      const { codeSpans, fences } = document.markdown;
      const isShown =
        spanContaining(codeSpans, index) ??
        /^(?:markdown|md|ya?ml)$/.test(spanContaining(fences, index)?.language ?? '');
      if (!isShown && !STAND_IN.test(command)) continue;
      const message = `${reader.host.label} runs ${quote(command)} as a shell command when this loads, though it looks like an example. Reword it, or move it to a bundled file.`;
      yield { span: spanAt(index, whole.length), severity: 'warning', message };
    }
  },
};
