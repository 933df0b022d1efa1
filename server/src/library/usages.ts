import type { Page } from '../checks/pages';
import { mentionsOfNames } from '../documents/name-mentions';
import { referencesIn, type Reference } from '../documents/references';
import { touches, type Span } from '../documents/text';
import { groupBy } from '../support/collections';
import { isMarkdown, parent } from '../support/paths';
import type { Artifact } from '../workspace/artifact';
import { bundledFiles, skillsAround } from '../workspace/bundle';
import { copyOf } from '../workspace/identity';
import { hopsFrom, importedFiles } from '../workspace/imported';
import { artifactsByName, namesInFields, resolveName } from '../workspace/names';
import { resolveReference } from '../workspace/resolve';
import type { Workspace } from '../workspace/workspace';

/** A place where a text leads to a file. */
export interface Usage {
  page: Page;
  span: Span;
  /** The file or folder that it leads to. */
  target: string;
  by: 'name' | 'path' | 'import';
  reference?: Reference;
}

/** Every Markdown page of an artifact, reached or not. */
export function allPagesOf(workspace: Workspace, artifact: Artifact): Page[] {
  const bundled = artifact.kind === 'skill' ? bundledFiles(workspace, artifact) : [];
  return [
    artifact.path,
    ...[...bundled, ...importedFiles(workspace, artifact)].filter(
      (path) => isMarkdown(path) && !workspace.inventory.byPath.has(path),
    ),
  ].flatMap((path) => {
    const document = workspace.document(path);
    return document ? { workspace, artifact, path, document } : [];
  });
}

/** The artifact at `path`, or the one that bundles or imports it. */
export function pageAt(workspace: Workspace, path: string): Page | undefined {
  const { byPath, artifacts } = workspace.inventory;
  const artifact =
    byPath.get(path) ??
    skillsAround(workspace.inventory, parent(path)).find((skill) =>
      bundledFiles(workspace, skill).includes(path),
    ) ??
    artifacts.find((one) => one.kind === 'memory' && importedFiles(workspace, one).includes(path));
  const document = workspace.document(path);
  return artifact && document && { workspace, artifact, path, document };
}

export function usagesIn(page: Page): Usage[] {
  const { workspace, artifact, path, document } = page;
  const known = artifactsByName(workspace);
  const inFields = path === artifact.path ? namesInFields(artifact, document) : [];
  const mentions = mentionsOfNames(document, (name) => known.has(name)).filter(
    ({ span }) => !inFields.some((field) => touches(field.span, span.start)),
  );
  const names = [...inFields, ...mentions].flatMap((mention): Usage[] => {
    const meant = resolveName(workspace, path, mention);
    return meant ? [{ page, span: mention.span, target: meant.path, by: 'name' }] : [];
  });
  const paths = (document.syntax === 'markdown' ? referencesIn(document) : []).flatMap(
    (reference): Usage[] => {
      const { status, path: target } = resolveReference(page, reference);
      const span = { start: reference.span.start, end: reference.anchor?.span.end ?? reference.span.end };
      return status === 'found' || status === 'wrong-case'
        ? [{ page, span, target, by: 'path', reference }]
        : [];
    },
  );
  const imports = hopsFrom(workspace, artifact).flatMap(
    ({ from, status, target, import: { span } }): Usage[] =>
      from === path && status !== 'missing' ? [{ page, span, target, by: 'import' }] : [],
  );
  return [...names, ...paths, ...imports];
}

/** The usages, in every source, that lead to a target that is `wanted`. Only a page that holds one of the `words` is searched. */
export function usagesOf(
  workspace: Workspace,
  words: readonly string[],
  isWanted: (target: string) => boolean,
): Usage[] {
  const pages = workspace.inventory.artifacts
    .filter((artifact) => !copyOf(workspace, artifact))
    .flatMap((artifact) => allPagesOf(workspace, artifact));
  const spellings = words.flatMap((word) => [word, encodeURI(word)]);
  return [...groupBy(pages, ({ path }) => workspace.tree.realPath(path)).values()]
    .filter(([{ document }]) => spellings.some((word) => document.text.includes(word)))
    .flatMap(([page]) => usagesIn(page).filter(({ target }) => isWanted(workspace.tree.realPath(target))));
}
