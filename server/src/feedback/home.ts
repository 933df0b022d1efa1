import { dot } from '../meaning/vectors';
import { meaningOf } from '../meaning/words';
import { maxBy } from '../support/collections';
import { contains } from '../support/paths';
import { route, SURE } from '../triggers/route';
import { skillIndexOf } from '../triggers/skill-index';
import type { Artifact } from '../workspace/artifact';
import { defaultNameOf, isProjectOwn } from '../workspace/identity';
import { CAPTURE_RULE } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { sectionFits } from './derive/placement';
import { coverage, keyWordsOf } from './derive/statements';
import type { FeedbackItem } from './items';
import { editableArtifacts, isReadBy } from './target';

/** Below this, no file is about it, and it becomes a rule of its own. */
const LEAST_FIT = 0.6;

/** The file that is about the same thing as feedback which names none. */
export function homeFor(workspace: Workspace, item: FeedbackItem): Artifact | undefined {
  const topic = (item.suggestion ?? item.text).slice(0, 1000);
  const own = editableArtifacts(workspace).filter(
    (artifact) =>
      contains(item.scope, artifact.path) &&
      artifact.path !== CAPTURE_RULE &&
      isReadBy(workspace, artifact, item),
  );
  if (item.category.endsWith('-step')) {
    const [match] = route(skillIndexOf(workspace), topic);
    if (match && match.score >= SURE && own.includes(match.contender.artifact))
      return match.contender.artifact;
  }
  const words = keyWordsOf(topic);
  const fits = own.flatMap((artifact) => {
    const isStanding = artifact.kind === 'rule' || (artifact.kind === 'memory' && isProjectOwn(artifact));
    const document = isStanding ? workspace.document(artifact.path) : undefined;
    if (!document) return [];
    const title = keyWordsOf(
      `${artifact.kind === 'rule' ? defaultNameOf(workspace, artifact) : ''} ${document.markdown.headings[0]?.title ?? ''}`,
    );
    const best = Math.max(0, ...sectionFits(document, topic).map(({ fit }) => fit));
    return {
      artifact,
      fit: best + 0.5 * dot(meaningOf(words), meaningOf(title)) + 0.3 * coverage(title, words),
    };
  });
  const best = maxBy(fits, ({ fit }) => fit);
  return best && best.fit >= LEAST_FIT ? best.artifact : undefined;
}
