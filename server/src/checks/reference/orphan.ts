import { edit } from '../../changes/operations';
import { LIST_ITEM, sectionEnd } from '../../documents/markdown';
import { referencesIn } from '../../documents/references';
import { insertion, type Range } from '../../documents/text';
import { groupBy, unique } from '../../support/collections';
import { baseName, isMarkdown, parent, relative, selfAndAncestors } from '../../support/paths';
import { count, list, quote } from '../../support/wording';
import { folderOf, type Artifact } from '../../workspace/artifact';
import { bundledFiles, isSkillFileName, reachedFiles } from '../../workspace/bundle';
import { kept } from '../../workspace/cache/kept';
import { copyOf } from '../../workspace/identity';
import type { Inventory } from '../../workspace/inventory';
import { isArtifact } from '../../workspace/questions';
import { resolveReference } from '../../workspace/resolve';
import { tracked, trackedData } from '../../workspace/tracked';
import type { Workspace } from '../../workspace/workspace';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check, type Fix, type Report } from '../check';
import { rangeIn } from '../finding';
import { isForTheAgent, withoutToolFiles } from './other-users';

/** Files that are there for people and tools rather than for the agent. */
const NOT_FOR_THE_AGENT = new RegExp(
  [
    '(?:^|/)(?:\\.[^/]+|eval(?:uation)?s?|benchmarks?|tests?|__tests__|agents|hooks|commands|fixtures|samples?|examples?|(?:expected[-_])?outputs?|versions)/',
    '(?:^|/)(?:\\.|readme|licen[sc]e|copying|notice|changelog|changes\\b|contribut|authors|credits|attributions?|acknowledg|third[-_]party|how[-_]to[-_]use|creation-log)[^/]*$',
    '(?:^|/)(?:__init__\\.py|package(?:-lock)?\\.json|[^/]*[.-]lock(?:\\.\\w+)?|requirements[^/]*\\.txt|pyproject\\.toml|tsconfig\\.json|go\\.(?:mod|sum)|thumbs\\.db)$',
    '(?:^|[/._-])(?:tests?|spec|eval(?:uation)?s?|samples?|examples?|expected)[._-][^/]*$',
    '^(?:agents/openai\\.yaml|(?:_?meta(?:data)?|manifest|plugin|marketplace|catalog|skill)\\.(?:json|ya?ml)|skill[._-][^/]*\\.md)$',
    '\\.(?:pyc|zip|skill)$',
  ].join('|'),
  'i',
);

