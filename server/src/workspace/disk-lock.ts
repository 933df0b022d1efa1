import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { UserError, errorCode } from '../support/errors';

const PATIENCE_MS = 5000;
const RETRY_MS = 25;
const UNSIGNED_GRACE_MS = 2000;

function isSignedBy(lock: string, owner: number): boolean {
  try {
    return fs.readFileSync(lock, 'utf8') === String(owner);
  } catch {
    return false;
  }
}

function isAbandoned(lock: string): boolean {
  let owner = 0;
  try {
    owner = Number(fs.readFileSync(lock, 'utf8'));
    // Its owner may be between creating the lock and signing it.
    if (!(owner > 0)) return Date.now() - fs.statSync(lock).mtimeMs > UNSIGNED_GRACE_MS;
    process.kill(owner, 0);
    return owner === process.pid;
  } catch (error) {
    // Its owner may have finished a moment ago, and another taken the lock.
    return errorCode(error) === 'ESRCH' && isSignedBy(lock, owner);
  }
}

export const isHeld = (lock: string): boolean => fs.existsSync(lock) && !isAbandoned(lock);

function acquire(lock: string): void {
  fs.mkdirSync(dirname(lock), { recursive: true });
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return fs.writeFileSync(lock, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (errorCode(error) !== 'EEXIST') throw error;
    }
    if (Date.now() > deadline) {
      throw new UserError(`Another Skillwright process is writing here. If none is running, delete ${lock}.`);
    }
    if (isAbandoned(lock)) fs.rmSync(lock, { force: true });
    else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
  }
}

export function whileLocked<T>(lock: string, action: () => T): T {
  acquire(lock);
  try {
    return action();
  } finally {
    fs.rmSync(lock, { force: true });
  }
}
