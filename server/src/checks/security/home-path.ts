import { edit } from '../../changes/operations';
import { SHELL_LANGUAGES } from '../../documents/references';
import { spanAt, spanContaining, type Span } from '../../documents/text';
import { clueOf } from '../../support/clues';
import { isInHome } from '../../support/paths';
import { oneOf } from '../../support/patterns';
import { isScript } from '../../workspace/bundle';
import { unsafeFix, type Check } from '../check';
import type { Page } from '../pages';
import { isOnlyMentioned, sourcesOf } from './sources';

const HOME_PATH =
  /(?<![\w./:~-])(?:\/Users\/|\/home\/|[A-Z]:[\\/]{1,2}Users[\\/]{1,2})([A-Za-z][\w.-]{1,31})(?=[\\/])/g;
const CLUE = clueOf('/home/', 'Users/', 'Users\\');
const STAND_IN_NAMES = '.*(?:user|name|example|your|test|app).*|me|you|foo|x+';
const SHARED_ACCOUNTS = oneOf(`
  dev, developer, admin, runner, node, ubuntu, vscode, deploy, git, linuxbrew, shared, public, default
  claude, agent, jenkins, jovyan, pi
`);
const SAMPLE_NAMES = oneOf(
  String.raw`alice, bob, john, jane, j(?:ohn|ane)?\.?doe, someone, www, site, project`,
);
const NOBODY = new RegExp(`^(?:${STAND_IN_NAMES}|${SHARED_ACCOUNTS}|${SAMPLE_NAMES})$`, 'i');

const isInCommand = ({ document }: Page, { start }: Span): boolean =>
  SHELL_LANGUAGES.includes(spanContaining(document.markdown.fences, start)?.language ?? '') &&
  !document.lineText(document.lineAt(start)).trimStart().startsWith('#');

export const homePath: Check = {
  code: 'security/home-path',
  summary: "A path leads into one person's home folder.",
  why: 'It gives away a user name, and works on one machine only. Local files and those in the home folder are left alone.',
  remedy: 'Use `~`, or a path relative to the project.',
  example: { 'CLAUDE.md': '# Shop\n\nThe fixtures are in /Users/mkeller/shop/data.\n' },
  *artifact(subject) {
    if (isInHome(subject.path) || /\.local\.md$|\.override\.md$/.test(subject.path)) return;
    for (const page of sourcesOf(subject)) {
      if (!page.document.has(CLUE)) continue;
      const spans = [...page.document.text.matchAll(HOME_PATH)]
        .filter(([, name = '']) => !NOBODY.test(name))
        .map(({ 0: text, index }) => spanAt(index, text.length));
      const [span] = spans;
      if (!span || (!isScript(page.path) && isOnlyMentioned(page, span))) continue;
      const message = `This path${spans.length > 1 ? `, like ${spans.length - 1} more here,` : ''} points into one person's home folder, so it will not work on other machines. Use ~ or a relative path.`;
      const fixes = isScript(page.path)
        ? []
        : [unsafeFix('Replace it with ~', edit(page.path, ...spans.map((one) => ({ ...one, text: '~' }))))];
      // Elsewhere it most often describes the author's machine, and nobody follows it.
      const isLoaded = page.path === subject.path || isScript(page.path);
      const isStanding = subject.artifact.kind === 'memory' || subject.artifact.kind === 'rule';
      const isFollowed = isLoaded && (isStanding || isScript(page.path) || isInCommand(page, span));
      yield { path: page.path, span, severity: isFollowed ? 'warning' : 'info', message, fixes };
    }
  },
};
