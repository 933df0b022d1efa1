import { diffLines } from 'diff';
import { unifiedDiff } from '../changes/change-set';
import { plan, type Plan } from '../changes/plan';
import { withLineEnds } from '../documents/text';
import { nextVersion } from '../documents/version';
import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { contentId } from '../support/hash';
import { baseName, isOutside, join, relative } from '../support/paths';
import { redact } from '../support/secrets';
import { oneLine, quote, slug } from '../support/wording';
import { today } from '../sync/catalog';
import { isText } from '../workspace/all-files';
import type { Artifact } from '../workspace/artifact';
import { privacyOf } from '../workspace/privacy';
import { describeLeftOut, shipmentOf } from '../workspace/shipping';
import { STORE } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import { requireAdoption, type Adoption } from './adopt/records';
import { SECRET_FILE } from './export';
import { technologiesIn } from './technologies';

export const CLASSIFICATIONS = ['universal', 'stack-specific', 'project-specific'] as const;
type Classification = (typeof CLASSIFICATIONS)[number];

/** By what the added lines name that the installed text did not. */
function classified(
  workspace: Workspace,
  home: string,
  added: string,
  installed: string,
): [Classification, string] {
  const words = unique(added.match(/[\w./:-]{3,200}/g) ?? [])
    .map((word) => word.replace(/[.:]+$/, ''))
    .filter((word) => !installed.includes(word));
  const isOwn = (word: string): boolean =>
    /^[A-Z]{2,8}-(?:\d+|X+|N+)$|^https?:.*\b(?:internal|corp|local|atlassian)\b/.test(word) ||
    (/[./]\w/.test(word) &&
      !isOutside(join(word)) &&
      workspace.tree.exists(join(word)) &&
      !workspace.tree.exists(join(home, word)));
  const own = words.find(isOwn);
  if (own) return ['project-specific', `it names ${own}`];
  const known = technologiesIn(installed);
  const technology = technologiesIn(added).find((name) => !known.includes(name));
  return technology
    ? ['stack-specific', `it names ${technology}`]
    : ['universal', 'it mentions nothing specific to this project or its stack'];
}

export const CONTRIBUTIONS = `${STORE}/contributions`;

export interface Contribution {
  record: Adoption;
  /** By their paths within the skill, with line feeds. */
  changed: { name: string; before?: string; after?: string }[];
  /** The write-up, which is also the text of a pull request. */
  text: string;
  notes: string[];
}

export function contributionOf(
  workspace: Workspace,
  artifact: Artifact,
  reason: string,
  chosen?: Classification,
): Contribution {
  const { record } = requireAdoption(workspace, artifact);
  const shipment = artifact.kind === 'skill' ? shipmentOf(workspace, artifact) : undefined;
  const paths = unique([
    ...Object.keys(record.files).map((name) => join(record.path, name)),
    artifact.path,
    ...(shipment?.files ?? []),
  ]);
  const isPrivate = (path: string): boolean =>
    SECRET_FILE.test(path) ||
    isOutside(workspace.tree.realPath(path)) ||
    privacyOf(workspace).isSingledOut(path, artifact.path);
  const leftOut = describeLeftOut(unique([...(shipment?.leftOut ?? []), ...paths.filter(isPrivate)]));
  const names = paths.filter((path) => !isPrivate(path)).map((path) => relative(record.path, path));
  const changed = names.flatMap((name) => {
    const base = record.files[name];
    const document = workspace.document(join(record.path, name));
    const after = document && withLineEnds(document.text, '\n');
    const isComparable = (!base || base.text !== undefined) && (!document || isText(document));
    return isComparable && base?.text !== after
      ? { name: name || baseName(record.path), before: base?.text, after }
      : [];
  });
  if (changed.length === 0)
    throw new UserError([`${quote(record.name)} has no local change to contribute.`, ...leftOut].join(' '));
  if (!reason.trim()) throw new UserError('Give a reason for the contribution.');
  const parts = changed.flatMap(({ before = '', after = '' }) => diffLines(before, after));
  const added = parts
    .filter((part) => part.added)
    .map(({ value }) => value)
    .join('');
  const [guess, why] = classified(
    workspace,
    record.path,
    added,
    Object.values(record.files)
      .map(({ text }) => text)
      .join('\n'),
  );
  const classification = chosen ?? guess;
  const isAddition = /^#{1,3} /m.test(added) || changed.some(({ before }) => before === undefined);
  const next = nextVersion(record.sourceVersion ?? '1.0.0', isAddition ? 'minor' : 'last');
  const diff = redact(changed.map(({ name, before, after }) => unifiedDiff(name, before, after)).join(''));
  const fence = '`'.repeat(Math.max(2, ...(diff.match(/`{3,}/g) ?? []).map(({ length }) => length)) + 1);
  const text = `# Contribution to ${oneLine(record.name)}

- **Upstream:** ${oneLine(record.source)}${record.commit ? ` at ${record.commit.slice(0, 12)}` : ''}
- **Classification:** ${classification}${chosen ? '' : `, since ${why}`}
- **Version:** ${record.sourceVersion ?? 'none'} → ${next ?? 'for upstream to choose'}

## Why

${redact(reason.trim())}

## Change

${fence}diff
${diff}${fence}
`;
  const advice = classification === 'project-specific' ? ' Such a change is usually best kept here.' : '';
  return { record, changed, text, notes: [`It is classified as ${classification}.${advice}`, ...leftOut] };
}

export function planContribution(
  workspace: Workspace,
  contribution: Contribution,
): Plan & { contribution: Contribution } {
  const { record, text, notes } = contribution;
  const planned = plan(workspace, `Contribute to ${record.name}`, (staged) => {
    // Named by its content, so that an earlier one is never overwritten.
    const path = `${CONTRIBUTIONS}/${slug(record.name)}-${today()}-${contentId([text], 6)}.md`;
    if (!staged.readBytes(path)) staged.putText(path, text);
    return notes;
  });
  return { ...planned, contribution };
}
