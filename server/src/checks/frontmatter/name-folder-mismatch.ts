import { edit } from '../../changes/operations';
import { replaceValue, scalar } from '../../documents/frontmatter-edits';
import { child } from '../../support/paths';
import { SEVERITY_RANK } from '../../support/severity';
import { quote } from '../../support/wording';
import { folderOf } from '../../workspace/artifact';
import { folderNameOf } from '../../workspace/identity';
import { pluginRootsAround } from '../../workspace/questions';
import { exampleSkill, unsafeFix, type Check } from '../check';
import { verdictOn } from '../verdict';
import { accepts, breachesIn } from './invalid-value';

export const nameFolderMismatch: Check = {
  code: 'frontmatter/name-folder-mismatch',
  summary: "A skill's name differs from its folder.",
  why: 'The open spec forbids it, Cline skips the skill, and other hosts disagree on which name counts.',
  remedy:
    'Change the name to match the folder, or rename the folder. Then update any file that uses the old name.',
  example: { 'skills/wages/SKILL.md': exampleSkill('') },
  runsOnCopies: 'links',

  *artifact(subject) {
    const { workspace, artifact, frontmatter, path } = subject;
    const entry = frontmatter.get('name');
    const name = frontmatter.text('name');
    if (artifact.kind !== 'skill' || !entry || !name) return;
    const folder = folderNameOf(workspace, artifact);
    if (name.normalize('NFKC') === folder.normalize('NFKC')) return;
    // Whoever clones a repository or installs a plugin names its folder.
    const isRoot =
      workspace.tree.entry(child(folderOf(artifact), '.git')) ??
      pluginRootsAround(workspace, artifact.path).includes(folderOf(artifact));
    const verdict = verdictOn(artifact, (format) => format.nameMismatch);
    if (isRoot || !verdict) return;
    const invalid = breachesIn(subject).find(({ key }) => key === 'name');
    if (invalid && SEVERITY_RANK[invalid.severity] >= SEVERITY_RANK[verdict.severity]) return;

    const canRename = artifact.targets.every((reader) => accepts(reader, 'name', folder));
    yield {
      span: entry.span,
      severity: verdict.severity,
      message: `The name ${quote(name)} differs from the folder ${quote(folder)}. ${verdict.sentence}. Rename one of them.`,
      // Other files may call it by its old name.
      fixes: canRename
        ? [unsafeFix(`Change the name to "${folder}"`, edit(path, replaceValue(entry, scalar(folder))))]
        : [],
    };
  },
};
