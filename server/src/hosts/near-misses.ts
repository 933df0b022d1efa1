/** A name that authors give a file by mistake, and the name under which a host would find it. */
export interface NearMiss {
  pattern: RegExp;
  to: string;
  /** A plain document is at home there too, so only one with frontmatter is taken to be meant for an agent. */
  needsFrontmatter?: boolean;
  /** Any page could be meant, even a README, so only one with a name and a description is. */
  needsIdentity?: boolean;
  /** The form to rewrite it in, where a new name is not enough. */
  form?: string;
}

const KIND_FOLDER = '(?:^|/)\\.\\w+/(?:agents?|commands?|rules|instructions|prompts|workflows)/';

export const NEAR_MISSES: readonly NearMiss[] = [
  {
    pattern: /((?:^|\/)\.\w+\/skills\/[^/]+\/)skills?\.(?:md|markdown|mdx|txt|md\.md|md\.txt)$/i,
    to: '$1SKILL.md',
  },
  {
    pattern: /((?:^|\/)skills\/[^/]+\/)skills?\.(?:md|markdown|mdx|txt|md\.md|md\.txt)$/i,
    to: '$1SKILL.md',
    needsFrontmatter: true,
  },
  { pattern: /((?:^|\/)\.\w+\/skills\/)([^/]+)\/\2\.md$/, to: '$1$2/SKILL.md', needsFrontmatter: true },
  { pattern: /((?:^|\/)\.\w+\/skills\/[^/]+\/)[^/]+\.md$/i, to: '$1SKILL.md', needsIdentity: true },
  {
    pattern: /((?:^|\/)\.\w+\/skills\/)(?!SKILL\.md)([^/]+?)(?:\.skill)?\.md$/,
    to: '$1$2/SKILL.md',
    needsFrontmatter: true,
  },
  {
    pattern:
      /((?:^|\/)\.(?:claude|agents|cursor|codex|gemini|github)\/)(skill|command|agent|rule)(\/.*\.mdc?)$/,
    to: '$1$2s$3',
  },
  { pattern: /((?:^|\/)\.cursor\/rules\/.+)\.md$/, to: '$1.mdc' },
  { pattern: /((?:^|\/)\.(?:claude|windsurf)\/rules\/.+)\.mdc$/, to: '$1.md' },
  {
    pattern: /((?:^|\/)\.github\/instructions\/.+?)(?:[._-]instructions?)?\.(?:md[cx]?|markdown)$/i,
    to: '$1.instructions.md',
  },
  {
    pattern: /((?:^|\/)\.github\/prompts\/.+?)(?:[._-]prompts?)?\.md$/,
    to: '$1.prompt.md',
    needsFrontmatter: true,
  },
  { pattern: /^(?:\.github\/)?copilot[-_]instructions?\.md$/i, to: '.github/copilot-instructions.md' },
  { pattern: /^(\.claude\/)?claude\.md$/i, to: '$1CLAUDE.md' },
  { pattern: /^claude[.-]local\.md$/i, to: 'CLAUDE.local.md' },
  { pattern: /^agents?\.md$/i, to: 'AGENTS.md' },
  { pattern: /^gemini\.md$/i, to: 'GEMINI.md' },
  { pattern: new RegExp(`(${KIND_FOLDER}.+)\\.(?:MD|Md|markdown)$`), to: '$1.md' },
  { pattern: new RegExp(`(${KIND_FOLDER}.+)\\.(?:md[cx]|txt)$`, 'i'), to: '$1.md', needsFrontmatter: true },
  { pattern: new RegExp(`(${KIND_FOLDER}).+/([^/]+\\.md)$`), to: '$1$2', needsIdentity: true },
  { pattern: new RegExp(`(${KIND_FOLDER})\\.([^/]+/.+\\.md)$`), to: '$1$2', needsFrontmatter: true },
  { pattern: /((?:^|\/)\.gemini\/commands\/.+)\.md$/, to: '$1.toml', needsFrontmatter: true, form: 'TOML' },
  { pattern: /(\/agents\/openai)\.yml$/, to: '$1.yaml' },
];
