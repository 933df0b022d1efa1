import { workspaceAfter } from '../changes/plan';
import { replaceValue } from '../documents/frontmatter-edits';
import { applyEdits } from '../documents/text';
import { UserError } from '../support/errors';
import { quote } from '../support/wording';
import { groundsFor, rivalsOf } from '../triggers/overlaps';
import { route } from '../triggers/route';
import { skillIndexOf } from '../triggers/skill-index';
import { placeFor } from '../workspace/places';
import type { Workspace } from '../workspace/workspace';
import { assertValidName } from './create/artifact';

const MOST_MATCHES = 3;

export interface Trial {
  overlaps: { skill: string; description: string; request: string; grounds: string }[];
  routing: { request: string; matches: { skill: string; score: number }[] }[];
}

/** What would come of a skill with that description. */
export function tryDescription(
  workspace: Workspace,
  { name, description, requests = [] }: { name: string; description?: string; requests?: string[] },
): Trial {
  const known = [...skillIndexOf(workspace).byPath.values()].find(
    ({ contender }) => contender.name === name,
  )?.contender;
  if (!known) assertValidName(name);
  const path = known?.artifact.path ?? placeFor(workspace, 'skill', name);
  const written = JSON.stringify(description ?? '');
  const document = known && workspace.document(path);
  const field = document?.frontmatter.get('description');
  const text =
    document && field
      ? applyEdits(document.text, [replaceValue(field, written)])
      : `---\nname: ${name}\ndescription: ${written}\n---\n`;
  const after =
    description === undefined ? workspace : workspaceAfter(workspace, [{ path, after: Buffer.from(text) }]);
  const index = skillIndexOf(after);
  const entry = index.byPath.get(path);
  if (!entry)
    throw new UserError(
      `No skill that an agent picks by itself is named ${quote(name)}. Give a description to try.`,
    );
  return {
    overlaps: rivalsOf(after, entry).map((rival) => ({
      skill: rival.contender.name,
      description: rival.contender.text,
      request: rival.request,
      grounds: groundsFor(rival),
    })),
    routing: requests.map((request) => ({
      request,
      matches: route(index, request, entry.contender)
        .slice(0, MOST_MATCHES)
        .map(({ contender, score }) => ({ skill: contender.name, score })),
    })),
  };
}
