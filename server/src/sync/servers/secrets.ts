import { isRecord } from '../../support/collections';
import { patternWith } from '../../support/patterns';
import { secretsIn } from '../../support/secrets';

// A password need not look like one, so a value also counts by the name that it stands under.

const CREDENTIAL = /token|secret|passw(?:or)?d|passphrase|(?:api|access|private|secret|auth|license)[_-]?key/;
const SHORT_WORD = /(?:^|[_-])(?:pass|pwd|pat|auth|authorization|credentials?|cookie|sig|signature)/;
const SECRET_NAME = patternWith('i')`(?:${CREDENTIAL}|${SHORT_WORD})$`;
const KEY_NAME = /(?:^|[_-])key$/i;
const NO_SECRET =
  /^(?:(?:true|false|none|yes|no|on|off|oauth2?|0|1)?$|\.{1,2}\/|~\/|\/[\w.-]+\/|[\w./-]+\.(?:json|pem)$)/i;
const NAMED_VALUE = /(?<![\w-])([\w-]+)(?:=|: )["']?((?:Bearer |Basic |token )?[^\s&;"']*)/gi;
const FLAG_VALUE = /(?:^|\s)(--?[\w-]+) +(?!-)["']?([^\s"']+)/g;
const PASSWORD_IN_ADDRESS = /:\/\/[^\s/:@]*:[^\s/@…]+@/;
/** A digest or a commit, after `sha256:`, `@` or `#`, is public. */
const LONG_RANDOM = /(?<![a-z\d@#]|sha256:)(?=[a-z]*\d)(?=\d*[a-z])[a-z\d]{32,}/i;

/** With each variable's default in its place, or else a mark that is no secret. */
const literalPart = (text: string): string =>
  text.replace(/\$\{\w+(?::-([^}]*))?\}/g, (_written, fallback?: string) => fallback || '…');

function isNamedSecret(name: string, value: string): boolean {
  const bare = value.replace(/^(?:Bearer|Basic|token)\b/i, '').trim();
  if (name.startsWith('--no-') || NO_SECRET.test(bare) || !/[a-z\d]/i.test(bare)) return false;
  return SECRET_NAME.test(name) || (KEY_NAME.test(name) && bare.length >= 8 && /\d/.test(bare));
}

function isSecret(name: string, written: string): boolean {
  const text = literalPart(written);
  const defaults = [...written.matchAll(/\$\{(\w+):-([^}]*)\}/g)];
  const pairs = [...text.matchAll(NAMED_VALUE), ...text.matchAll(FLAG_VALUE), ...defaults];
  return (
    secretsIn(text.replaceAll('…', '$'), true).length > 0 ||
    PASSWORD_IN_ADDRESS.test(text) ||
    LONG_RANDOM.test(text) ||
    isNamedSecret(name, text) ||
    pairs.some(([, key = '', value = '']) => isNamedSecret(key, value))
  );
}

/** Whether a value of a server holds a literal secret, at any depth. */
export function holdsSecret(value: unknown, name = ''): boolean {
  if (isRecord(value)) return Object.entries(value).some(([key, inner]) => holdsSecret(inner, key));
  if (!Array.isArray(value)) return isSecret(name, String(value));
  return value.some((item: unknown, at) => {
    const before = String(value[at - 1] ?? '');
    const isFlagValue = /^--?[\w-]+$/.test(before) && !String(item).startsWith('-');
    return holdsSecret(item, isFlagValue ? before : '');
  });
}
