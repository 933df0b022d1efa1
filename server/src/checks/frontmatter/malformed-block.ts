import { edit } from '../../changes/operations';
import { fenceAroundFrontmatter, type Block, type BlockFault } from '../../documents/frontmatter';
import { readingBy } from '../../documents/host-reading';
import { insertion } from '../../documents/text';
import { info } from '../../hosts/fields';
import { safeFix, unsafeFix, type Check, type Fix, type Subject } from '../check';
import { verdictOn } from '../verdict';

const FAULTS: Record<BlockFault, [fault: string, remedy: string]> = {
  unclosed: ['The frontmatter is never closed', 'End it with a line of three hyphens.'],
  language: ['Frontmatter must be YAML, and open with just three hyphens', 'Rewrite the block as YAML.'],
  'not-first': ['The frontmatter does not start on the first line', 'Move it to the very top.'],
  'opened-twice': ['The frontmatter is opened twice', 'Remove one of the two lines.'],
  'too-large': ['The frontmatter is over 64 KB and was not checked', 'Move the long parts into the body.'],
};

function fixesFor({ path, document }: Subject, { fault, opening, bodyStart }: Block): Fix[] {
  const { text } = document;
  if (fault === 'opened-twice')
    return [safeFix('Remove the first line', edit(path, { start: 0, end: opening.start, text: '' }))];
  if (fault === 'not-first') {
    const before = text.slice(0, opening.start);
    const removal = { start: 0, end: opening.start, text: '' };
    if (before.trim() === '')
      return [safeFix('Remove the space before the frontmatter', edit(path, removal))];
    const moved = insertion(
      text,
      bodyStart,
      `${/[\r\n]/.test(text.charAt(bodyStart - 1)) ? '' : '\n'}${before.trim()}\n`,
    );
    return [unsafeFix('Move the comment below the frontmatter', edit(path, removal, moved))];
  }
  if (fault === 'language' && /^---ya?ml\s*$/i.test(document.slice(opening))) {
    return [safeFix('Remove the language tag', edit(path, { ...opening, text: '---' }))];
  }
  if (fault !== 'unclosed') return [];
  let last = document.lineAt(opening.start);
  while (/^(?:[\w-]+:|\s+\S|- )/.test(document.lineText(last + 1))) last++;
  const next = document.lineSpan(last + 1);
  const closing = /^[-–—]{1,9}\s*$/.test(document.slice(next))
    ? { ...next, text: '---' }
    : insertion(text, document.lineSpan(last).end, '\n---');
  return [unsafeFix('Close the frontmatter', edit(path, closing))];
}

export const malformedBlock: Check = {
  code: 'frontmatter/malformed-block',
  summary: 'The frontmatter is not a closed YAML block at the very top of the file.',
  why: 'Hosts then see no name and no description, and skip the file or load it blind.',
  remedy:
    'Make `---` the very first line of the file, put the YAML fields below it, and close them with another `---` line.',
  example: {
    '.agents/skills/payroll/SKILL.md': '---\nname: payroll\ndescription: Totals the wages.\n\n# Steps\n',
  },
  runsOnCopies: 'links',

  *artifact(subject) {
    const { block } = subject.frontmatter;
    const fence = fenceAroundFrontmatter(subject.document.text);
    const fenced = fence && verdictOn(subject.artifact, ({ parser }) => parser?.failure);
    if (fenced) {
      const message = `The frontmatter is inside a code fence. ${fenced.sentence}. Remove the fence.`;
      yield { span: fence, severity: fenced.severity, message };
    }
    if (!block?.fault) return;
    const isOurLimit = block.fault === 'too-large';
    const verdict = verdictOn(
      subject.artifact,
      (format) =>
        format.parser &&
        (isOurLimit || !readingBy(subject.document, format)
          ? format.parser.failure
          : info('tolerates it, but stricter hosts skip the file')),
    );
    if (!verdict) return;
    const [fault, remedy] = FAULTS[block.fault];
    yield {
      span: block.opening,
      severity: isOurLimit ? 'warning' : verdict.severity,
      message: isOurLimit ? `${fault}. ${remedy}` : `${fault}. ${verdict.sentence}. ${remedy}`,
      fixes: fixesFor(subject, block),
    };
  },
};
