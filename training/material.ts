import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { getOrCreate } from '../server/src/support/collections';
import HELD_OUT from './held-out.json';

// Reads what the folders hold, by the shape of each record. README.md describes the shapes.

export interface Skill {
  name: string;
  text: string;
}

export interface Request {
  query: string;
  /** Undefined where no skill fits. */
  skill?: string;
  shouldTrigger: boolean;
  /** Written to avoid the words of the description. */
  isReworded: boolean;
}

export interface Library {
  repo: string;
  isHeldOut: boolean;
  skills: Map<string, Skill>;
  requests: Request[];
  /** Where every pair was labelled, those that are not distinct. */
  labels?: { a: string; b: string; label: string; request?: string }[];
}

export interface Pair {
  set: string;
  isHeldOut: boolean;
  a: Skill;
  b: Skill;
  overlaps: boolean;
}

export interface Material {
  libraries: Library[];
  pairs: Pair[];
  /** Sentences from Markdown, to show the table how words are used. */
  prose: string[];
}

const isHeldOut = (repo = ''): boolean => HELD_OUT.includes(repo);

function filesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      if (entry.name === '.git' || entry.name === 'node_modules') return [];
      if (entry.isDirectory()) return filesIn(join(folder, entry.name));
      return entry.isFile() ? [join(folder, entry.name)] : [];
    });
}

const linesOf = (file: string): string[] => readFileSync(file, 'utf8').split(/\r?\n/).filter(Boolean);

export const sentencesOf = (text: string): string[] => text.split(/(?<=[.!?])\s+(?=[A-Z])/);

function proseIn(file: string): string[] {
  return readFileSync(file, 'utf8')
    .replace(/^---[^]*?\n---|```[^]*?```/g, '')
    .split('\n')
    .filter((line) => !/\||https?:|[^ -~‐-‧]/.test(line))
    .flatMap((line) => sentencesOf(line.replace(/^[-#>*\d.\s]+(?:\[.\] )?|[*`]/g, '')))
    .filter((sentence) => /^[A-Za-z]\S*(?: \S+){2,24}$/.test(sentence));
}

export function readMaterial(folders: readonly string[]): Material {
  const libraries = new Map<string, Library>();
  const libraryOf = (repo: string): Library =>
    getOrCreate(libraries, repo, () => ({
      repo,
      isHeldOut: isHeldOut(repo),
      skills: new Map(),
      requests: [],
    }));
  const addSkill = (repo: string, name: string, text: string): void => {
    if (!libraryOf(repo).skills.has(name)) libraryOf(repo).skills.set(name, { name, text });
  };
  const pairs: Pair[] = [];
  const prose = new Set<string>();

  function readRecords(file: string, byId: Map<string, Skill & { repo?: string }>): void {
    for (const row of linesOf(file).map((line) => JSON.parse(line))) {
      if (row.id) byId.set(row.id, { name: basename(row.path), text: row.description, repo: row.repo });
      if (row.repo && row.description && !/^\d+:/.test(row.id ?? ''))
        addSkill(row.repo, row.name, row.description);
      for (const { name, description, when_to_use: when } of row.skills ?? [])
        addSkill(row.repo, name, `${description} ${when ?? ''}`.trim());
      for (const { query, skill, should_trigger: shouldTrigger } of row.queries ?? [])
        libraryOf(row.repo).requests.push({ query, skill, shouldTrigger, isReworded: false });
      if (row.pairs) libraryOf(row.repo).labels = row.pairs;
      if (row.prompt) {
        const skill = row.expect ? basename(row.expect) : undefined;
        libraryOf(row.collection).requests.push({
          query: row.prompt,
          skill,
          shouldTrigger: true,
          isReworded: true,
        });
      }
      const a = byId.get(row.a);
      const b = byId.get(row.b);
      if (!a || !b) continue;
      const isApart = isHeldOut(a.repo) || isHeldOut(b.repo);
      pairs.push({
        set: basename(dirname(file)),
        isHeldOut: isApart,
        a,
        b,
        overlaps: row.label === 'overlap',
      });
    }
  }

  function readColumns(file: string): void {
    for (const cells of linesOf(file).map((line) => line.split('\t'))) {
      if (cells.length === 3) {
        const [repo, skill, query] = cells;
        const request = {
          query,
          skill: skill === '-' ? undefined : skill,
          shouldTrigger: true,
          isReworded: true,
        };
        libraryOf(repo).requests.push(request);
      } else {
        pairs.push({
          set: 'plain',
          isHeldOut: file.includes('held-out'),
          a: { name: cells[1], text: cells[2] },
          b: { name: cells[3], text: cells[4] },
          overlaps: cells[0] === 'overlap',
        });
      }
    }
  }

  function readTools(file: string): void {
    const { repo, tools, queries } = JSON.parse(readFileSync(file, 'utf8'));
    for (const [name, text] of Object.entries<string>(tools)) addSkill(repo, name, text);
    for (const [skill, all] of Object.entries<string[]>(queries))
      for (const query of all)
        libraryOf(repo).requests.push({ query, skill, shouldTrigger: true, isReworded: false });
  }

  const byId = new Map<string, Skill>();
  const files = folders.flatMap(filesIn);
  // Pairs name their skills by id, so those come first in each folder.
  for (const folder of new Set(files.map(dirname))) {
    const own = files.filter((file) => dirname(file) === folder && file.endsWith('.jsonl'));
    const rank = (file: string): number => Number(!file.endsWith('skills.jsonl'));
    for (const file of own.sort((a, b) => rank(a) - rank(b))) readRecords(file, byId);
  }
  for (const file of files) {
    if (/(?:requests|pairs)[\w-]*\.tsv$/.test(file)) readColumns(file);
    else if (file.endsWith('toole.json')) readTools(file);
    else if (file.endsWith('.md') && !HELD_OUT.some((repo) => file.includes(repo.replace('/', '--'))))
      for (const sentence of proseIn(file)) prose.add(sentence);
  }
  for (const library of libraries.values())
    library.requests = library.requests.filter(({ skill }) => !skill || library.skills.has(skill));
  return { libraries: [...libraries.values()], pairs, prose: [...prose] };
}
