import type { Document } from '../../documents/document';
import { quoted, scalar } from '../../documents/frontmatter-edits';
import { itemsOf } from '../../documents/list-items';
import { withLineEnds } from '../../documents/text';
import { fieldOf, HOSTS, type HostFormat } from '../../hosts';
import type { HostId } from '../../hosts/types';
import { oneLine, quote } from '../../support/wording';
import { matchesAll } from '../../workspace/globs';
import { withoutBraces } from './braces';
import type { Rendered } from './skill';

/** When a rule loads, in no host's spelling. */
export interface RuleMeaning {
  mode: 'always' | 'glob' | 'model' | 'manual';
  globs: string[];
  description?: string;
}

export const GLOB_KEYS = ['paths', 'globs', 'applyTo', 'scope'];
const MODES: Record<string, RuleMeaning['mode']> = {
  always_on: 'always',
  glob: 'glob',
  model_decision: 'model',
  manual: 'manual',
};

/** `host` decides what a rule that says nothing means. */
export function ruleMeaning(document: Document, host: HostId): RuleMeaning {
  const { frontmatter } = document;
  const globs = GLOB_KEYS.flatMap((key) => itemsOf(document, frontmatter.get(key))).map(({ text }) => text);
  const description = frontmatter.text('description');
  const always = frontmatter.flag('alwaysApply');
  const isForAll = (always === true && HOSTS[host].role !== 'generator') || globs.some(matchesAll);
  const isOnRequest = always === false || HOSTS[host].formats.rule?.activation?.unscoped === 'on-request';
  const impliedMode = (): RuleMeaning['mode'] => {
    if (isForAll) return 'always';
    if (globs.length) return 'glob';
    if (!isOnRequest) return 'always';
    return description ? 'model' : 'manual';
  };
  const mode = MODES[frontmatter.text('trigger') ?? ''] ?? impliedMode();
  return { mode, globs: mode === 'glob' ? globs : [], description };
}

/** The frontmatter lines for a host, from the keys that its table has. */
function linesFor({ format }: HostFormat, { mode, globs, description }: RuleMeaning): string[] {
  const has = (key: string): boolean => fieldOf(format, key) !== undefined;
  const globKey = GLOB_KEYS.find(has) ?? 'paths';
  const isLiteral = format.parser?.literal === true;
  const joined = globs.flatMap((glob) => withoutBraces(oneLine(glob)) ?? oneLine(glob)).join(',');
  const asYaml =
    globKey === 'applyTo' ? ` ${quoted(joined)}` : globs.map((glob) => `\n  - ${quoted(glob)}`).join('');
  const shownGlobs = isLiteral ? ` ${joined}` : asYaml;
  return [
    has('trigger') && `trigger: ${Object.keys(MODES).find((key) => MODES[key] === mode)}`,
    has('description') && description && mode !== 'manual' && `description: ${scalar(oneLine(description))}`,
    mode === 'glob' && `${globKey}:${shownGlobs}`,
    mode === 'always' && globKey === 'applyTo' && 'applyTo: "**"',
    has('alwaysApply') && `alwaysApply: ${mode === 'always'}`,
  ].filter((line) => typeof line === 'string');
}

export const bodyOf = (document: Document): string => withLineEnds(document.body, '\n').replace(/^\n+/, '');

/** Undefined text if the host cannot have the rule at all. */
export function renderRule(document: Document, from: HostId, reader: HostFormat): Rendered {
  const meaning = ruleMeaning(document, from);
  const isOnRequest = meaning.mode === 'model' || meaning.mode === 'manual';
  const { activation } = reader.format;
  const hasOnRequest = activation?.unscoped === 'on-request' || activation?.mode !== undefined;
  const losses =
    isOnRequest && !(hasOnRequest && fieldOf(reader.format, 'description'))
      ? [ON_REQUEST[meaning.mode as 'model']]
      : [];
  if (losses.length && meaning.mode === 'manual') return { losses };
  const lines = linesFor(reader, meaning);
  const splitsAtCommas = reader.format.parser?.literal === true || fieldOf(reader.format, 'applyTo');
  for (const glob of splitsAtCommas ? meaning.globs : [])
    if (!withoutBraces(glob))
      losses.push(`will cut ${quote(glob)} at its commas, as it has too many choices to spell out`);
  const others = document.frontmatter.entries
    .map(({ key }) => key)
    .filter((key) => ![...GLOB_KEYS, 'description', 'alwaysApply', 'trigger', 'name'].includes(key));
  return {
    text: `${lines.length ? `---\n${lines.join('\n')}\n---\n\n` : ''}${bodyOf(document)}`,
    losses: [...losses, ...others.map((key) => `has no ${quote(key)} in a rule`)],
  };
}

const ON_REQUEST = {
  model: 'cannot load a rule by its description, so it is always on',
  manual: 'has no manual rules, so it is left out',
};

/** A rule as a part of the block in a memory file. */
export function renderRuleInline(document: Document, from: HostId): Rendered {
  const { mode, globs, description = '' } = ruleMeaning(document, from);
  if (mode === 'manual') return { losses: [ON_REQUEST.manual] };
  const scope =
    mode === 'glob'
      ? `Only for files that match ${globs.map((glob) => `\`${glob}\``).join(', ')}:`
      : mode === 'model' && `Only where this applies: ${oneLine(description)}`;
  const [, title = '', rest = ''] =
    /^(#+ .*\n+)?([^]*)$/.exec(bodyOf(document).replaceAll('<!-- skillwright:', '<!-- ')) ?? [];
  return {
    text: `${title}${scope ? `${scope}\n\n` : ''}${rest}`.trim(),
    losses: scope ? ['has no scoped rules, so the scope is written in words'] : [],
  };
}
