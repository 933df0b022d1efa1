import { nodeAt, oneOrMany } from '../../documents/data-tree';
import { HOSTS, subjectOf } from '../../hosts/index';
import { groupBy } from '../../support/collections';
import { baseName, child, contains, parent, relative, selfAndAncestors } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { SKILL_FILE } from '../../workspace/artifact';
import {
  componentOf,
  holdingsOf,
  pathsListedIn,
  targetOf,
  type Holding,
} from '../../workspace/plugin-contents';
import { declarationsOf, type Declaration, type Plugin } from '../../workspace/plugins';
import type { Workspace } from '../../workspace/workspace';
import { exampleSkill, unsafeFix, type Check, type Fix, type Related } from '../check';
import { FileFaults, type FileReport } from './faults';
import { spelt } from './listed-paths';

const MOST_RELATED = 20;

/** One plugin's files that it does not load, and that are not simply links to files that it does. */
interface Leftovers {
  workspace: Workspace;
  plugin: Plugin;
  subject: string;
  paths: string[];
  /** Whether the plugin of another host loads a file. */
  servesAnother(path: string): boolean;
}

const unitOf = (path: string): string => (baseName(path) === SKILL_FILE ? parent(path) : path);

const named = ({ root }: Plugin, paths: readonly string[]): string =>
  list(
    paths.map((path) => quote(relative(root, unitOf(path)))),
    'or',
    3,
  );

const relatedTo = (paths: readonly string[]): Related[] =>
  paths.slice(0, MOST_RELATED).map((path) => ({ path, message: 'Not loaded' }));

function listFix(
  { workspace, plugin }: Leftovers,
  { component: { key } }: Holding,
  declaration: Declaration | undefined,
  paths: readonly string[],
): Fix[] {
  if (!declaration?.node) return [];
  const { path, node } = declaration;
  const listed = oneOrMany(nodeAt(node, key)).map(({ value }) => value);
  const added = paths.map((one) => spelt(plugin.root, unitOf(one)));
  const faults = new FileFaults(workspace, { path, host: plugin.host, format: plugin.rules.manifest });
  return faults.set(
    unsafeFix,
    `Add to "${key}" in ${baseName(path)}`,
    [...node.at, key],
    [...listed, ...added],
  );
}

function* besideManifest({ plugin, subject, paths }: Leftovers): Iterable<FileReport> {
  const marker = parent(plugin.rules.manifest.path);
  const places = plugin.rules.components
    .flatMap(({ usual }) => (usual ? [usual, baseName(usual)] : []))
    .map((usual) => child(plugin.root, `${marker}/${usual}`));
  const misplaced = paths.filter((path) => places.some((place) => contains(place, path)));
  const [path, ...others] = misplaced.filter(
    (one) =>
      !misplaced.some(
        (skill) => skill !== one && baseName(skill) === SKILL_FILE && contains(parent(skill), one),
      ),
  );
  if (path === undefined) return;
  yield {
    path,
    severity: 'warning',
    message: `${subject} reads only the manifest in ${marker}/, so it does not load ${named(plugin, [path, ...others])}. Move these files up to the plugin's root.`,
    related: relatedTo(others),
  };
}

function* replaced(leftovers: Leftovers, holding: Holding, paths: readonly string[]): Iterable<FileReport> {
  const { workspace, plugin, subject } = leftovers;
  const { component, replacedBy } = holding;
  const lost = paths.filter((path) => !leftovers.servesAnother(path));
  // A dead path is the likelier cause, and has its own finding.
  const hasDeadPath = declarationsOf(plugin)
    .flatMap(({ node }) => pathsListedIn(node, component))
    .some((node) => !workspace.tree.exists(targetOf(plugin.root, node)));
  if (!replacedBy || lost.length === 0 || hasDeadPath) return;
  const key = nodeAt(replacedBy.node, component.key);
  yield {
    path: replacedBy.path,
    span: key?.keySpan,
    // An empty list is a way to leave the folder out on purpose.
    severity: oneOrMany(key).length ? 'warning' : 'info',
    message: `This list replaces ${component.usual}/, so ${subject} does not load ${named(plugin, lost)}. Add anything that should load.`,
    related: relatedTo(lost),
    fixes: listFix(leftovers, holding, replacedBy, lost),
  };
}

