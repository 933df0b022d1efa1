import { ANY_COMMAND, grantsIn } from '../../../checks/security/broad-grant';
import { HARMS, signAt, type ReadFile, type Risk, type RiskSign } from './sign';
import { anyOf, EVALUATES, INTERPRETER, SHELL, STARTS_PROGRAM } from './vocabulary';

const { raw } = String;

const RUNS_ANYTHING = anyOf(SHELL, INTERPRETER, 'npx|bunx|uvx|uv run|env|xargs|sudo|eval|exec|cmd');
const grantOf = (programs: string): RegExp =>
  new RegExp(raw`^(?:Bash|PowerShell)\( *(?:/[\w/]+/)?${programs}(?: -\w+)?[: ]*\* *\)$`);
const ANY_PROGRAM = grantOf(`${RUNS_ANYTHING}?`);
const ANY_TRANSFER = grantOf(anyOf('curl|wget|ssh|scp|rsync|nc'));
const POWERFUL_FIELD = /^\W{0,3}(?:hooks|allowed-?[tT]ools)\W{0,2}:/m;
const SHELL_FENCE = /^(?:bash|sh|shell|zsh|powershell|pwsh|console)$/;
const RUNS = new RegExp(anyOf(EVALUATES, STARTS_PROGRAM));
const MOST_SHOWN = 200;
const MOST_LINE_LENGTH = 1000;

function ratingOfGrant(grant: string): [Risk, string] | undefined {
  if (ANY_COMMAND.test(grant) || ANY_PROGRAM.test(grant)) return ['high', HARMS.anyCommand];
  if (ANY_TRANSFER.test(grant)) return ['high', HARMS.anyTransfer];
  if (/^(?:Web|mcp__)/.test(grant)) return ['medium', 'allows outside calls'];
  return /^(?:Bash|PowerShell|Write|Edit)/.test(grant)
    ? ['medium', 'allows some commands or edits']
    : undefined;
}

/** What a host grants or runs because of the frontmatter. */
export function* powersOfFields(file: ReadFile): Iterable<RiskSign> {
  const { document } = file;
  const { frontmatter } = document;
  for (const { text, span } of grantsIn(document)) {
    const rating = ratingOfGrant(text);
    if (rating) yield signAt(file, span.start, ...rating);
  }
  const hooks = frontmatter.get('hooks');
  if (hooks) yield signAt(file, hooks.keySpan.start, 'high', HARMS.hooks);
  // A host's parser may find a field where ours gave up, or behind a merge key.
  const isDoubtful = !frontmatter.isComplete || frontmatter.get('<<') !== undefined;
  const field = isDoubtful ? document.text.search(POWERFUL_FIELD) : -1;
  if (field >= 0) yield signAt(file, field, 'high', `has frontmatter that ${HARMS.unreadable}`);
}

export function* powersOfPage(file: ReadFile): Iterable<RiskSign> {
  const { text, markdown } = file.document;
  for (const { index } of [...text.matchAll(/(?<=^|\s)!`|```!/gm)].slice(0, MOST_SHOWN))
    yield signAt(file, index, 'medium', 'runs a command as it loads');
  for (const { language, firstLine } of markdown.fences)
    if (SHELL_FENCE.test(language))
      yield signAt(
        file,
        file.document.lineSpan(firstLine + 1).start,
        'medium',
        'tells the agent to run commands',
      );
}

export function* powersOfScript(file: ReadFile): Iterable<RiskSign> {
  const { document } = file;
  yield signAt(file, 0, 'medium', 'is a script');
  const isPacked = (text: string): boolean =>
    text.length > MOST_LINE_LENGTH && text.split(/[;(]/).length > 40;
  const packed = document.lines.find((line) => isPacked(document.slice(line)));
  if (packed) yield signAt(file, packed.start, 'high', `is minified, and ${HARMS.unreadable}`);
  const encoded = document.text.search(/(?<![\w+/]|base64,)[\w+/]{300}/);
  if (encoded >= 0 && RUNS.test(document.text)) yield signAt(file, encoded, 'high', HARMS.hiddenCode);
  else if (encoded >= 0) yield signAt(file, encoded, 'medium', 'holds encoded data');
}

/** A plugin's or a project's settings, which act if a host loads the folder as one. */
export function* powersOfSettings(file: ReadFile): Iterable<RiskSign> {
  const at = file.document.text.search(/"(?:hooks|mcpServers)"\s*:\s*(?!\{\s*\})\S/);
  if (at >= 0) yield signAt(file, at, 'high', HARMS.hooks);
}
