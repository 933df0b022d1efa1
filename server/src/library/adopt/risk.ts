import type { FileChange } from '../../changes/change-set';
import { workspaceAfter } from '../../changes/plan';
import { describeFinding } from '../../checks/compare-findings';
import { everyFinding } from '../../checks/run';
import { ANY_COMMAND, grantsIn } from '../../checks/security/broad-grant';
import { Document, syntaxOf } from '../../documents/document';
import { decode } from '../../documents/encoding';
import { compareText, groupBy } from '../../support/collections';
import { baseName, contains } from '../../support/paths';
import { redact } from '../../support/secrets';
import { list, shorten } from '../../support/wording';
import { isText } from '../../workspace/all-files';
import { isScript } from '../../workspace/bundle';
import { STORE } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { MOST_DOCUMENT_BYTES } from '../../workspace/workspace';

export type Risk = 'low' | 'medium' | 'high';

export interface RiskSign {
  risk: Risk;
  path: string;
  line: number;
  reason: string;
  text: string;
}

const CALLS_OUT =
  /\b(?:curl|wget|nc|ncat|scp|rsync|ssh|Invoke-(?:WebRequest|RestMethod)|iwr)\s+[-"'$\w]|\b(?:fetch|axios\.\w+|urlopen|requests\.\w+|httpx\.\w+|https?\.(?:get|request)|socket\.socket|WebSocket)\(|\/dev\/tcp\//;
const HIDES =
  /\b(?:eval|exec|atob|Function)\(|\beval ["$`]|base64 (?:-d|--decode)|b64decode|Invoke-Expression|-EncodedCommand|[\w+/=]{300}/;
const HARMLESS_BINARY = /\.(?:png|jpe?g|gif|webp|ico|pdf|[ot]tf|woff2?|docx|xlsx|pptx|mp[34]|wav)$/i;

function* signsIn(
  path: string,
  { bytes, isExecutable }: { bytes: Uint8Array; isExecutable: boolean },
): Iterable<RiskSign> {
  const document = new Document(decode(bytes), syntaxOf(path));
  const sign = (risk: Risk, line: number, reason: string): RiskSign => ({
    risk,
    path,
    line: line + 1,
    reason,
    text: shorten(redact(document.lineText(line).slice(0, 1000)), 120),
  });
  if (!isText(document) || bytes.length > MOST_DOCUMENT_BYTES) {
    if (!HARMLESS_BINARY.test(path)) yield { ...sign('high', 0, 'cannot be read as text'), text: '' };
    return;
  }
  const isPage = document.syntax === 'markdown';
  const runs = !isPage && (isScript(path) || isExecutable || document.text.startsWith('#!'));
  if (runs) yield sign('medium', 0, 'is a script');
  for (const { text, span } of isPage ? grantsIn(document) : []) {
    const line = document.lineAt(span.start);
    if (ANY_COMMAND.test(text) || /^Bash\((?:python3?|node|npx|env|perl|ruby)[: ]\*\)$/.test(text))
      yield sign('high', line, 'allows any command');
    else if (/^(?:Web|mcp__)|^Bash\((?:curl|wget|ssh|scp)/.test(text))
      yield sign('high', line, 'allows outside calls');
    else if (/^(?:Bash|PowerShell|Write|Edit)/.test(text))
      yield sign('medium', line, 'allows some commands or edits');
  }
  const hooks = document.frontmatter.get('hooks');
  if (hooks) yield sign('high', document.lineAt(hooks.keySpan.start), 'runs hooks by itself');
  for (let line = 0; (isPage || runs) && line < document.lines.length; line++) {
    const text = document.lineText(line);
    const isCode = runs || document.markdown.lineKinds[line] === 'code';
    if (CALLS_OUT.test(text) && (isCode || /`|https?:/.test(text)) && !/localhost|127\.0\.0\.1/.test(text))
      yield sign('high', line, 'calls outside');
    else if (runs && (HIDES.test(text) || text.length > 1000))
      yield sign('high', line, 'runs code that cannot be read here');
    else if (isPage && /(?:^|\s)!`|^\s*```!/.test(text))
      yield sign('medium', line, 'runs a command as it loads');
    else if (isPage && /^\s*```(?:bash|sh|shell|zsh|powershell|console)/.test(text))
      yield sign('medium', line + 1, 'tells the agent to run commands');
  }
}

/** Reviews the files that `changes` write. Comments in them cannot silence it. */
export function reviewOf(
  before: Workspace,
  changes: readonly FileChange[],
): { risk: Risk; signs: RiskSign[]; notes: string[] } {
  const incoming = changes.flatMap(({ path, after, modeAfter = 0 }) =>
    after && !contains(STORE, path) && baseName(path) !== 'catalog.json'
      ? { path, bytes: after, isExecutable: (modeAfter & 0o100) !== 0 }
      : [],
  );
  const paths = new Set(incoming.map(({ path }) => path));
  const after = workspaceAfter(before, changes);
  const findings = everyFinding(after).filter(
    ({ path, code, severity }) =>
      paths.has(path) && !code.startsWith('sync/') && (severity !== 'info' || /^security|overlap/.test(code)),
  );
  const alarms = findings.filter(({ code }) => /^security\/(?!home-path|broad-grant)/.test(code));
  const signs = [
    ...alarms.map(({ path, range, message }): RiskSign => ({
      risk: 'high',
      path,
      line: range.start.line + 1,
      reason: 'has a security finding',
      text: message,
    })),
    ...incoming.flatMap(({ path, ...file }) => [...signsIn(path, file)]),
  ].sort((a, b) => compareText(a.risk, b.risk));
  const risk = signs[0]?.risk ?? 'low';
  const lines = [...groupBy(signs, ({ path, reason }) => `${path} ${reason}`).values()].map(
    ([{ risk: level, path, line, reason, text }, ...more]) =>
      `${level}: ${path}:${line} ${reason}${text && `: ${text}`}${
        more.length
          ? ` (also on line ${list(
              more.map((one) => String(one.line)),
              'and',
              5,
            )})`
          : ''
      }`,
  );
  return {
    risk,
    signs,
    notes: [
      `Risk: ${risk}${risk === 'low' ? '. It holds instructions only.' : ''}`,
      ...lines,
      ...findings.filter((one) => !alarms.includes(one)).map(describeFinding),
    ],
  };
}

export const HIGH_RISK =
  'This is high risk: it can run any command, call outside, or holds code that cannot be read. Go ahead only if you have read those lines and trust the source.';
