import type * as Crypto from 'node:crypto';

let crypto: typeof Crypto | undefined;

/** A short, stable name for some content. */
export function contentId(parts: readonly string[], length = 16): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- most runs of the Stop hook store nothing
  crypto ??= require('node:crypto') as typeof Crypto;
  return crypto.createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, length);
}
