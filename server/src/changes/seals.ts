import { createHmac, randomBytes } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Files } from '../workspace/files';
import { userFolder } from '../workspace/user-folders';

// A seal shows that a record was written here. Either of two keys makes one: the user's, which follows a project
// that is moved or copied, and the folder's own identity, which holds under another home folder, as in a container.

const keyFile = (): string => join(userFolder('state'), 'history-key');

function userKey(): string | undefined {
  try {
    return readFileSync(keyFile(), 'utf8') || undefined;
  } catch {
    return undefined;
  }
}

function createUserKey(): void {
  try {
    mkdirSync(dirname(keyFile()), { recursive: true });
    writeFileSync(keyFile(), randomBytes(32).toString('hex'), { flag: 'wx', mode: 0o600 });
  } catch {
    // Another process made it, or the home folder is read-only, which leaves the other key.
  }
}

function sealsFor(identity: string, content: string): string[] {
  return [identity, userKey()].flatMap((key) =>
    key ? createHmac('sha256', key).update(content).digest('hex') : [],
  );
}

export function seal(files: Files, folder: string, content: string): string[] {
  const identity = files.identityOf?.(folder);
  if (identity && !userKey()) createUserKey();
  return identity ? sealsFor(identity, content) : [];
}

export function isSealedHere(files: Files, folder: string, content: string, seals: unknown): boolean {
  const identity = files.identityOf?.(folder);
  // Files in memory came from nowhere else.
  if (!identity) return true;
  return Array.isArray(seals) && sealsFor(identity, content).some((own) => seals.includes(own));
}
