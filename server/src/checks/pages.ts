import type { Document } from '../documents/document';
import { memoize } from '../support/collections';
import { isMarkdown } from '../support/paths';
import { reachedFiles } from '../workspace/bundle';
import { isArtifact } from '../workspace/questions';
import type { Origin } from '../workspace/resolve';
import type { Subject } from './check';

export interface Page extends Origin {
  document: Document;
}

/** The Markdown that an agent reads for an artifact: its own, and the bundled pages that it leads to. */
export const pagesOf = memoize(({ workspace, artifact, path, document }: Subject): Page[] => {
  if (document.syntax !== 'markdown') return [];
  const bundled = artifact.kind === 'skill' ? [...reachedFiles(workspace, artifact).keys()] : [];
  return [path, ...bundled.filter((file) => isMarkdown(file) && !isArtifact(workspace, file))].flatMap(
    (file) => {
      const page = workspace.document(file);
      return page ? { workspace, artifact, path: file, document: page } : [];
    },
  );
});
