import { isAscii, isUtf8, transcode } from 'node:buffer';

/** `unknown` is anything that is not certain to survive a round trip, such as a legacy code page. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'unknown';

export interface DecodedText {
  /** Without the byte-order mark. */
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

const MARK = '\ufeff';

function detect(bytes: Buffer): Encoding {
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    const [first, second] = bytes;
    const isUtf32 = bytes.length >= 4 && (bytes.readUInt16LE(0) === 0 || bytes.readUInt16LE(2) === 0);
    if (isUtf32) return 'unknown';
    // Without a mark, UTF-16 shows by the zero byte in its first, ASCII, character.
    if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
    if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  }
  return isUtf8(bytes) ? 'utf-8' : 'unknown';
}

/** Transcoding is several times faster than `toString` on text that is not all ASCII. */
function textOf(bytes: Buffer, encoding: DecodedText['encoding']): string {
  if (encoding === 'utf-16be') return Buffer.from(bytes).swap16().toString('utf16le');
  if (encoding === 'utf-16le') return bytes.toString('utf16le');
  if (isAscii(bytes)) return bytes.toString('latin1');
  return encoding === 'utf-8'
    ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le')
    : bytes.toString('utf8');
}

export function decode(data: Uint8Array): DecodedText {
  const bytes = Buffer.from(data.buffer, data.byteOffset, data.byteLength);
  const encoding = detect(bytes);
  const text = textOf(bytes, encoding);
  const byteOrderMark = text.startsWith(MARK);
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

export function encode({ text, encoding, byteOrderMark }: DecodedText): Uint8Array {
  if (encoding === 'unknown') throw new Error('Text of unknown encoding must not be written.');
  const bytes = Buffer.from((byteOrderMark ? MARK : '') + text, encoding === 'utf-8' ? 'utf8' : 'utf16le');
  return encoding === 'utf-16be' ? bytes.swap16() : bytes;
}

export function plainText(text: string): DecodedText {
  return { text, encoding: 'utf-8', byteOrderMark: false };
}
