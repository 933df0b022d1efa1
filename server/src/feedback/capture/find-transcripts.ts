import { Decompress } from 'fzstd';
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { DiskFiles } from '../../workspace/disk-files';
import { resolveLinks } from '../../workspace/disk-files';
import { chunksOf } from './lines';

function namesIn(folder: string, recursive: boolean): string[] {
  try {
    return readdirSync(folder, { recursive, encoding: 'utf8' }).sort();
  } catch {
    return [];
  }
}

const transcriptsIn = (folder: string): string[] =>
  namesIn(folder, true)
    .filter((name) => /\.jsonl(?:\.zst)?$/.test(name))
    .map((name) => join(folder, name));

/** The transcripts that may be this project's. Only the `cwd` within each can tell for certain. */
export function transcriptsNear(disk: DiskFiles): string[] {
  const projects = join(process.env.CLAUDE_CONFIG_DIR || join(homedir(), '.claude'), 'projects');
  const spellings = [disk.root, resolveLinks(disk.root)].map((root) =>
    root
      .replace(/[^a-z0-9]/gi, '-')
      .toLowerCase()
      .slice(0, 200),
  );
  const own = namesIn(projects, false).filter((name) =>
    spellings.some((start) => name.toLowerCase().startsWith(start)),
  );
  return [
    ...own.map((name) => join(projects, name)),
    disk.absolute('~/.codex/sessions'),
    disk.absolute('~/.codex/archived_sessions'),
  ].flatMap(transcriptsIn);
}

export const contentOf = (transcript: string): Iterable<Buffer> =>
  transcript.endsWith('.zst') ? decompressed(transcript) : chunksOf(transcript);

function* decompressed(transcript: string): Iterable<Buffer> {
  const ready: Buffer[] = [];
  const stream = new Decompress((data) => ready.push(Buffer.from(data)));
  for (const chunk of chunksOf(transcript)) {
    stream.push(Buffer.from(chunk));
    yield* ready.splice(0);
  }
  stream.push(new Uint8Array(), true);
  yield* ready;
}
