import { edit } from '../../changes/operations';
import { spanAt } from '../../documents/text';
import { EXAMPLE_SKILL, unsafeFix, type Check } from '../check';
import { verdictOn } from '../verdict';

export const dashesInValue: Check = {
  code: 'frontmatter/dashes-in-value',
  summary: 'There are three hyphens in a row inside the frontmatter.',
  why: 'Some hosts end the block at the first three hyphens, wherever they are, and lose the rest.',
  remedy: 'Replace the three hyphens with a dash (—) or other punctuation.',
  example: {
    [EXAMPLE_SKILL]: '---\nname: payroll\ndescription: Totals wages --- use when payroll is due.\n---\n',
  },
  runsOnCopies: 'links',
  *artifact({ artifact, document, frontmatter: { block }, path }) {
    const verdict = block && !block.fault && verdictOn(artifact, ({ parser }) => parser?.dashesInValue);
    if (!block || !verdict) return;
    const runs = [...document.slice(block.inner).matchAll(/-{3,}/g)].map((run) =>
      spanAt(block.inner.start + run.index, run[0].length),
    );
    if (runs.length === 0) return;
    yield {
      span: runs[0],
      severity: verdict.severity,
      message: `There are three hyphens in a row inside the frontmatter. ${verdict.sentence}. Use a dash instead.`,
      fixes: [
        unsafeFix('Replace them with a dash', edit(path, ...runs.map((run) => ({ ...run, text: '—' })))),
      ],
    };
  },
};
