import type { Document } from '../../documents/document';
import type { Span } from '../../documents/text';
import type { Artifact } from '../../workspace/artifact';
import type { Workspace } from '../../workspace/workspace';

/** What is looked for: an artifact, and the folders and files that go with it. */
export interface Sought {
  workspace: Workspace;
  artifact: Artifact;
  /** Its own folder or file, then those of its links and copies. Each is real but for its last step. */
  homes: readonly string[];
}

/** A place where one of its names stands as a word of its own. */
export interface Occurrence extends Sought {
  path: string;
  document: Document;
  span: Span;
  name: string;
}

/** `unrelated` means that it stands for something else. */
export type Certainty = 'sure' | 'doubtful' | 'unrelated';

const REACH = 300;

/** The rest of its line, to the left and to the right. */
export function around({ document, span }: Occurrence): { before: string; after: string } {
  const line = document.lineSpan(document.lineAt(span.start));
  return {
    before: document.text.slice(Math.max(line.start, span.start - REACH), span.start),
    after: document.text.slice(span.end, Math.min(line.end, span.end + REACH)),
  };
}
