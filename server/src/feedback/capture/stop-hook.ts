import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { isRecord } from '../../support/collections';
import { causeOf } from '../../support/errors';
import { STORE } from '../../workspace/stored';
import { chunksOf, objectsIn } from './lines';
import { MARKER_WORD, markersIn } from './markers';
import { FEEDBACK_FOLDER, fileFor } from './observation';
import { eventsIn, logFormOf } from './transcript';

// This runs after every turn of an agent, so it stays clear of the rest of the core.

function projectAbove(folder: string): string | undefined {
  if (relative(homedir(), folder) === '' || dirname(folder) === folder) return undefined;
  return [STORE, '.git'].some((name) => fs.existsSync(join(folder, name)))
    ? folder
    : projectAbove(dirname(folder));
}

function* messagesOf({
  last_assistant_message: last,
  transcript_path: path,
}: Record<string, unknown>): Iterable<[text: string, time?: unknown]> {
  // The transcript may lag behind the last turn.
  if (typeof last === 'string') yield [last];
  if (typeof path !== 'string') return;
  for (const line of objectsIn(chunksOf(path.replace(/^~(?=\/)/, homedir())), (text) =>
    text.includes(MARKER_WORD),
  )) {
    for (const { kind, text } of eventsIn(line)) if (kind === 'assistant') yield [text, line.timestamp];
  }
}

function storeOnce(root: string, { path, bytes }: ReturnType<typeof fileFor>): void {
  const file = join(root, path);
  if (fs.existsSync(file)) return;
  if (
    [STORE, FEEDBACK_FOLDER].some((folder) =>
      fs.lstatSync(join(root, folder), { throwIfNoEntry: false })?.isSymbolicLink(),
    )
  ) {
    throw new Error(`${FEEDBACK_FOLDER} is a link`);
  }
  fs.mkdirSync(dirname(file), { recursive: true });
  // Hooks run side by side, so each has a draft of its own.
  const draft = `${file}.${process.pid}.skillwright-tmp`;
  fs.writeFileSync(draft, bytes);
  fs.renameSync(draft, file);
}

async function readEvent(): Promise<Record<string, unknown>> {
  // A host that leaves stdin open must not be kept waiting.
  const giveUp = setTimeout(() => process.stdin.destroy(), 3000);
  let text = '';
  await new Promise((done) =>
    process.stdin
      .setEncoding('utf8')
      .on('data', (part: string) => (text += part))
      .on('close', done)
      .on('end', done)
      .on('error', done),
  );
  clearTimeout(giveUp);
  const event: unknown = JSON.parse(text.trim());
  return isRecord(event) ? event : {};
}

/** Stores the markers of a Stop event on stdin. It never fails, and prints nothing to stdout, which the host would act on. */
export async function runStopHook({
  root,
  isDryRun = false,
}: { root?: string; isDryRun?: boolean } = {}): Promise<void> {
  try {
    const event = await readEvent();
    const cwd = resolve(typeof event.cwd === 'string' && fs.existsSync(event.cwd) ? event.cwd : '.');
    const session = typeof event.session_id === 'string' ? event.session_id : 'unknown';
    for (const [message, time] of messagesOf(event)) {
      for (const marker of markersIn(message)) {
        const file = fileFor({
          source: 'hook',
          ...marker,
          session,
          log: typeof event.transcript_path === 'string' ? logFormOf(event.transcript_path) : undefined,
          timestamp: typeof time === 'string' ? time : new Date().toISOString(),
        });
        if (isDryRun) process.stderr.write(`Would write ${file.path}\n`);
        else storeOnce(root ?? projectAbove(cwd) ?? cwd, file);
      }
    }
  } catch (error) {
    process.stderr.write(`skillwright hook: ${causeOf(error)}\n`);
  }
}