function linkFixes(workspace: Workspace, { path }: Artifact, targets: readonly string[]): Fix[] {
  const document = workspace.document(path);
  if (!document) return [];
  const { markdown, text } = document;
  const section = markdown.headings.findLast(({ title }) =>
    /^(?:\w+ )?(?:references?|resources|files)$/i.test(title),
  );
  const end = text
    .slice(0, section ? sectionEnd(markdown, section, text.length) : text.length)
    .trimEnd().length;
  const bullet =
    section && LIST_ITEM.exec(document.lineText(document.lineAt(end)))?.[2]?.match(/^[-*+]$/)?.[0];
  const items = targets.map((target) => {
    const isLinkable = isMarkdown(target) && !/[[\]()<>]/.test(target);
    return `${bullet || '-'} ${isLinkable ? `[${baseName(target)}](${target.replaceAll(' ', '%20')})` : `\`${target}\``}`;
  });
  const listOpening = section ? '\n\n' : '\n\n## Resources\n\n';
  const lead = bullet ? '\n' : listOpening;
  const title = `Link ${targets.length === 1 ? targets.join() : 'these files'} from SKILL.md`;
  return [unsafeFix(title, edit(path, insertion(text, end, lead + items.join('\n'))))];
}

const MOST_LINKS_ADDED = 12;
/** More files than this in one folder are one fault. */
const MOST_APART = 2;

interface Unreached {
  files: string[];
  /** The folders of the bundle that hold a file that is reached. */
  usedFolders: string[];
  /** The first line of SKILL.md, and its name. */
  top: Range;
  name: Range;
}

const unreachedIn = kept('unreached', (workspace, skill): Unreached | undefined => {
  const reached = reachedFiles(workspace, skill);
  const inBundle = (path: string): string => relative(folderOf(skill), path);
  const unreached = bundledFiles(workspace, skill).filter(
    (path) => !reached.has(path) && !isArtifact(workspace, path) && !NOT_FOR_THE_AGENT.test(inBundle(path)),
  );
  const files = unreached.length ? withoutToolFiles(workspace, skill, unreached) : [];
  const document = files.length ? workspace.document(skill.path) : undefined;
  return (
    document && {
      files,
      usedFolders: unique([
        '',
        ...[...reached.keys()].flatMap((path) => selfAndAncestors(parent(inBundle(path)))),
      ]),
      top: rangeIn(workspace, skill.path),
      name: rangeIn(workspace, skill.path, document.frontmatter.get('name')?.span),
    }
  );
});

/** A command, a sub-agent or another skill may use a file that its own skill never names. */
const filesNamedBy = kept('files named', (workspace, artifact): string[] => {
  const { path } = artifact;
  const document = workspace.document(path);
  const references = document?.syntax === 'markdown' ? referencesIn(document) : [];
  return references
    .filter(
      (reference) => reference.path.includes('/') && isSkillFileName(workspace, baseName(reference.path)),
    )
    .map((reference) => resolveReference({ workspace, artifact, path }, reference))
    .flatMap((resolution) => (resolution.status === 'found' ? workspace.tree.realPath(resolution.path) : []));
});

function* reportsOn(
  workspace: Workspace,
  artifact: Artifact,
  unreached: Unreached,
): Iterable<Report & { path: string }> {
  const borrowed = borrowedFiles(workspace, workspace.inventory);
  const orphans = unreached.files.filter((path) => !borrowed.has(path));
  const inBundle = (path: string): string => relative(folderOf(artifact), path);
  const usedFolders = new Set(unreached.usedFolders);
  const inFolder = groupBy(orphans, parent);
  const unusedFolderOf = (path: string): string =>
    selfAndAncestors(parent(inBundle(path))).findLast((folder) => !usedFolders.has(folder)) ??
    ((inFolder.get(parent(path))?.length ?? 0) > MOST_APART ? parent(inBundle(path)) : path);
  for (const [folder, files] of groupBy(orphans, unusedFolderOf)) {
    const names = files.map(inBundle);
    const severity = files.some((file) => isForTheAgent(artifact, file)) ? 'warning' : 'info';
    const laterFixes = (): Fix[] =>
      linkFixes(workspace, artifact, files.length > MOST_LINKS_ADDED && folder ? [`${folder}/`] : names);
    if (files.length === 1) {
      yield {
        path: files[0],
        range: rangeIn(workspace, files[0]),
        severity,
        message: `The skill never mentions ${quote(inBundle(files[0]))}, so the agent will not use it. Mention it in SKILL.md if the agent needs it.`,
        habit: { name: names.join(), isChoice: true },
        related: [
          { path: artifact.path, range: unreached.top, message: 'The skill that it is bundled with' },
        ],
        laterFixes,
      };
      continue;
    }
    yield {
      path: artifact.path,
      range: unreached.name,
      severity,
      message: `The skill never mentions ${usedFolders.has(folder) ? '' : 'the '}${count(files.length, 'file')} in ${folder ? quote(`${folder}/`) : 'this folder'} (${list(names.map(baseName), 'and', 3)}), so the agent will not use them. Mention the ones that it needs here.`,
      related: files
        .slice(0, MOST_LINKS_ADDED)
        .map((path) => ({ path, range: rangeIn(workspace, path), message: 'Never mentioned' })),
      laterFixes,
    };
  }
}

const sourcesOf = (workspace: Workspace): Artifact[] =>
  workspace.inventory.artifacts.filter((artifact) => !copyOf(workspace, artifact));

const skillsWithUnreached = tracked((workspace, _inventory: Inventory) =>
  sourcesOf(workspace).filter((artifact) => artifact.kind === 'skill' && unreachedIn(workspace, artifact)),
);

const borrowedFiles = trackedData(
  (workspace, _inventory: Inventory) =>
    new Set(sourcesOf(workspace).flatMap((artifact) => filesNamedBy(workspace, artifact))),
);

const reportsFor = tracked((workspace, skill: Artifact) => {
  const unreached = unreachedIn(workspace, skill);
  return unreached ? [...reportsOn(workspace, skill, unreached)] : [];
});

export const orphan: Check = {
  code: 'reference/orphan',
  summary: 'Nothing leads the agent from SKILL.md to a bundled file.',
  why: 'An agent opens only what it is told about. A link, a mention of the file or its folder, or an import in a script counts, and so does a hook, a build or a sub-agent that names it. Scripts and data, which people and programs also use, are notes.',
  remedy:
    'Mention the file in SKILL.md, and say when the agent should read or run it. If nothing needs it, delete it.',
  example: { [EXAMPLE_SKILL]: exampleSkill(''), '.claude/skills/payroll/references/rates.md': '# Rates\n' },

  prepare(workspace, artifact) {
    if (copyOf(workspace, artifact)) return;
    filesNamedBy(workspace, artifact);
    if (artifact.kind === 'skill') unreachedIn(workspace, artifact);
  },
  *library(workspace) {
    for (const skill of skillsWithUnreached(workspace, workspace.inventory))
      yield* reportsFor(workspace, skill);
  },
};
