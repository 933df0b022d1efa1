import { Document, syntaxOf } from '../../../documents/document';
import { decode } from '../../../documents/encoding';
import { isScript } from '../../../workspace/bundle';
import { MOST_DOCUMENT_BYTES } from '../../../workspace/texts';
import type { BundleFile } from '../bundle';
import type { ReadFile } from './sign';

/** Formats that are shown rather than run, by their endings and their first bytes in hexadecimal. */
const MEDIA: [ending: RegExp, start: RegExp][] = [
  [/\.(?:png|jpe?g|gif|webp|ico|bmp)$/i, /^(?:89504e47|ffd8ff|47494638|52494646|00000100|424d)/],
  [/\.(?:[ot]tf|ttc|woff2?)$/i, /^(?:00010000|4f54544f|74727565|74746366|774f46)/],
  [/\.pdf$/i, /^25504446/],
  [/\.(?:docx|dotx|xlsx|xltx|pptx|potx|od[tsp])$/i, /^504b0304/],
  [/\.(?:mp[34]|m4a|mov|avif|wav|ogg|webm)$/i, /^(?:494433|fff|.{8}66747970|52494646|4f676753|1a45dfa3)/],
];
const OTHER_SCRIPT = /\.(?:fish|ksh|command|vbs|applescript|pyw|awk|mk)$|(?:^|\/)(?:makefile|justfile)$/i;
const BARE_PROGRAM = /(?:^|\/)(?:scripts|bin|hooks)\/[^./]+$/;
const PLAIN_DATA = /\.(?:json|ya?ml|toml|xml|xsd|csv|css|svg|html?)$/i;

function roleOf(path: string, { isExecutable }: BundleFile, document: Document): ReadFile['role'] {
  if (document.text.startsWith('#!')) return 'script';
  if (document.syntax === 'markdown') return 'page';
  const isProgram = isScript(path) || OTHER_SCRIPT.test(path) || BARE_PROGRAM.test(path);
  return isProgram || (isExecutable && !PLAIN_DATA.test(path)) ? 'script' : 'data';
}

/** The file as text, or why it cannot be read. Undefined for a picture, a font or the like. */
export function read(
  path: string,
  file: BundleFile,
  isMain: boolean,
): ReadFile | { why: string } | undefined {
  const start = Buffer.from(file.bytes.subarray(0, 8)).toString('hex');
  const isMedia = MEDIA.some(([ending, first]) => ending.test(path) && first.test(start));
  if (file.bytes.length > MOST_DOCUMENT_BYTES) return isMedia ? undefined : { why: 'it is larger than 2 MB' };
  const decoded = decode(file.bytes);
  if (decoded.encoding === 'utf-8' && !decoded.text.includes('\0')) {
    const document = new Document(decoded, syntaxOf(path));
    return { path, document, isMain, role: isMain ? 'page' : roleOf(path, file, document) };
  }
  if (isMedia) return undefined;
  // UTF-16 counts too: a shell would read other text from those bytes than we do.
  return { why: 'it is a program, an archive, or text that is not UTF-8' };
}
