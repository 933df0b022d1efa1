import { groupBy } from '../../support/collections';
import { UserError } from '../../support/errors';
import { list, quote } from '../../support/wording';
import { hashOf } from '../../sync/outputs';
import { allStatuses, statusesOrNone, type OutputStatus, type SyncStatus } from '../../sync/status';
import { CONFIG_PATH } from '../../workspace/config';
import { SYNC_STATE } from '../../workspace/sync-state';
import type { Workspace } from '../../workspace/workspace';
import type { Check, Report } from '../check';

const RULE = {
  '.claude/rules/money.md': 'Store cents.\n',
  [CONFIG_PATH]: '{ "sync": { "from": ".claude", "to": ["cline"] } }\n',
};

const statusesOr = (workspace: Workspace, wanted: SyncStatus): OutputStatus[] =>
  statusesOrNone(workspace).filter(({ status }) => status === wanted);

/** One finding for each source, however many copies it has. */
function* behind(
  workspace: Workspace,
  status: 'stale' | 'missing',
  verb: string,
): Iterable<Report & { path: string }> {
  const placeOf = ({ source, path, isCodis }: OutputStatus): string => {
    if (source && workspace.tree.isFile(source)) return source;
    return status === 'missing' && isCodis ? '.codi/codi.yaml' : path;
  };
  for (const [path, own] of groupBy(statusesOr(workspace, status), placeOf)) {
    const remedy = own[0].isCodis ? '"Skillwright: Sync" or "codi generate --force"' : 'sync';
    const isUnneeded = status === 'stale' && own.every(({ expected, isCodis }) => !expected && !isCodis);
    if (path === own[0].path && own[0].servers) {
      yield {
        path,
        severity: 'warning',
        message: 'The source of the servers that sync wrote here no longer exists. Run sync to remove them.',
      };
      continue;
    }
    const message =
      path === own[0].path
        ? `The source of this copy no longer exists. Run ${remedy} to remove it.`
        : `${list(
            own.map((one) =>
              one.servers ? `${quote(one.servers.names[0] ?? '')} in ${one.path}` : one.path,
            ),
            'and',
            2,
          )} ${own.length > 1 ? 'are' : 'is'} ${isUnneeded ? 'no longer needed' : verb}. Run ${remedy}.`;
    yield { path, severity: 'warning', message };
  }
}

function driftMessage({ isCodis, record, servers }: OutputStatus): string {
  if (isCodis)
    return 'This is not what Codi last generated: it was edited, or a run skipped it. A forced run overwrites it, so move any edit to the source in .codi.';
  if (servers?.fault) return `Sync cannot use this file, because ${servers.fault}. Fix it, and sync again.`;
  if (servers)
    return `Sync did not write what stands here for ${list(
      servers.names.map((name) => quote(name)),
      'and',
      3,
    )}, so it leaves that alone. Keep it, or replace it from the source.`;
  return `${record ? 'This copy was edited by hand' : 'Sync did not write this file'}, so sync leaves it alone. Keep it, replace it from the source, or copy the edit back to the source.`;
}

export const drifted: Check = {
  code: 'sync/drifted',
  summary: 'A generated file differs from what was written.',
  why: 'The other agents do not get the edit, and this one no longer gets changes to the source.',
  remedy:
    'Run "Skillwright: Resolve drift" in the editor, and choose whether to keep the copy, replace it from the source, or carry the edit back to the source.',
  example: { ...RULE, '.clinerules/money.md': 'Store euros.\n' },
  library: (workspace) =>
    statusesOr(workspace, 'drifted').map((one) => ({
      path: one.path,
      severity: 'warning',
      message: driftMessage(one),
      related: one.source ? [{ path: one.source, message: 'Its source' }] : [],
    })),
};

export const stale: Check = {
  code: 'sync/stale',
  summary: 'A source has changed since its copies were written.',
  why: 'The agents read the copies.',
  remedy: 'Run `skillwright sync` to bring the copies up to date.',
  example: {
    ...RULE,
    '.clinerules/money.md': 'Store euros.\n',
    [SYNC_STATE]: `{ "outputs": { ".clinerules/money.md": { "source": ".claude/rules/money.md", "hash": "${hashOf(Buffer.from('Store euros.\n'))}" } } }\n`,
  },
  library: (workspace) => behind(workspace, 'stale', 'out of date'),
};

export const missing: Check = {
  code: 'sync/missing',
  summary: 'A generated file is not there.',
  why: 'That agent does not get the skill or rule.',
  remedy: 'Run `skillwright sync` to write the missing files.',
  example: RULE,
  library: (workspace) => behind(workspace, 'missing', 'missing'),
};

export const invalidState: Check = {
  code: 'sync/invalid-state',
  summary: 'The record of generated files cannot be read.',
  why: 'Without it, Skillwright cannot tell which copies were edited.',
  remedy: 'Restore the file that the message names from git, or correct its JSON.',
  example: { [SYNC_STATE]: '{ "outputs": ' },
  *library(workspace) {
    try {
      allStatuses(workspace);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      yield {
        path: error.message.split(' cannot be used')[0] ?? SYNC_STATE,
        severity: 'warning',
        message: error.message,
      };
    }
  },
};
