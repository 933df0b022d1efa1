import type { AgentId } from '../lib/agents.mts';
import type { Request } from '../lib/mock.mts';
import type { Entry } from './sight.mts';

/** Ends each string of a request, so that a listing at the end of one has an end. */
const END = '\n\u001E\n';

export function stringsOf(request: Request | undefined): string {
  const strings: string[] = [];
  JSON.parse(request?.body ?? '{}', (_key, value: unknown) => {
    if (typeof value === 'string') strings.push(value + END);
    return value;
  });
  return strings.join('');
}

interface Listing {
  opening: string;
  closing: string;
  entry: RegExp;
}

const ELEMENTS: Listing = {
  opening: '<available_skills>\n',
  closing: '</available_skills>',
  entry: new RegExp(
    String.raw` *<skill>\s*<name>(?<name>.*?)</name>\s*<description>(?<description>.*?)</description>` +
      String.raw`(?:\s*<location>(?<path>/.*?)</location>)?.*?</skill>\n`,
    'gs',
  ),
};

export const SKILL_LISTINGS: Record<AgentId, Listing> = {
  'claude-code': {
    opening: 'available for use with the Skill tool:\n\n',
    closing: '\n\n',
    entry: /^- (?<name>[^\n]+?)(?: \((?<alias>[^\n]*?)\))?(?:: (?<description>.*?))?\n(?=- |$(?!\n))/gms,
  },
  codex: {
    opening: '### Available skills\n',
    closing: '\n</skills_instructions>',
    entry: /^- (?<name>.+?): (?<description>.*?) ?\(file: (?<path>.*)\)\n/gm,
  },
  gemini: ELEMENTS,
  opencode: ELEMENTS,
  'copilot-cli': ELEMENTS,
};

export const AGENT_LISTINGS: Partial<Record<AgentId, Listing>> = {
  'claude-code': {
    opening: 'Available agent types for the Agent tool:\n',
    closing: '\n\nWhen you launch multiple agents',
    entry: /^- (?<name>[^\n]+?): (?<description>.*?) \(Tools: [^\n]*\)\n/gms,
  },
  gemini: {
    opening: 'The following sub-agents are available:\n\n',
    closing: '\n\nRemember that the closest',
    entry: /^- (?<name>\S+) -> (?<description>.*?)\n(?=- \S+ -> |$(?![^]))/gms,
  },
  opencode: {
    opening: 'Available agent types and the tools they have access to:\n',
    closing: END,
    entry: /^- (?<name>.+?): (?<description>.*)\n/gm,
  },
  'copilot-cli': {
    opening: 'Available agent types:\n',
    closing: END,
    entry: /^- \*\*(?<name>[^\n]+?)\*\*: ?(?<description>.*?)\n(?=- \*\*[^\n]+\*\*:|$(?![^]))/gms,
  },
};

export interface ListedEntry extends Entry {
  /** What the entry takes up in the listing. */
  characters: number;
  pathCharacters: number;
}

export function entriesIn(prompt: string, listing: Listing | undefined): ListedEntry[] {
  if (!listing) return [];
  return prompt
    .split(listing.opening)
    .slice(1)
    .map((rest) => `${rest.split(listing.closing)[0]?.split(END)[0]}\n`)
    .flatMap((section) => [...section.matchAll(listing.entry)])
    .map(({ 0: text, groups = {} }) => ({
      name: groups.name ?? '',
      alias: groups.alias,
      description: groups.description ?? '',
      characters: text.length,
      pathCharacters: groups.path?.length ?? 0,
    }));
}
