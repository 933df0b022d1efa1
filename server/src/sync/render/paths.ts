import type { Document } from '../../documents/document';
import { referencesIn, spellingOf, type Reference } from '../../documents/references';
import { applyEdits } from '../../documents/text';
import { parent, relative } from '../../support/paths';
import { resolveReference, type Origin } from '../../workspace/resolve';

/** A page with each `../` path made to lead, from `to`, to what `targetOf` gives for it. */
export function withTargets(
  document: Document,
  to: string,
  targetOf: (reference: Reference) => string | undefined,
): Document {
  if (!document.text.includes('../') || document.syntax !== 'markdown') return document;
  const edits = referencesIn(document).flatMap((reference) => {
    const target = reference.path.startsWith('..') ? targetOf(reference) : undefined;
    if (target === undefined) return [];
    const path = relative(parent(to), target) + (reference.path.endsWith('/') ? '/' : '');
    return path === reference.path ? [] : { ...reference.span, text: spellingOf(document, reference, path) };
  });
  const separate = edits.filter((one, at) => at === 0 || (edits[at - 1]?.end ?? 0) <= one.start);
  return document.withText(applyEdits(document.text, separate));
}

/** A page with its `../` paths made to lead, from `to`, where they led from its source. `copyOf` gives the copy of a target that has one. */
export function rebased(
  origin: Origin,
  to: string,
  copyOf: (target: string) => string | undefined,
): Document | undefined {
  const document = origin.workspace.document(origin.path);
  return (
    document &&
    withTargets(document, to, (reference) => {
      const { status, path } = resolveReference(origin, reference);
      return status === 'found' ? (copyOf(path) ?? path) : undefined;
    })
  );
}
