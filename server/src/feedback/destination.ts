import { GLOBAL_FILES } from '../changes/change-set';
import { contains, isMarkdown, join, parent, stem } from '../support/paths';
import { capitalize, list, quote } from '../support/wording';
import { pathOfReading } from '../triggers/verdicts';
import { classify, type Artifact } from '../workspace/artifact';
import { nameOf } from '../workspace/identity';
import { serializeStored } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import { leadsOutside } from './capture/add';
import { homeFor } from './home';
import type { FeedbackItem } from './items';
import { newRuleFor } from './new-rule';
import { findTarget, nearestNames } from './target';

/** Where the user sends feedback that names a missing rule: to another name, or (null) to a new rule. */
export type Retargets = ReadonlyMap<string, string | null>;

export interface Destination {
  name: string;
  path?: string;
  kind: Artifact['kind'];
  start?: string;
  /** The text of a file that is approved as a whole. */
  whole?: string;
  /** Why it has no path, where that is more than a missing name. */
  refusal?: string;
}

function destinationOfVerdict({ skills, request }: NonNullable<FeedbackItem['verdict']>): Destination {
  const [a = '', b = ''] = Object.keys(skills);
  const pair = request === null ? { overlaps: [], apart: [{ a, b }] } : { overlaps: [{ a, b, request }] };
  const reading = { judged: [], listed: skills, ...pair };
  const whole = Buffer.from(serializeStored(reading)).toString();
  return { name: list(Object.values(skills)), path: pathOfReading(reading), kind: 'rule', whole };
}

export function destinationOf(workspace: Workspace, item: FeedbackItem, retargets: Retargets): Destination {
  if (item.verdict) return destinationOfVerdict(item.verdict);
  const chosen = item.artifact === null ? undefined : retargets.get(item.artifact);
  const target =
    item.artifact === null
      ? homeFor(workspace, item)
      : findTarget(workspace, typeof chosen === 'string' ? { ...item, artifact: chosen } : item);
  if (target?.kind === 'skill' && item.patch) {
    const path = join(parent(target.path), item.patch.file);
    const name = nameOf(workspace, target);
    const isInside = contains(workspace.tree.realPath(parent(target.path)), workspace.tree.realPath(path));
    return isInside
      ? { name, path, kind: 'skill' }
      : { name, kind: 'skill', refusal: `${path} leads out of the skill, so it is refused.` };
  }
  if (target) return { name: nameOf(workspace, target), path: target.path, kind: target.kind };
  const named = chosen === undefined ? item.artifact : null;
  if (named && GLOBAL_FILES.includes(named)) return { name: named, path: named, kind: 'memory' };
  if (named && leadsOutside(named))
    return {
      name: named,
      kind: 'rule',
      refusal: `${quote(named)} leads outside the workspace, so it is refused.`,
    };
  // A proposal may name a rule file that is yet to be.
  const path = join(named?.replaceAll('\\', '/') ?? '');
  const kind = isMarkdown(path) && !workspace.tree.entry(path) ? classify(path, [], [])?.kind : undefined;
  if (kind === 'rule' || kind === 'memory')
    return { name: stem(path), path, kind, start: `# ${capitalize(stem(path).replaceAll('-', ' '))}\n` };
  const isNearMiss = item.artifact !== null && nearestNames(workspace, item.artifact).length > 0;
  const needsNewRule =
    item.artifact === null || chosen === null || (item.category === 'new-pattern' && !isNearMiss);
  return needsNewRule
    ? { ...newRuleFor(workspace, item), kind: 'rule' }
    : { name: item.artifact ?? '', kind: 'rule' };
}
