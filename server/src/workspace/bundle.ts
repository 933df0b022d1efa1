import type { Document } from '../documents/document';
import { mentionsIn } from '../documents/mentions';
import { groupBy, memoize, unique } from '../support/collections';
import { baseName, child, contains, isMarkdown, parent, selfAndAncestors, stem } from '../support/paths';
import { folderOf, SKILL_FILE, type Artifact } from './artifact';
import { question } from './facts';
import type { Inventory } from './inventory';
import { wiredFiles } from './launches';
import { tracked } from './tracked';
import type { Workspace } from './workspace';

/** The folders in which a skill keeps its files, by convention. */
export const BUNDLE_FOLDERS = ['references', 'reference', 'scripts', 'assets', 'templates', 'resources'];

const SCRIPT = /\.(?:py|[cm]?[jt]sx?|sh|bash|zsh|ps1|psm1|rb|pl|php|go|rs|lua|r|java|kt|cs|swift|bat|cmd)$/i;
const TEXT = /\.(?:txt|json|ya?ml|toml|html?|css|xml|xsd|tex|j2|jinja2?|tmpl|tpl)$/i;

export const isScript = (path: string): boolean => SCRIPT.test(path);

const filesBySkillFolder = memoize(({ artifacts, files, folders }: Inventory) => {
  const skillFolders = new Set(artifacts.filter(({ kind }) => kind === 'skill').map(folderOf));
  const owners = new Map<string, string>();
  for (const folder of folders) {
    const owner = skillFolders.has(folder) ? folder : owners.get(parent(folder));
    if (owner !== undefined) owners.set(folder, owner);
  }
  // Most of a large repository's files are not below any skill, which their first folder shows.
  const tops = unique([...skillFolders].map((folder) => folder.split('/')[0] ?? ''));
  const near = tops.length > 20 ? files : files.filter((path) => tops.some((top) => path.startsWith(top)));
  return groupBy(
    near.filter((path) => owners.has(parent(path))),
    (path) => owners.get(parent(path)),
  );
});

const skillFilesByName = memoize((inventory: Inventory) =>
  groupBy([...filesBySkillFolder(inventory).values()].flat(), baseName),
);

export const isSkillFileName = question('skill file', ({ inventory }, name) =>
  skillFilesByName(inventory).has(name),
);

/** The files in the folders of skills whose paths end in `written`. */
export const skillFilesEndingIn = question('skill files', ({ inventory }, written) =>
  (skillFilesByName(inventory).get(baseName(written)) ?? []).filter((file) => file.endsWith(`/${written}`)),
);

/** A skill at the root of a repository or plugin shares its folder with much that is not its own. */
export const sharesFolder = ({ tree, inventory }: Workspace, folder: string): boolean =>
  tree.entry(child(folder, '.git')) !== undefined || inventory.plugins.some(({ root }) => root === folder);

const bundleOf = question('bundle', (workspace, skillPath) => {
  const { inventory } = workspace;
  const folder = parent(skillPath);
  const isShared = sharesFolder(workspace, folder);
  const isOwn = (path: string): boolean =>
    !isShared || BUNDLE_FOLDERS.some((name) => contains(child(folder, name), path));
  const files = filesBySkillFolder(inventory).get(folder) ?? [];
  return files.filter((path) => path !== skillPath && isOwn(path) && !inventory.isIgnored(path));
});

/** The files that ship with a skill, besides its SKILL.md. */
export const bundledFiles = tracked((workspace, skill: Artifact): readonly string[] =>
  bundleOf(workspace, skill.path),
);

const wiredBelow = question('wired', (workspace, folder) =>
  [...wiredFiles(workspace, workspace.inventory)].filter((path) => path.startsWith(folder)),
);

const endsAlike = (a: string, b: string): boolean => `/${a}`.endsWith(`/${b}`) || `/${b}`.endsWith(`/${a}`);

