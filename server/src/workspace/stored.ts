/** The folder that holds all that Skillwright stores in a workspace. */
export const STORE = '.skillwright';
export const STORE_VERSION = 1;

export function serializeStored(data: object): Uint8Array {
  return Buffer.from(`${JSON.stringify({ version: STORE_VERSION, ...data }, null, 2)}\n`);
}
