import { bodyOf, fieldOf, listOf, type CodiKind, type CodiSource } from './codi-sources';

// What Codi 2.14 makes of a source for each agent.

/** What a generated file must say. A field without a value must be absent. */
export interface Wording {
  fields: Record<string, unknown>;
  /** Fields that some releases leave out, and so count only where they are written. */
  fieldsIfWritten?: Record<string, unknown>;
  /** Fields whose value Codi works out itself, and that only have to be there. */
  derivedFields?: string[];
  body: string;
  /** Whether paths into the skill's folder are spelt in a way of the file's own. */
  hasOwnSkillPaths?: boolean;
}

/** One file for each source of a kind. */
export interface Form {
  kind: CodiKind;
  folder: string;
  ending: string;
  /** Undefined if this source gets no such file. */
  wordingOf: (source: CodiSource) => Wording | undefined;
}

export interface Adapter {
  rootFile: string;
  skillFolder: string;
  forms: Form[];
  /** The rules that go into the root file whole, and the marks of their headings. */
  inlined?: { marks: '#' | '##'; takes: (rule: CodiSource) => boolean; mostCharacters?: number };
}

const SOURCE_KEYS: Record<string, string> = {
  'disable-model-invocation': 'disableModelInvocation',
  'argument-hint': 'argumentHint',
  'allowed-tools': 'allowedTools',
};
const SCOPED_LANGUAGES = ['typescript', 'python', 'golang', 'rust', 'java', 'kotlin', 'csharp', 'swift'];

function valueFor(source: CodiSource, key: string): unknown {
  if (key === 'paths') return listOf(source, key);
  const value = fieldOf(source, SOURCE_KEYS[key] ?? key);
  if (key === 'user-invocable') return value !== false;
  return value === false ? undefined : value;
}

const fieldsFor = (source: CodiSource, keys: readonly string[]): Wording['fields'] =>
  Object.fromEntries(keys.map((key) => [key, valueFor(source, key)]));

const isScoped = (rule: CodiSource): boolean => listOf(rule, 'scope').length > 0;
const titled = ({ name, document }: CodiSource, prefix = ''): string =>
  `# ${prefix}${name}\n\n${bodyOf(document)}`;

export const SKILL_PATH_MARKER = /\[\[\s*(\/[^\]]+?)\s*\]\]/g;
export const SKILL_FOLDER_VARIABLE = '${CLAUDE_SKILL_DIR}';

const withBarePaths = (body: string): string => body.replace(SKILL_PATH_MARKER, '$1');
const withMarkedPaths = (body: string): string =>
  body.replaceAll(SKILL_FOLDER_VARIABLE, '').replace(SKILL_PATH_MARKER, '[[$1]]');

function skillsIn(
  skillFolder: string,
  ownKeys: readonly string[],
  rewrite = withMarkedPaths,
): { skillFolder: string; form: Form } {
  const keys = ['name', 'description', 'allowed-tools', 'license', 'metadata', ...ownKeys];
  const wordingOf = (skill: CodiSource): Wording => ({
    fields: fieldsFor(skill, keys),
    body: rewrite(bodyOf(skill.document)),
  });
  return { skillFolder, form: { kind: 'skill', folder: skillFolder, ending: '/SKILL.md', wordingOf } };
}

function claudeRule(rule: CodiSource): Wording {
  const body = titled(rule, '(codi-rule) ');
  const isForLanguage =
    fieldOf(rule, 'alwaysApply') === false && SCOPED_LANGUAGES.includes(String(fieldOf(rule, 'language')));
  return isForLanguage && !isScoped(rule)
    ? { fields: {}, derivedFields: ['paths'], body }
    : { fields: { paths: listOf(rule, 'scope') }, body };
}

const claudeAgent = (agent: CodiSource): Wording => ({
  fields: fieldsFor(agent, [
    'name',
    'description',
    'tools',
    'disallowedTools',
    'model',
    'maxTurns',
    'effort',
  ]),
  fieldsIfWritten: fieldsFor(agent, [
    'permissionMode',
    'mcpServers',
    'skills',
    'memory',
    'background',
    'isolation',
    'color',
  ]),
  body: bodyOf(agent.document),
});

