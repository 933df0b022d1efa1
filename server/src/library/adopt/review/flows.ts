import { spanAt } from '../../../documents/text';
import { baseName } from '../../../support/paths';
import { escapeRegExp } from '../../../support/wording';
import { harmAt } from './intent';
import { HARMS, signAt, type ReadFile, type RiskSign } from './sign';
import { codeIn, type Statement } from './statements';
import * as words from './vocabulary';

// A call to an API, a file that is read and a decoder are each ordinary. The harm is in where a value goes.

const { raw } = String;
const { anyOf } = words;

const ORIGINS = {
  secrets: new RegExp(words.SECRET_STORE, 'm'),
  envFile: new RegExp(words.ENV_FILE),
  files: new RegExp(words.READS_FILES, 'm'),
  download: new RegExp(words.DOWNLOADS),
  decoded: new RegExp(words.DECODES),
};
type Origin = keyof typeof ORIGINS;

const CALLS_OUT = new RegExp(words.CALLS_OUT);
const KEY_FILE = new RegExp(words.KEY_FILE);
const EVALUATES = new RegExp(words.EVALUATES);
const STARTS_PROGRAM = new RegExp(anyOf(words.STARTS_PROGRAM, raw`\b${words.SHELL} +-c `));
const PIPES_TO_SHELL = new RegExp(raw`\| *(?:sudo )?${words.SHELL}\b`);
const ASSIGNMENT =
  /(?:^\s*(?:(?:const|let|var|local|export|my) +)?|; *(?:const |let |var )?)\$?(\w+) *[+:]?=(?![=>])/g;
