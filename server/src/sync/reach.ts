import type { Document } from '../documents/document';
import { readingBy } from '../documents/host-reading';
import { AGENTS, fieldOf, HOSTS, type HostFormat } from '../hosts';
import { placementsOf } from '../hosts/locations';
import type { HostId, Kind } from '../hosts/types';
import { unique } from '../support/collections';
import { BLOCK_FILES } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { MANUAL, refuses, SKILL_FOLDER_VARIABLE } from './render/skill';
import { importsAs, takesIn } from './root-files';

// Who reads a file, and how well, as far as runs of the agents show.

export const RUN_HOSTS: readonly HostId[] = AGENTS.filter(({ formats }) =>
  Object.values(formats).some(({ locations }) => locations.some((one) => one.confirmedByRun)),
).map(({ id }) => id);

export const winsClash = (host: HostId, kind: Kind): boolean =>
  HOSTS[host].formats[kind]?.locations.some((one) => one.winsClash) === true;

/** `by-default` is a reading that one more file would end, such as a teammate's CLAUDE.local.md. */
type Reading = 'sure' | 'by-default' | undefined;

/** By where the file lies alone. */
function directReadingOf(workspace: Workspace, host: HostId, path: string): Reading {
  const { location } =
    placementsOf(path, []).find((one) => one.reader.host.id === host && one.scope === '') ?? {};
  if (!location?.confirmedByRun || location.hiddenBy?.some((one) => workspace.tree.isFile(one)))
    return undefined;
  return location.hiddenBy ? 'by-default' : 'sure';
}

export function readingOf(workspace: Workspace, host: HostId, path: string): Reading {
  if (!RUN_HOSTS.includes(host)) return undefined;
  const isTakenIn = BLOCK_FILES.includes(path) && takesIn(workspace, host, path);
  return isTakenIn ? 'sure' : directReadingOf(workspace, host, path);
}

export const readsDirectly = (workspace: Workspace, host: HostId, path: string): boolean =>
  directReadingOf(workspace, host, path) !== undefined;

/** The root files whose import gives the host a file that it has read already. */
export function repeatersOf(workspace: Workspace, host: HostId, path: string): string[] {
  if (!BLOCK_FILES.includes(path) || !readsDirectly(workspace, host, path)) return [];
  return unique(RUN_HOSTS.flatMap((one) => HOSTS[one].formats.memory?.rootFile ?? [])).filter(
    (file) => readsDirectly(workspace, host, file) && importsAs(workspace, host, file, path),
  );
}

/** Whether the host loads a skill or sub-agent as it is written. */
export function loads(document: Document, reader: HostFormat): boolean {
  const { format } = reader;
  const values = readingBy(document, format);
  if (!values || typeof values.description !== 'string' || document.encoding !== 'utf-8') return false;
  if (document.byteOrderMark && format.parser?.byteOrderMark) return false;
  const limit = format.descriptionLimit;
  if (limit?.outcome.severity === 'error' && values.description.length > limit.characters) return false;
  return Object.entries(format.fields ?? {}).every(([key, { missing }]) =>
    key in values ? !refuses(reader, key, values[key]) : !missing,
  );
}

/** What goes wrong when the host reads another's form, and would not in a copy of its own. */
export function flawIn(document: Document, reader: HostFormat, isManual: boolean): string | undefined {
  const { frontmatter, body } = document;
  if (reader.kind === 'agent')
    return frontmatter.text('model') ? "asks for another agent's model by its name" : undefined;
  if (isManual && fieldOf(reader.format, MANUAL) && frontmatter.flag(MANUAL) !== true)
    return 'reads a copy that is not manual-only, so the model may start it';
  return !reader.format.substitutions && body.includes(SKILL_FOLDER_VARIABLE)
    ? `reads a copy with ${SKILL_FOLDER_VARIABLE}, which it does not expand, so write that path from the skill's folder`
    : undefined;
}
