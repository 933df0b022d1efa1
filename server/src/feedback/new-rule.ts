import { scalar } from '../documents/frontmatter-edits';
import { AGENT_FOLDERS } from '../hosts/locations';
import { child, join } from '../support/paths';
import { capitalize, shorten, slug } from '../support/wording';
import { isFunctionWord, wordsOf } from '../support/words';
import type { Workspace } from '../workspace/workspace';
import { guidelineOf } from './derive/index';
import type { FeedbackItem } from './items';

/** A file that a pattern with no rule goes into, with its text before the guideline is added. */
export interface NewRule {
  name: string;
  path: string;
  start: string;
}

const MOST_NAME_WORDS = 3;
const FILLER = /^(?:use|uses|prefer|avoid|don|keep|make|sure|ensure|project|rule|user)$/;
/** `codi update` overwrites a rule that has a template's name. */
const CODI_TEMPLATE = /^(?:codi-|code-quality$|testing-standards$)/;

function nameFor(item: FeedbackItem): string {
  const words = wordsOf(guidelineOf(item) ?? item.text).filter(
    (word) => !isFunctionWord(word) && !FILLER.test(word),
  );
  const ascii = (text: string): string =>
    slug(text.replace(/[^ -~]/g, ''))
      .slice(0, 48)
      .replace(/-$/, '');
  return (
    ascii(item.artifact ?? '') ||
    ascii(words.slice(0, MOST_NAME_WORDS).join(' ')) ||
    `rule-${item.id.slice(0, 6)}`
  );
}

/** In the form of the agent that the project uses. */
export function newRuleFor({ tree, config }: Workspace, item: FeedbackItem): NewRule {
  const has = (path: string): boolean => tree.exists(child(item.scope, path));
  const wanted = nameFor(item);
  const usesCodi = ['codi.yaml', 'rules', 'skills'].some((name) => has(`.codi/${name}`));
  const name = usesCodi && CODI_TEMPLATE.test(wanted) ? `project-${wanted.replace(/^codi-/, '')}` : wanted;
  const title = capitalize(name.replaceAll('-', ' '));
  const rule = (path: string, fields = ''): NewRule => ({
    name,
    path: child(item.scope, path),
    start: `${fields && `---\n${fields}\n---\n\n`}# ${title}\n`,
  });
  if (usesCodi) {
    const description = scalar(shorten(guidelineOf(item) ?? title, 200));
    return rule(
      `.codi/rules/${name}.md`,
      `name: ${scalar(name)}\ndescription: ${description}\nmanaged_by: user`,
    );
  }
  if (config.sync.from !== undefined && !AGENT_FOLDERS.has(join(config.sync.from).split('/')[0] ?? ''))
    return rule(join(config.sync.from, `rules/${name}.md`));
  if (has('.claude') || has('CLAUDE.md')) return rule(`.claude/rules/${name}.md`);
  if (has('.cursor')) return rule(`.cursor/rules/${name}.mdc`, `description: ${title}\nalwaysApply: true`);
  if (has('.github/instructions'))
    return rule(`.github/instructions/${name}.instructions.md`, "applyTo: '**'");
  // Codex has no rule files.
  return rule(has('AGENTS.md') || has('.agents') ? 'AGENTS.md' : `.claude/rules/${name}.md`);
}