const cursorRule = (rule: CodiSource): Wording => ({
  fields: {
    description: fieldOf(rule, 'description'),
    alwaysApply: fieldOf(rule, 'alwaysApply') !== false,
    globs: listOf(rule, 'scope'),
  },
  body: titled(rule),
});

function codexAgent(agent: CodiSource): Wording {
  const effort = fieldOf(agent, 'effort');
  return {
    fields: {
      ...fieldsFor(agent, ['name', 'description', 'model']),
      model_reasoning_effort: effort === 'max' ? 'high' : effort,
    },
    body: bodyOf(agent.document),
  };
}

const copilotRule = (rule: CodiSource): Wording | undefined =>
  isScoped(rule) ? { fields: { applyTo: listOf(rule, 'scope') }, body: titled(rule) } : undefined;

const copilotPrompt = (skill: CodiSource): Wording => ({
  fields: {
    ...fieldsFor(skill, ['description', 'model', 'argument-hint']),
    tools: valueFor(skill, 'allowed-tools'),
  },
  body: bodyOf(skill.document),
  hasOwnSkillPaths: true,
});

const copilotAgent = (agent: CodiSource): Wording => ({
  fields: fieldsFor(agent, ['name', 'description', 'tools', 'model']),
  body: bodyOf(agent.document),
});

const adapter = (
  rootFile: string,
  { skillFolder, form }: ReturnType<typeof skillsIn>,
  forms: Form[],
  inlined?: Adapter['inlined'],
): Adapter => ({ rootFile, skillFolder, forms: [form, ...forms], inlined });

const INVOCATION = ['user-invocable', 'disable-model-invocation'];
const CLAUDE_ONLY = ['effort', 'context', 'agent', 'paths', 'shell', 'hooks'];
const EVERY_RULE = { marks: '#', takes: () => true } as const;

export const ADAPTERS: ReadonlyMap<string, Adapter> = new Map(
  Object.entries({
    'claude-code': adapter(
      'CLAUDE.md',
      skillsIn('.claude/skills', [...INVOCATION, 'argument-hint', 'model', ...CLAUDE_ONLY], withBarePaths),
      [
        { kind: 'rule', folder: '.claude/rules', ending: '.md', wordingOf: claudeRule },
        { kind: 'agent', folder: '.claude/agents', ending: '.md', wordingOf: claudeAgent },
      ],
    ),
    cursor: adapter('.cursorrules', skillsIn('.cursor/skills', [...INVOCATION, 'model']), [
      { kind: 'rule', folder: '.cursor/rules', ending: '.mdc', wordingOf: cursorRule },
    ]),
    codex: adapter(
      'AGENTS.md',
      skillsIn('.agents/skills', []),
      [{ kind: 'agent', folder: '.codex/agents', ending: '.toml', wordingOf: codexAgent }],
      { ...EVERY_RULE, marks: '##' },
    ),
    windsurf: adapter(
      '.windsurfrules',
      skillsIn('.windsurf/skills', ['disable-model-invocation']),
      [],
      EVERY_RULE,
    ),
    cline: adapter('.clinerules', skillsIn('.cline/skills', ['disable-model-invocation']), [], EVERY_RULE),
    copilot: adapter(
      '.github/copilot-instructions.md',
      skillsIn('.github/skills', ['model', 'argument-hint']),
      [
        { kind: 'rule', folder: '.github/instructions', ending: '.instructions.md', wordingOf: copilotRule },
        { kind: 'skill', folder: '.github/prompts', ending: '.prompt.md', wordingOf: copilotPrompt },
        { kind: 'agent', folder: '.github/agents', ending: '.agent.md', wordingOf: copilotAgent },
      ],
      { marks: '#', takes: (rule) => !isScoped(rule), mostCharacters: 6000 },
    ),
  }),
);
