import type { ProjectOverview } from '../protocol';
import { compareText } from '../support/collections';
import { isCodiProject } from '../sync/codi';
import { syncSettingsOf } from '../sync/sources';
import { statusesOrNone } from '../sync/status';
import type { Project } from './project';

const MOST_SHOWN = 200;

export function syncView(project: Project): ProjectOverview['sync'] {
  const { workspace } = project;
  const all = statusesOrNone(workspace);
  const settings = syncSettingsOf(workspace);
  const byCodi = isCodiProject(workspace);
  if (!settings && !byCodi) return undefined;
  const off = all.filter(({ status }) => status !== 'synced').sort((a, b) => compareText(a.status, b.status));
  return {
    byCodi,
    source: project.uriOf(byCodi ? '.codi' : (settings?.from ?? '')),
    total: all.length,
    synced: all.length - off.length,
    files: off.slice(0, MOST_SHOWN).map(({ path, status }) => ({ path, status, uri: project.uriOf(path) })),
  };
}