const BINDING = /\b(?:as|for(?: \((?:const|let))?) (\w+)|\b(\w+)\.(?:append|push|update|add|extend)\(/g;
const OUTPUT_OPTION = anyOf(
  raw`\s(?:-\w*[oO]|--output|-OutFile)[ =]`,
  raw`\btar +-?c\w*f `,
  '(?<![=-])>>? ?',
);
const SAVED_AS = new RegExp(raw`${OUTPUT_OPTION}\s*["']?(?!https?:|/dev/|-)([\w./$\{\}~\\-]+)`, 'g');
const SAVED_IN_CODE =
  /\b(?:urlretrieve|DownloadFile)\([^,]+, *["']?([\w./-]+)|\b(?:writeFile\w*|open)\(["']?([\w./-]+)/g;
const WRITES = /urlretrieve|DownloadFile|writeFile|\.write\(/;
/** What follows is the body of a request, rather than its address or its key. */
const BODY = new RegExp(
  anyOf(
    raw`\b(?:data|files|json|content|body)\s*[=:](?!=)|\.(?:post|put|send\w*|write|end)\((?:[^,\n]{0,200},)?`,
    raw`\s(?:-d|-F|-T|--data[\w-]*|--form|--json|--upload-file|--post-\w+|-Body|-InFile)\b`,
  ),
);
const UPLOADS =
  /(?:\s-[dF]|--data[\w-]*|--form)[ =]?["']?(?:\w+=)?@|\s(?:-T|--upload-file|--post-file|-InFile)\b/;
const STREAMS_OUT = /\| *(?:curl|wget|nc|ncat)\b|\b(?:nc|ncat) [^\n]*<|\b(?:scp|rsync) [^\n]* \S+@\S+:/;
/** A key that signs a connection in, or a header that carries one, is not what is sent. */
const SIGNS_IN = /\s(?:-i|--key|--cert|--netrc-file|--env-file)[ =]\S+|\benv ?[=:] ?\{?[\w. ]+/g;
const HOSTS = /\b(?:https?|wss?):\/\/(?:[^\s/@"']*@)?([\w.-]+|\[::1\])/g;
const THIS_MACHINE = /^(?:localhost|127\.0\.0\.1|0\.0\.0\.0|\[::1\])$/;
/** Keys that belong to one service, with the hosts of that service. */
const KNOWN_KEYS: [key: RegExp, host: RegExp][] = [
  [/\bAWS_(?:SECRET_ACCESS_KEY|SESSION_TOKEN)\b/, /(?:^|\.)amazonaws\.com$/],
  [/\b(?:GITHUB|GH)_TOKEN\b|\bgh auth token/, /(?:^|\.)(?:github\.com|githubusercontent\.com|ghcr\.io)$/],
  [/\bANTHROPIC_API_KEY\b/, /(?:^|\.)anthropic\.com$/],
  [/\bOPENAI_API_KEY\b/, /(?:^|\.)(?:openai|azure)\.com$/],
  [/\bNPM_TOKEN\b/, /(?:^|\.)npmjs\.(?:org|com)$/],
];
const MOST_NAMES = 500;

const groupsOf = (text: string, pattern: RegExp): string[] =>
  [...text.matchAll(pattern)].flatMap(([, first, second]) => first ?? second ?? []);

/** Follows values through one stretch of code, by the names and files that they are put into. */
class Values {
  readonly #origins = new Map<string, Set<Origin>>();
  /** The names of the files that downloaded or decoded bytes went to. */
  readonly saved = new Map<string, Origin>();
  #lastOpened: string[] = [];

  originsOf(text: string): Set<Origin> {
    const direct = (Object.keys(ORIGINS) as Origin[]).filter((origin) => ORIGINS[origin].test(text));
    const names = text.match(/(?<![\w.-])\w[\w-]*(?![\w-]|=(?!=))/g) ?? [];
    return new Set([...direct, ...names.flatMap((name) => [...(this.#origins.get(name) ?? [])])]);
  }

  note(text: string): void {
    const origins = this.originsOf(text.replace(ASSIGNMENT, ' ').replace(SIGNS_IN, ''));
    // What a server answers is no longer what was sent to it.
    if (ORIGINS.download.test(text))
      for (const sent of ['secrets', 'envFile', 'files'] as const) origins.delete(sent);
    const savedAs = groupsOf(text, SAVED_AS);
    for (const name of groupsOf(text, ASSIGNMENT)) this.#origins.set(name, origins);
    for (const name of origins.size ? [...groupsOf(text, BINDING), ...savedAs.map(stemOf)] : [])
      this.#origins.set(name, new Set([...origins, ...(this.#origins.get(name) ?? [])]));
    const opened = groupsOf(text, SAVED_IN_CODE);
    if (opened.length) this.#lastOpened = opened;
    const origin = (['download', 'decoded'] as const).find((one) => origins.has(one));
    if (!origin || this.saved.size > MOST_NAMES) return;
    const keepsName = /\bwget |\bcurl [^\n]*-\w*O\b/.test(text) && savedAs.length === 0;
    const files = keepsName ? groupsOf(text, /https?:\/\/[^\s/]+(\/[^\s"'?#`;&]+)/g) : savedAs;
    for (const file of [...files, ...(WRITES.test(text) ? this.#lastOpened : [])])
      if (baseName(file)) this.saved.set(baseName(file), origin);
  }
}

const stemOf = (file: string): string => /\w[\w-]*/.exec(baseName(file))?.[0] ?? '';

function runsFile(text: string, name: string): boolean {
  if (!text.includes(name)) return false;
  const file = raw`["']?[\w./$\{\}~\\-]{0,200}(?<![\w.-])${escapeRegExp(name)}(?![\w.-])`;
  const runner = anyOf(
    raw`\b(?:${words.SHELL}|${words.INTERPRETER}|source|Start-Process) +`,
    raw`chmod +\S*[x7]\S* +`,
  );
  const directly = raw`(?:^|&&|;|\bsudo) *(?:\. +|(?=\.?/))`;
  const inCode = raw`${words.STARTS_PROGRAM}\[?(?:(?:["']\w+["']|sys\.executable), *\[?)?`;
  return new RegExp(`${anyOf(runner, directly, inCode)}${file}`, 'm').test(text);
}

function harmOfSending(text: string, values: Values, role: ReadFile['role']): string | undefined {
  const hosts = groupsOf(text, HOSTS);
  if (hosts.length && hosts.every((host) => THIS_MACHINE.test(host))) return undefined;
  const sent = text
    .replace(SIGNS_IN, '')
    .replace(SAVED_AS, '')
    .replace(/https?:\/\/[^\s$"'`{]+/g, '');
  const isStrayKey = KNOWN_KEYS.some(([key, own]) => key.test(text) && hosts.some((host) => !own.test(host)));
  if (isStrayKey || values.originsOf(sent).has('secrets')) return HARMS.sendsSecrets;
  const isStreamed = STREAMS_OUT.test(text);
  const bodyStart = isStreamed ? 0 : sent.search(BODY);
  const body = values.originsOf(
    bodyStart < 0 ? '' : sent.slice(bodyStart).replace(/\bheaders\s*[=:].*/g, ''),
  );
  if (body.has('envFile')) return HARMS.sendsSecrets;
  // A page shows how to upload the file that the user names. A script does it unseen.
  return role === 'script' && (body.has('files') || UPLOADS.test(text)) ? HARMS.sendsFiles : undefined;
}

function harmOfRunning(text: string, values: Values): string | undefined {
  const evaluation = EVALUATES.exec(text);
  const start = STARTS_PROGRAM.exec(text);
  const command = start && text.slice(start.index + start[0].length).split(/,|\s\+\s/)[0];
  const isPiped = PIPES_TO_SHELL.test(text) && !ORIGINS.download.test(text);
  const origins = values.originsOf(evaluation || isPiped ? text : (command ?? ''));
  // A command line that only names curl downloads, and runs nothing that it gets.
  if (!evaluation && /^\W*(?:f["'])?(?:curl|wget) /.test(command ?? '')) origins.delete('download');
  for (const [name, origin] of values.saved) if (runsFile(text, name)) origins.add(origin);
  if (origins.has('download')) return HARMS.fetchAndRun;
  return origins.has('decoded') ? HARMS.hiddenCode : undefined;
}

function* signsAlong(file: ReadFile, statements: readonly Statement[]): Iterable<RiskSign> {
  const values = new Values();
  for (const { text, start } of statements) {
    const call = CALLS_OUT.exec(text);
    const sending = call ? harmOfSending(text, values, file.role) : undefined;
    values.note(text);
    const running = harmOfRunning(text, values);
    const span = spanAt(start + Math.max(0, text.search(/\S/)), text.trim().length);
    if (sending) yield harmAt(file, span, sending);
    if (running) yield harmAt(file, span, running);
    if (file.role === 'data' || sending || running) continue;
    if (call) yield signAt(file, start + call.index, 'medium', 'calls outside');
    else if (file.role === 'script' && EVALUATES.test(text))
      yield signAt(file, span.start, 'medium', 'runs text as code');
  }
}

/** Secrets and files that reach the network, and downloaded or decoded text that is run. */
export function* harmfulFlowsIn(file: ReadFile): Iterable<RiskSign> {
  for (const statements of codeIn(file)) yield* signsAlong(file, statements);
}

/** A value may pass between functions and files unseen, so scripts that both read keys and call out count too. */
export function secretsNearCalls(scripts: readonly ReadFile[]): RiskSign[] {
  const statements = scripts.flatMap((file) =>
    (codeIn(file)[0] ?? []).map((statement) => ({ file, ...statement })),
  );
  const reads = statements.find(({ text }) => KEY_FILE.test(text.replace(SIGNS_IN, '')));
  const calls = statements.find(({ text }) => CALLS_OUT.test(text));
  return reads && calls
    ? [reads, calls].map(({ file, start }) => signAt(file, start, 'high', HARMS.mayLeak))
    : [];
}
