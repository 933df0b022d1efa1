import { AGENT_IDS, versionOf, type AgentId } from '../lib/agents.mts';
import { differences, readRecording, writeRecording, type Part } from '../lib/part.mts';
import { project, type Layout } from '../lib/run.mts';
import { FOLDERS } from '../variations/draft.mts';
import { wordFor } from '../variations/random.mts';
import { AGENT_LISTINGS, entriesIn, SKILL_LISTINGS, type ListedEntry } from './listings.mts';
import { WITH_DESCRIPTIONS } from './observers.mts';
import { converse } from './session.mts';

const SKILL_FOLDERS = ['.claude', '.agents', '.codex', '.github', '.gemini', '.opencode'].map(
  (root) => `${root}/skills`,
);

const INSTRUCTION_FILES = [
  'AGENTS.md',
  'AGENTS.override.md',
  'CLAUDE.md',
  'CLAUDE.local.md',
  '.claude/CLAUDE.md',
  '.claude/AGENTS.md',
  '.claude/rules/style.md',
  'GEMINI.md',
  '.gemini/GEMINI.md',
  '.github/copilot-instructions.md',
  '.github/instructions/style.instructions.md',
];

interface Setting {
  flags?: string[];
  files?: Layout;
}

const skill = (folder: string, name: string, description: string): Layout => ({
  [`${folder}/${name}/SKILL.md`]: `---\nname: ${name}\ndescription: ${description}\n---\n\nFollow the steps.\n`,
});

async function promptFor(host: AgentId, files: Layout, setting: Setting = {}): Promise<string> {
  const { flags = host === 'codex' ? WITH_DESCRIPTIONS : [] } = setting;
  return (await converse(host, { cwd: project({ ...files, ...setting.files }), flags })).sight.prompt;
}

const listingFor = async (host: AgentId, files: Layout, setting?: Setting): Promise<ListedEntry[]> =>
  entriesIn(await promptFor(host, files, setting), SKILL_LISTINGS[host]);

/** A path differs from one machine to the next, so it is not counted. */
const sizeOf = (entries: ListedEntry[]): number =>
  entries.reduce((sum, entry) => sum + entry.characters - entry.pathCharacters, 0);

const namesOf = (entries: ListedEntry[]): string[] => entries.map(({ name }) => name).sort();

/** Lengthens the descriptions of a fixed number of skills, until one of them is no longer listed whole. */
async function measureBudget(host: AgentId, count: number, setting?: Setting): Promise<object> {
  const listingAt = async (total: number): Promise<ListedEntry[] | undefined> => {
    const descriptions = Array.from({ length: count }, (_, index) =>
      'x'.repeat(Math.floor((total + index) / count)),
    );
    const skills = descriptions.map((text, index) =>
      skill(`${FOLDERS[host]}/skills`, `probe-${100 + index}`, text),
    );
    const listing = await listingFor(host, Object.assign({}, ...skills), setting);
    const listed = listing
      .filter(({ name }) => name.startsWith('probe-'))
      .map(({ description }) => description);
    const builtIn = listing.filter(({ name }) => !name.startsWith('probe-'));
    const isWhole = listed.join('') === descriptions.join('') && sizeOf(builtIn) === builtInCharacters;
    return isWhole ? listing : undefined;
  };
  const builtInCharacters = sizeOf(await listingFor(host, {}, setting));
  let fits = count;
  let tooLong = count * 1000;
  let fullest = await listingAt(fits);
  if (!fullest) return { builtInCharacters, listingCharacters: null };
  if (await listingAt(tooLong)) throw new Error(`${count} skills are too few to fill the listing.`);
  while (tooLong - fits > 1) {
    const middle = (fits + tooLong) >> 1;
    const listing = await listingAt(middle);
    if (listing) fits = middle;
    else tooLong = middle;
    fullest = listing ?? fullest;
  }
  const listingCharacters = fullest.reduce((sum, { characters }) => sum + characters, 0);
  return { builtInCharacters, listingCharacters, skills: count, descriptionCharacters: fits };
}

async function claudeBudgets(): Promise<object> {
  const models = { default: [], 'claude-sonnet-4-5': ['--model', 'claude-sonnet-4-5'] };
  const settings = {
    plain: {},
    'skillListingBudgetFraction 0.02': { skillListingBudgetFraction: 0.02 },
    disableBundledSkills: { disableBundledSkills: true },
  };
  const budgets: Record<string, object> = {};
  for (const [model, flags] of Object.entries(models)) {
    for (const [name, values] of Object.entries(settings)) {
      const files = { '.claude/settings.json': JSON.stringify(values) };
      budgets[`budget, ${model}, ${name}`] = await measureBudget(
        'claude-code',
        model === 'default' ? 70 : 20,
        { flags, files },
      );
    }
  }
  return budgets;
}

async function budgetsOf(host: AgentId): Promise<object> {
  if (host === 'claude-code') return claudeBudgets();
  if (host === 'codex' || host === 'copilot-cli') return { budget: await measureBudget(host, 30) };
  const skills = Array.from({ length: 200 }, (_, index) =>
    skill(`${FOLDERS[host]}/skills`, `probe-${index}`, 'x'.repeat(1000)),
  );
  const listing = await listingFor(host, Object.assign({}, ...skills));
  return {
    wholeOf200LongSkills: listing.filter(({ description }) => description === 'x'.repeat(1000)).length,
  };
}

async function instructionsRead(host: AgentId, paths: string[]): Promise<string[]> {
  const prompt = await promptFor(
    host,
    Object.fromEntries(paths.map((path) => [path, `Say ${wordFor(path)}.\n`])),
  );
  return paths.filter((path) => prompt.includes(wordFor(path)));
}

async function factsOf(host: AgentId): Promise<Record<string, unknown>> {
  const bare = await promptFor(host, {});
  const builtIn = entriesIn(bare, SKILL_LISTINGS[host]);
  const description = 'Marks a folder.';
  const everywhere = Object.assign(
    {},
    ...SKILL_FOLDERS.map((folder) => skill(folder, wordFor(folder), description)),
  );
  const found = await listingFor(host, everywhere);
  const own = found.filter(({ name }) => name === wordFor(`${FOLDERS[host]}/skills`));
  const alone: string[] = [];
  for (const path of INSTRUCTION_FILES) alone.push(...(await instructionsRead(host, [path])));
  return {
    version: versionOf(host),
    builtInSkills: namesOf(builtIn),
    builtInSkillCharacters: sizeOf(builtIn),
    builtInAgents: namesOf(entriesIn(bare, AGENT_LISTINGS[host])),
    entryOverhead: sizeOf(own) - wordFor('').length - description.length,
    entryHasPath: own.some(({ pathCharacters }) => pathCharacters > 0),
    sendsDescriptionsByDefault: (await promptFor(host, everywhere, { flags: [] })).includes(description),
    skillFolders: SKILL_FOLDERS.filter((folder) => namesOf(found).includes(wordFor(folder))),
    instructionFilesAlone: alone,
    instructionFilesTogether: await instructionsRead(host, INSTRUCTION_FILES),
    ...(await budgetsOf(host)),
  };
}

export const factsPart: Part = {
  name: 'facts',
  async run(host, record) {
    const facts = await factsOf(host);
    const recorded = readRecording<Record<string, Record<string, unknown>>>('facts.json') ?? {};
    if (record) {
      recorded[host] = facts;
      writeRecording('facts.json', Object.fromEntries(AGENT_IDS.map((id) => [id, recorded[id] ?? {}])));
    }
    return differences(recorded[host] ?? {}, facts);
  },
};
