import type { Document } from '../documents/document';
import { blockSpan } from '../documents/marked-block';
import type { Span } from '../documents/text';
import { FORMATS } from '../hosts';
import { SERVER_FILES } from '../hosts/wiring';
import { isRecord } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { contains, join, parent } from '../support/paths';
import { quote } from '../support/wording';
import { question } from './facts';
import type { Inventory } from './inventory';
import { parseStored } from './parse-stored';
import { hostPath } from './places';
import { STORE } from './stored';
import { MOST_DOCUMENT_BYTES } from './texts';
import { tracked } from './tracked';
import type { Workspace } from './workspace';

export const SYNC_STATE = `${STORE}/sync.json`;
/** The files in which sync keeps only a block. */
export const BLOCK_FILES = ['AGENTS.md', 'GEMINI.md'];
export const SYNC_BLOCK = 'rules';

/** The rule that feedback capture installs. It gives each agent its own, so sync leaves it alone. */
export const CAPTURE_RULE = '.claude/rules/feedback-markers.md';
export const CAPTURE_BLOCK = 'feedback';

/** `separate` is a copy for each host, as in a state that names no layout. `shared` is the fewest copies. */
export type Layout = 'separate' | 'shared';

export interface OutputRecord {
  source: string;
  sourceHash: string;
  /** Of what was written, or would have been. */
  hash: string;
  /** Of a hand edit that the user chose to keep. */
  kept?: string;
  /** What is kept is no edit, but the file that the source was imported from. It gives way when the source changes. */
  isOriginal?: boolean;
  /** The file was there before us, so "clean" leaves it. */
  isFound?: boolean;
}

export interface EntryRecord {
  /** Of what was written, or would have been. */
  hash: string;
  /** Of an entry that the user chose to keep, and that is theirs from then on. */
  kept?: string;
}

/** What sync has in one file of MCP servers. */
export interface ServerRecord {
  /** What was there before sync, and so outlasts its last entry. */
  found?: 'file' | 'key';
  entries: Record<string, EntryRecord>;
}

export type ServerRecords = ReadonlyMap<string, ServerRecord>;

function serverRecordIn(path: string, record: unknown): ServerRecord {
  const { found, entries } = isRecord(record) ? record : {};
  const isEntry = (one: unknown): boolean => isRecord(one) && typeof one.hash === 'string';
  if (!isRecord(entries) || !Object.values(entries).every(isEntry))
    throw new UserError(`its entry for ${quote(path)} is damaged`);
  return {
    found: found === 'file' || found === 'key' ? found : undefined,
    entries: entries as ServerRecord['entries'],
  };
}

const OUTPUT_KINDS = ['skill', 'rule', 'agent', 'command', 'prompt'];

/** The folders in which some host reads a project's files of those kinds. */
const OUTPUT_FOLDERS = FORMATS.filter(({ kind }) => OUTPUT_KINDS.includes(kind))
  .flatMap(({ host, kind }) => hostPath(host.id, kind, '\0') ?? [])
  .map((path) => parent(path.slice(0, path.indexOf('\0'))));

/** The state comes with the repository, so it is believed only about the places that sync writes to. */
export const mayBeOutput = (path: string): boolean =>
  BLOCK_FILES.includes(path) ||
  (path === join(path) && OUTPUT_FOLDERS.some((folder) => path.startsWith(`${folder}/`)));

/** A former copy in the folder that is the source now. */
function hasBecomeSource({ config }: Workspace, path: string, record: unknown): boolean {
  const from = join(config.sync.from ?? '');
  return from !== '' && contains(from, path) && isRecord(record) && !contains(from, String(record.source));
}

interface State {
  layout?: Layout;
  records: ReadonlyMap<string, OutputRecord>;
  servers?: ServerRecords;
}

const read = tracked<Inventory, State | UserError>((workspace) => {
  if (!workspace.tree.entry(SYNC_STATE)) return { records: new Map() };
  try {
    // Loading it lets the cache see a change. It may be larger than a document can be.
    workspace.load(SYNC_STATE);
    const { layout, outputs, servers } = parseStored(
      workspace.files.readText(SYNC_STATE, 64 * MOST_DOCUMENT_BYTES).text,
    );
    if (!isRecord(outputs)) throw new UserError('it lists no "outputs"');
    if (layout !== undefined && layout !== 'shared') throw new UserError('its "layout" is not known');
    const records = new Map<string, OutputRecord>(
      Object.entries(outputs)
        .filter(([path, record]) => mayBeOutput(path) && !hasBecomeSource(workspace, path, record))
        .map(([path, record]) => {
          const { source, sourceHash, hash, kept, isOriginal, isFound } = isRecord(record) ? record : {};
          if (typeof source !== 'string' || typeof hash !== 'string')
            throw new UserError(`its entry for ${quote(path)} is damaged`);
          return [
            path,
            {
              source,
              sourceHash: String(sourceHash),
              hash,
              kept: typeof kept === 'string' ? kept : undefined,
              isOriginal: isOriginal === true || undefined,
              isFound: isFound === true || undefined,
            },
          ];
        }),
    );
    const serverRecords = Object.entries(isRecord(servers) ? servers : {})
      .filter(([path]) => SERVER_FILES.has(path))
      .map(([path, record]) => [path, serverRecordIn(path, record)] as const);
    return { layout: layout ?? 'separate', records, servers: new Map(serverRecords) };
  } catch (error) {
    return new UserError(
      `${SYNC_STATE} cannot be used, because ${causeOf(error)}. Fix it, or delete it: the next sync then takes over the files that match their source.`,
    );
  }
});

/** By output path, or why the state cannot be used. */
export function syncStateOf(workspace: Workspace): State['records'] | UserError {
  const state = read(workspace, workspace.inventory);
  return state instanceof Error ? state : state.records;
}

export function serverRecordsOf(workspace: Workspace): ServerRecords {
  const state = read(workspace, workspace.inventory);
  if (state instanceof Error) throw state;
  return state.servers ?? new Map();
}

export function storedLayoutOf(workspace: Workspace): Layout | undefined {
  const state = read(workspace, workspace.inventory);
  return state instanceof Error ? undefined : state.layout;
}

export const outputRecordOf = question('output', (workspace, path): OutputRecord | undefined => {
  const state = syncStateOf(workspace);
  return state instanceof Error ? undefined : state.get(path);
});

/** Where the rules that sync wrote stand in a memory file. */
export function syncedSpanIn({ text }: Document): Span | undefined {
  try {
    return blockSpan(text, SYNC_BLOCK);
  } catch {
    return undefined;
  }
}
