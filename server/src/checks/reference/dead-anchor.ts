import { edit } from '../../changes/operations';
import { anchorsIn, hasAnchor } from '../../documents/anchors';
import { referencesIn } from '../../documents/references';
import { likelyMisspelling } from '../../support/nearest';
import { isMarkdown } from '../../support/paths';
import { quote } from '../../support/wording';
import { resolveReference } from '../../workspace/resolve';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check } from '../check';
import { pagesOf } from '../pages';
import { isIllustration, isSamplePage } from './intent';

export const deadAnchor: Check = {
  code: 'reference/dead-anchor',
  summary: 'A link names a heading that its file does not have.',
  why: 'The section was renamed or removed, and the agent cannot find it.',
  remedy: 'Point the link at a heading that exists, or add the missing section.',
  example: { [EXAMPLE_SKILL]: exampleSkill('', 'See [the bands](#tax-band).\n\n## Tax bands') },
  *artifact(subject) {
    for (const page of pagesOf(subject).filter(
      (one) =>
        /\]\([^\s()#]{0,500}#|\]: +\S{0,500}#|\]\(<|\]\( /.test(one.document.text) && !isSamplePage(one),
    )) {
      for (const reference of referencesIn(page.document)) {
        const { anchor, form } = reference;
        if (!anchor || form !== 'link' || /[{}<>$/=]/.test(anchor.name)) continue;
        const { status, path } = resolveReference(page, reference);
        const target = status === 'found' && isMarkdown(path) ? subject.workspace.document(path) : undefined;
        if (!target || hasAnchor(target, anchor.name) || isIllustration(page, reference)) continue;
        const anchors = [...anchorsIn(target).keys()];
        const longer = anchors.filter((one) => one.includes(anchor.name));
        const meant =
          likelyMisspelling(anchor.name, anchors) ?? (longer.length === 1 ? longer[0] : undefined);
        yield {
          path: page.path,
          span: anchor.span,
          // An agent has its own page before it, and still finds a heading that merely has more words.
          severity: longer.length || (path === page.path && !meant) ? 'info' : 'warning',
          message: `${reference.path ? quote(reference.path) : 'This file'} has no heading ${quote(`#${anchor.name}`)}. ${meant ? `Did you mean ${quote(`#${meant}`)}?` : 'Correct the link, or add the section.'}`,
          fixes: meant
            ? [unsafeFix(`Change it to #${meant}`, edit(page.path, { ...anchor.span, text: meant }))]
            : [],
        };
      }
    }
  },
};