function* skillsLeft(leftovers: Leftovers, holding: Holding, usual: string): Iterable<FileReport> {
  const { workspace, plugin, subject } = leftovers;
  const isSkill = (folder: string): boolean => workspace.tree.isFile(child(folder, SKILL_FILE));
  // A skill inside another is that one's sample or chapter.
  const isOwnSkill = (path: string): boolean =>
    !selfAndAncestors(parent(parent(path))).some(
      (above) => above !== usual && contains(usual, above) && isSkill(above),
    );
  const skills = leftovers.paths.filter(
    (path) => baseName(path) === SKILL_FILE && contains(usual, path) && isOwnSkill(path),
  );
  const [first, ...others] = skills;
  if (first === undefined) return;
  if (holding.replacedBy) yield* replaced(leftovers, holding, skills);
  else if (isSkill(usual))
    yield {
      path: child(usual, SKILL_FILE),
      severity: 'warning',
      message: `With this file here, ${subject} treats ${baseName(usual)}/ as one skill, and does not load ${named(plugin, skills)}. Move the file into a folder of its own.`,
      related: relatedTo(skills),
    };
  else
    yield {
      path: first,
      severity: 'warning',
      message: `${subject} looks only one folder below a plugin's ${baseName(usual)}/, so it does not load ${named(plugin, skills)}. List these skills under "${holding.component.key}" in the manifest, or move them up.`,
      related: relatedTo(others),
      fixes: listFix(leftovers, holding, plugin.manifest, skills),
    };
}

function* reportsOn(leftovers: Leftovers): Iterable<FileReport> {
  const { workspace, plugin, paths } = leftovers;
  yield* besideManifest(leftovers);
  for (const holding of holdingsOf(plugin)) {
    const { kind, usual: folder } = holding.component;
    if (!folder) continue;
    const usual = child(plugin.root, folder);
    const isMeant = (path: string): boolean =>
      contains(usual, path) && (!kind || workspace.inventory.byPath.get(path)?.kind === kind);
    if (kind === 'skill') yield* skillsLeft(leftovers, holding, usual);
    else yield* replaced(leftovers, holding, paths.filter(isMeant));
  }
}

export const unloadedFile: Check = {
  code: 'config/unloaded-file',
  summary: 'A plugin holds a skill, command or sub-agent where its host does not look.',
  why: 'The plugin installs without it, and nothing says so.',
  remedy: "Move the file to where the host looks for it, or list it in the plugin's manifest.",
  example: {
    '.claude-plugin/plugin.json': '{\n  "name": "finance"\n}\n',
    'skills/monthly/payroll/SKILL.md': exampleSkill(''),
  },

  *library(workspace) {
    const { tree, inventory } = workspace;
    const byRoot = groupBy(inventory.plugins, ({ root }) => root);
    if (byRoot.size === 0) return;
    const candidates = inventory.files.filter((path) =>
      baseName(path) === SKILL_FILE ? inventory.byPath.has(path) : /\.(?:md|json)$/.test(path),
    );
    const nearestRoot = (path: string): string | undefined =>
      selfAndAncestors(parent(path)).find((folder) => byRoot.has(folder));

    for (const [root, files] of groupBy(candidates, nearestRoot)) {
      const plugins = (root !== undefined && byRoot.get(root)) || [];
      for (const plugin of plugins.filter(({ manifest }) => !manifest || manifest.node)) {
        const loaded = new Set(
          files.filter((path) => componentOf(plugin, path, tree)).map((path) => tree.realPath(path)),
        );
        yield* reportsOn({
          workspace,
          plugin,
          subject: subjectOf(HOSTS[plugin.host]),
          paths: files.filter(
            (path) => !loaded.has(tree.realPath(path)) && !/\/(?:readme\.md|_[^/]*)$/i.test(path),
          ),
          servesAnother: (path) => plugins.some((other) => componentOf(other, path, tree)),
        });
      }
    }
  },
};
