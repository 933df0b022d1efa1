import { clueOf, cluesIn, EVERY_CLUE } from './clues';
import { patternWith } from './patterns';

export interface Secret {
  start: number;
  end: number;
  /** "a GitHub token" */
  kind: string;
}

const CREDENTIAL_NAME = /(?:api|access|secret|private|auth)[ _-]?key|secret|token|passw(?:or)?d/;
const EQUALS = /["']? {0,3}[:=] {0,3}["'`]?/;
const TOKEN_LIKE = /(?=[\w+/=-]{0,40}\d)(?=[\w+/=-]{0,40}[a-z])[\w+/=-]{24,200}/;

/** Whether a text, with its clues, could hold a match. */
type Gate = (text: string, clues: number) => boolean;

function holds(...literals: string[]): Gate {
  const clue = clueOf(...literals);
  return (_, clues) => (clues & clue) !== 0;
}

const BEARER = holds('Bearer ');
/** It starts with the rarest sign, and looks back from there. */
const LABELLED = /[:=](?<=(?:key|secret|token|passw(?:or)?d)["']? {0,3}[:=]) {0,3}["'`]?[\w+/=-]{24}/i;

/** The group, where there is one, is the secret itself. */
const PATTERNS: [kind: string, mayMatch: Gate, pattern: RegExp][] = [
  [
    'a private key',
    holds('KEY-----'),
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----(?:\s|\\n){1,9}([A-Za-z0-9+/=\s\\]{60,8000})/dg,
  ],
  ['an AWS access key', holds('AKIA', 'ASIA'), /\b(?:AKIA|ASIA)[A-Z0-9]{16}\b/dg],
  [
    'a GitHub token',
    holds('ghp_', 'gho_', 'ghu_', 'ghs_', 'ghr_', 'github_p'),
    /\b(?:gh[pousr]_[A-Za-z0-9]{36,255}|github_pat_\w{40,255})/dg,
  ],
  ['a GitLab token', holds('glp'), /\bglpat-[\w-]{20,100}/dg],
  ['an npm token', holds('npm_'), /\bnpm_[A-Za-z0-9]{36}\b/dg],
  [
    'a Slack token',
    holds('xox', 'hooks.sl'),
    /\bxox[abprs]-[A-Za-z0-9-]{20,200}|hooks\.slack\.com\/services\/T\w{8,12}\/B\w{8,12}\/\w{20,40}/dg,
  ],
  ['a Stripe key', holds('k_live_'), /\b[sr]k_live_[A-Za-z0-9]{20,200}/dg],
  ['a Google API key', holds('AIz'), /\bAIza[\w-]{35}/dg],
  ['an API key', holds('sk-'), /\bsk-(?:ant-|proj-)?(?=[\w-]{0,60}[A-Z])(?=[\w-]{0,60}\d)[\w-]{32,250}/dg],
  ['a signed token', holds('.eyJ'), /\beyJ[\w-]{10,500}\.eyJ[\w-]{10,2000}\.[\w-]{30,800}/dg],
  [
    'a password in an address',
    holds('://'),
    /:\/\/[\w.-]{1,60}:([^\s:@/$<{[]{8,100})@(?!localhost|127\.|[\w.-]{0,60}example|host)[\w-]{1,60}\./dg,
  ],
  [
    'a credential',
    (text, clues) => BEARER(text, clues) || LABELLED.test(text),
    patternWith('dgi')`(?:${CREDENTIAL_NAME}${EQUALS}|Bearer )(${TOKEN_LIKE})(?![\w.(])`,
  ],
];
const STAND_IN_WORD = /example|sample|dummy|fake|test|your|here|change|redacted|placeholder|password|secret/;
const FILLER = /xxxx|0000|123456|abcdef|abc123|^0x|^123e4567/;
const STAND_IN = patternWith('i')`${STAND_IN_WORD}|${FILLER}`;

/** Random text changes between letters of each case and digits often; words and names do not. */
function looksRandom(value: string): boolean {
  return (value.match(/[a-z]+|[A-Z]+|\d+/g)?.length ?? 0) * 3.5 > value.length && new Set(value).size > 7;
}

/** A made-up value counts, repeats itself or runs along the alphabet, with its letters and digits apart or interleaved. */
function isPatterned(value: string): boolean {
  const tail = value.slice(-32).toLowerCase();
  const follows = (gap: number): number =>
    [...tail].filter((_, at) => Math.abs(tail.charCodeAt(at) - tail.charCodeAt(at - gap)) <= 1).length;
  // In random text, about one character in twelve is next to an earlier one by chance.
  return tail.length >= 16 && [1, 2, 3].some((gap) => follows(gap) > tail.length * 0.6);
}

/** Up to this length a text is scanned for clues sooner than the patterns are compiled. */
const SHORT = 120;

/** With `eager`, for text that is about to be stored, a value need not look real. A long text should come with its `clues`. */
export function secretsIn(
  text: string,
  eager = false,
  clues = text.length > SHORT ? EVERY_CLUE : cluesIn(text),
): Secret[] {
  const candidates = PATTERNS.filter((row) => row[1](text, clues) && text.search(row[2]) >= 0);
  if (candidates.length === 0) return [];
  const found = candidates
    .flatMap(([kind, , pattern]) =>
      [...text.matchAll(pattern)].flatMap((match) => {
        const [start, end] = match.indices?.[1] ?? [match.index, match.index + match[0].length];
        const value = text.slice(start, end);
        const isUnmarked = kind === 'a credential' || kind === 'a password in an address';
        const isReal =
          !STAND_IN.test(value.slice(0, 80)) && !isPatterned(value) && (!isUnmarked || looksRandom(value));
        return eager || isReal ? { start, end, kind } : [];
      }),
    )
    .sort((a, b) => a.start - b.start);
  let covered = 0;
  return found.filter(({ start, end }) => start >= covered && (covered = end));
}

const SECRET_NAME = /(?:passw(?:or)?d|secret|token|api[_-]?key)\w{0,20}/;
const IS_SET_TO = /["']?(?: {0,3}[:=] {0,3}| is )["']?/;
const PASSWORD_LIKE = /(?=[^\s"']{0,40}[\d!@#$%])[^\s"']{6,200}/;
const ASSIGNED = patternWith('gi')`(${SECRET_NAME}${IS_SET_TO})${PASSWORD_LIKE}`;

export function redact(text: string): string {
  let result = '';
  let done = 0;
  for (const { start, end } of secretsIn(text, true)) {
    result += `${text.slice(done, start)}[redacted]`;
    done = end;
  }
  return (result + text.slice(done)).replace(ASSIGNED, '$1[redacted]');
}
