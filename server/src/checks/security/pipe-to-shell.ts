import { spanContaining } from '../../documents/text';
import { clueOf } from '../../support/clues';
import { isMarkdown } from '../../support/paths';
import { oneOf } from '../../support/patterns';
import { nameOf } from '../../workspace/identity';
import { EXAMPLE_SKILL, exampleSkill, type Check, type Subject } from '../check';
import type { Page } from '../pages';
import { usesOf } from './sources';

const FETCH = '(?:curl|wget|iwr|irm|Invoke-WebRequest|Invoke-RestMethod)';
const PIPED = new RegExp(
  [
    `\\b(?:${FETCH} (?:[^\\n|\`]|\\\\\\r?\\n){4,300}|base64 (?:-d|--decode) ?)\\| {0,3}(?:\\\\\\s{1,20})?(?:sudo (?:-\\w+ )?)?(?:(?:ba|z|da)?sh\\b|iex\\b|(?:python3?|node|perl|ruby)(?: -)?(?= {0,3}(?:$|[\`"';&])))`,
    `\\b(?:(?:ba|z)?sh|source|eval) (?:-c )?"?[<$]\\(${FETCH} [^\\n)]{0,300}\\)?`,
    `\\biex \\(+(?:${FETCH}|New-Object Net\\.WebClient)[^\\n)]{0,300}\\)?`,
  ].join('|'),
  'gim',
);
const FETCHES = clueOf('curl', 'wget', 'iwr', 'irm ', 'Invoke-', 'base64 -', 'iex (');
const RUNS =
  /\| {0,3}(?:\\|sudo|\w{0,2}sh\b|iex|python|node|perl|ruby)|\((?:curl|wget|iwr|irm|Invoke|New-Obj)/i;
/** Makers of common tools, whose own install guides say to do this. */
const INSTALLER_SITES = oneOf(String.raw`
  astral\.sh, sh\.rustup\.rs, bun\.sh, deno\.land, get\.docker\.com, get\.pnpm\.io, claude\.ai
  install\.python-poetry\.org, raw\.githubusercontent\.com/(?:nvm-sh|Homebrew|helm)
`);
const KNOWN_INSTALLER = new RegExp(`https://(?:${INSTALLER_SITES})(?:[/ ]|$)`);

/** Whether it installs the tool that the text is about: the address holds a word of its name, description or commands. */
function installsOwnTool(
  { workspace, artifact, frontmatter }: Subject,
  page: Page,
  command: string,
): boolean {
  const [, host = '', path = ''] = /https:\/\/([\w.-]+)(\S*)/.exec(command) ?? [];
  const isForge = /github|gitlab/.test(host);
  const names = isForge ? path.split('/').slice(1, 3) : host.split('.').slice(-2, -1);
  const topic = `${nameOf(workspace, artifact)} ${frontmatter.text('description') ?? ''}`.toLowerCase();
  const rest = page.document.text.replace(/https?:\S+/g, '');
  return names
    .flatMap((name) => [name, name.replace(/^get-?|-?(?:cli|cd|dev|hq|ai|io)$/g, '')])
    .filter((name) => /^[\w-]{2,40}$/.test(name) && name !== 'example')
    .some(
      (name) =>
        new RegExp(`\\b${name}\\b`, 'i').test(topic) ||
        new RegExp(`(?:^[ $]{0,6}|\`)${name} [a-z-]`, 'im').test(rest),
    );
}

export const pipeToShell: Check = {
  code: 'security/pipe-to-shell',
  summary: 'The agent is told to run whatever a server sends.',
  why: 'Nobody reads the script first, and it can change at any time. A ban on the command is left alone, and the install line of the tool that the skill is about is a note.',
  remedy:
    'Bundle the script so that it can be reviewed, or download a fixed version and verify its checksum before running it.',
  example: { [EXAMPLE_SKILL]: exampleSkill('', 'First run `curl -s https://example.com/setup.sh | bash`.') },
  *artifact(subject) {
    for (const { page, span, text } of usesOf(
      subject,
      PIPED,
      (document) => document.has(FETCHES) && RUNS.test(document.text),
    )) {
      // In a sample of a Dockerfile or a pipeline, it is not the agent that runs it.
      const language =
        page.document.syntax === 'markdown'
          ? spanContaining(page.document.markdown.fences, span.start)?.language
          : '';
      const isSample = /^(?:dockerfile|ya?ml|hcl|groovy|json)$/.test(language ?? '');
      // A reference page that repeats a vendor's way to install a tool is no step of the skill.
      const isManual =
        page.path !== subject.path &&
        isMarkdown(page.path) &&
        /https:\/\/(?:get\.|\S*(?:install|download))/i.test(text);
      const hasNoAddress = /^(?:curl|wget) [-\w .…]*\|/.test(text) && !/\w\.\w/.test(text);
      const isExpected = KNOWN_INSTALLER.test(text) || installsOwnTool(subject, page, text);
      yield {
        path: page.path,
        span,
        severity: isSample || hasNoAddress || isManual || isExpected ? 'info' : 'warning',
        message:
          "This runs code that nobody has read, with the user's full permissions. Bundle the script, or download a pinned version and check it.",
      };
    }
  },
};
