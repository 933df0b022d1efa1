import { plan, type Plan } from '../../changes/plan';
import { UserError } from '../../support/errors';
import { isOutside, join } from '../../support/paths';
import { quote } from '../../support/wording';
import { quotable } from '../../triggers/rewording';
import type { Workspace } from '../../workspace/workspace';
import { requestOf } from '../derive/trigger';
import { findTarget, nearestNames } from '../target';
import { fileFor, type Observation } from './observation';

export const CATEGORIES = [
  'user-correction',
  'trigger-miss',
  'trigger-false',
  'missing-step',
  'outdated-rule',
  'wrong-output',
] as const;

/** A report about the skill, rather than the request that was made of it. */
const ABOUT_THE_SKILL = /\b(?:skill|trigger\w*|fired|activat\w+|kick(?:s|ed)? in|loaded|checklist)\b/i;

/** An absolute path, or one that climbs out. A single `/name` is a slash command. */
export function leadsOutside(name: string): boolean {
  const path = name.replaceAll('\\', '/');
  return !/^\/[\w:-]+$/.test(path) && isOutside(join(path));
}

export function planFeedback(
  workspace: Workspace,
  given: Pick<Observation, 'category' | 'text' | 'suggestion' | 'replaces'> & {
    artifact?: string;
    selection?: string;
    isFromAgent?: boolean;
  },
): Plan {
  const { artifact = null, category, selection, suggestion, replaces } = given;
  if (!given.text.trim()) throw new UserError('The feedback text is empty.');
  if (artifact && leadsOutside(artifact))
    throw new UserError(`${quote(artifact)} leads outside the workspace.`);
  const isBareRequest =
    category.startsWith('trigger-') &&
    requestOf({ text: given.text, evidence: [] }) === undefined &&
    !ABOUT_THE_SKILL.test(given.text);
  const text = isBareRequest
    ? `${category === 'trigger-miss' ? 'Did not start' : 'Wrongly started'} on "${quotable(given.text)}"`
    : given.text;
  const timestamp = new Date().toISOString();
  const { path, bytes } = fileFor({
    source: given.isFromAgent ? 'agent' : 'manual',
    artifact,
    category,
    text,
    evidence: selection ? [selection] : undefined,
    suggestion,
    replaces,
    timestamp,
    session: timestamp,
  });
  return plan(workspace, 'Add feedback', (staged) => {
    staged.put(path, bytes);
    if (artifact === null || findTarget(workspace, { artifact, category, scope: '' })) return [];
    const nearest = nearestNames(workspace, artifact).map(quote);
    return [
      `No skill or rule is named ${quote(artifact)}.${nearest.length ? ` The nearest is ${nearest[0]}.` : ''}`,
    ];
  });
}
