const LEFT_OUT = /^(?:\.git|__MACOSX|node_modules|\.DS_Store|\.skillwright)$/i;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i;
const MOST_NAME_BYTES = 255;

/** Whether an entry of this name is never taken from a source. */
export const isLeftOut = (name: string): boolean => LEFT_OUT.test(name);

/** What a file system that ignores letter case makes of a name. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/** Why one step of a path must not be written, if it must not. */
export function faultOfName(name: string, platform: NodeJS.Platform = process.platform): string | undefined {
  if (name === '' || name === '.' || name === '..') return 'could lead out of its folder';
  if (/[\p{Cc}\u202a-\u202e\u2066-\u2069]/u.test(name)) return 'has a control character in its name';
  if (name.includes(':')) return 'has a colon in its name, which Windows cannot store';
  if (name.includes('\\')) return 'has a backslash in its name, which Windows takes for a folder';
  if (name.includes('\ufffd')) return 'has a name that is not UTF-8';
  if (Buffer.byteLength(name) > MOST_NAME_BYTES) return 'has a name that is too long';
  // macOS passes over invisible characters, and Windows over final dots.
  if (/^(?:\.git[. ]*|git~1)$/i.test(name.replace(/\p{Cf}/gu, '')))
    return "could be taken for git's own folder";
  const isReserved = WINDOWS_DEVICE.test(name) || /[<>"|?*]|[. ]$/.test(name);
  return platform === 'win32' && isReserved ? 'has a name that Windows cannot store' : undefined;
}
