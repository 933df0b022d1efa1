import { cpSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parse } from 'yaml';

// claudelint gives up on a whole library at the first invalid YAML.
function isValid(file) {
  try {
    return (
      typeof parse(/^---\r?\n([^]*?)\n---/.exec(readFileSync(file, 'utf8'))?.[1] ?? '', { logLevel: 'error' })
        .description === 'string'
    );
  } catch {
    return false;
  }
}

/** The folder of each skill below `folder`: one for each name, and its translations. */
export function skillsIn(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter(
    (entry) => entry.isFile() && entry.name === 'SKILL.md' && isValid(join(entry.parentPath, entry.name)),
  );
  const folders = files
    .map(({ parentPath }) => parentPath)
    .sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const outermost = folders.filter((one) => !folders.some((other) => other.startsWith(`${one}/`)));
  return [
    ...new Map(
      outermost
        .toReversed()
        .map((one) => [`${basename(one)} ${dirname(one).includes('docs/') ? dirname(one) : ''}`, one]),
    ).values(),
  ].reverse();
}

export function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

const VERBS = 'Creates Reviews Debugs Optimizes Migrates Explains Deploys Monitors'.split(' ');
const TOPICS =
  'tests,dashboards,invoices,pull requests,SQL queries,release notes,API docs,containers,emails,diagrams,feature flags,logs'.split(
    ',',
  );

function generated(n) {
  const verb = VERBS[n % 8];
  const topic = TOPICS[n % 12];
  const word = (k) => `w${((n * 7919 + k * 104_729) % 5003).toString(36)}x`;
  const steps = Array.from(
    { length: 120 },
    (_, k) =>
      `${k + 1}. Check the ${word(k)} with \`tool --${word(k + 1)}\`, and note what changed in the ${topic}.`,
  );
  return `---\nname: x\ndescription: ${verb} ${word(0)} ${topic} for ${word(1)}. Use when the user asks about ${word(2)} or ${word(3)}.\n---\n\n# Steps\n\nRead [the notes](references/notes.md).\n\n${steps.join('\n')}\n`;
}

/** A script of about 10 KB, which is a usual size. */
function scriptFor(path) {
  const name = (n) => `${TOPICS[n % 12]?.replace(' ', '_')}_${n}`;
  const part = (n) =>
    path.endsWith('.py')
      ? `def ${name(n)}(rows, limit=${n}):\n    """${VERBS[n % 8]} the ${TOPICS[n % 12]}."""\n    kept = [row for row in rows if row["key"] < limit]\n    print(f"{len(kept)} rows in out/${name(n)}.json")\n    return kept\n\n`
      : `# ${VERBS[n % 8]} the ${TOPICS[n % 12]}.\nfunction ${name(n)}() {\n  grep -c "key" "$1/${name(n)}.json" | sort | head -n ${n}\n  curl -fsS "https://api.example.com/v1/${name(n)}" -o "out/$2"\n}\n\n`;
  return Array.from({ length: 48 }, (_, n) => part(n)).join('');
}

/** A corpus may keep only the names of scripts. A check of a real library reads their text. */
function fillEmptyScripts(folder) {
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    const path = join(folder, name);
    if (/\.(?:py|sh|[cm]?[jt]sx?)$/.test(name) && statSync(path).size === 0) write(path, scriptFor(path));
  }
}

export const skillFilesIn = (root) =>
  readdirSync(join(root, '.claude/skills')).map((name) => join(root, '.claude/skills', name, 'SKILL.md'));

/** With `typed` at the start of the description. */
export const withTyped = (text, typed) => text.replace(/^description: (?:[>|]-?\s+|["'])?/m, `$&${typed} `);

/** Puts `size` skills under one .claude/skills: those in `sources`, repeated under new names if need be, or generated ones. */
export function buildLibrary(root, size, sources) {
  const names = new Set();
  for (let n = 0; n < size; n++) {
    const source =
      sources?.[size < sources.length ? Math.floor((n * sources.length) / size) : n % sources.length];
    const name =
      source && !names.has(basename(source))
        ? basename(source)
        : `${source ? basename(source) : 'skill'}-${n}`;
    const folder = join(root, '.claude/skills', name);
    names.add(name);
    if (source) cpSync(source, folder, { recursive: true });
    else write(join(folder, 'references/notes.md'), '# Notes\n');
    fillEmptyScripts(folder);
    const text = source ? readFileSync(join(source, 'SKILL.md'), 'utf8') : generated(n);
    write(join(folder, 'SKILL.md'), text.replace(/^name:.*/m, `name: ${name}`));
  }
  mkdirSync(join(root, '.git'));
  return root;
}