/** Tells whether the document at `from` leads to a bundled file. */
function leadsFrom(
  from: string,
  document: Document,
  skillFolder: string,
  all: readonly string[],
  wanted: readonly string[],
): (file: string) => boolean {
  const inBundle = (path: string): string =>
    path.slice(skillFolder ? skillFolder.length + 1 : 0).toLowerCase();
  const { paths, folders, words } = mentionsIn(
    document,
    new Set(wanted.map(inBundle).flatMap((file) => [stem(file), ...parent(file).split('/')])),
  );
  const namesakes = groupBy(all.map(inBundle), baseName);
  const folderMentions = groupBy(folders, baseName);

  const namesFile = (file: string): boolean =>
    (paths.get(baseName(file)) ?? []).some(
      // A path with the wrong folder still shows which file was meant, unless it fits another.
      (path) =>
        endsAlike(path, file) || !namesakes.get(baseName(file))?.some((other) => endsAlike(path, other)),
    );
  const namesFolder = (folder: string): boolean =>
    (folderMentions.get(baseName(folder)) ?? []).some((mention) => endsAlike(mention, folder));
  const namesModule = (file: string): boolean => {
    const name = /^(?:index|__init__|__main__|mod)$/.test(stem(file)) ? baseName(parent(file)) : stem(file);
    const isDistinctive = /[-_]/.test(name) || paths.has(`${baseName(parent(file))}.${name}`);
    return words.has(name) && (isDistinctive || isScript(from) || paths.has(name));
  };
  const namesOddFile = (name: string): boolean =>
    /[^\p{L}\p{N}_.@+-]/u.test(name) &&
    (document.text.includes(name) || document.text.includes(encodeURI(name)));

  return (path) => {
    const file = inBundle(path);
    return (
      namesFile(file) ||
      namesModule(file) ||
      namesOddFile(baseName(path)) ||
      selfAndAncestors(parent(file)).slice(0, -1).some(namesFolder)
    );
  };
}

/** For each bundled file that SKILL.md leads to, through any others, the file that first names it. */
export const reachedFiles = tracked((workspace, skill: Artifact): ReadonlyMap<string, string> => {
  const all = bundledFiles(workspace, skill);
  const reached = new Map<string, string>();
  const unreached = new Set(all);
  const queue = [skill.path];
  // Codex reads this file on its own, and it names the skill's icons.
  const metadata = child(folderOf(skill), 'agents/openai.yaml');
  if (unreached.delete(metadata)) queue.push(metadata);
  // A hook or an MCP entry runs these, whatever the skill says.
  const wired = all.length ? wiredBelow(workspace, folderOf(skill)) : [];
  for (const file of all.filter((one) => wired.includes(one))) {
    unreached.delete(file);
    reached.set(file, skill.path);
    queue.push(file);
  }

  for (const from of queue) {
    if (unreached.size === 0) break;
    const mayNameFiles =
      isMarkdown(from) || isScript(from) || TEXT.test(from) || !baseName(from).includes('.');
    const document = mayNameFiles ? workspace.document(from) : undefined;
    if (!document) continue;
    let leads: ReturnType<typeof leadsFrom> | undefined;
    // Most files are named outright, which needs no list of every word.
    const isReached = (file: string): boolean => {
      const own = file.slice(folderOf(skill).length).replace(/^\//, '');
      const at = document.text.indexOf(own);
      if (at >= 0 && !/[\w-]/.test(document.text.charAt(at - 1) + document.text.charAt(at + own.length)))
        return true;
      return (leads ??= leadsFrom(from, document, folderOf(skill), all, [...unreached]))(file);
    };
    for (const file of [...unreached].filter(isReached)) {
      unreached.delete(file);
      reached.set(file, from);
      queue.push(file);
    }
  }
  return reached;
});

/** The skills whose folders are `folder` or lie above it, nearest first. */
export const skillsAround = ({ byPath }: Inventory, folder: string): Artifact[] =>
  selfAndAncestors(folder).flatMap((above) => byPath.get(child(above, SKILL_FILE)) ?? []);
