import { edit } from '../../changes/operations';
import { fenceAroundFrontmatter } from '../../documents/frontmatter';
import { scalar, setKey } from '../../documents/frontmatter-edits';
import { readingBy } from '../../documents/host-reading';
import { info, warning } from '../../hosts/fields';
import { fieldOf } from '../../hosts/index';
import type { Format, Outcome } from '../../hosts/types';
import { unique } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { baseName, contains, parent } from '../../support/paths';
import { list, slug } from '../../support/wording';
import { isInPlugin, type Artifact } from '../../workspace/artifact';
import { defaultNameOf } from '../../workspace/identity';
import { safeFix, unsafeFix, type Check, type Fix, type Subject } from '../check';
import { verdictOn, worstOf, type Verdict } from '../verdict';

const IN_PLUGIN_AGENT: Record<string, Outcome> = {
  name: info('names the sub-agent after its file'),
  description: warning('cannot tell when to delegate to the sub-agent'),
};

/** The keys that a target needs and the file lacks, each with the worst that comes of it. */
export function missingKeys({ artifact, document, frontmatter }: Subject): (Verdict & { key: string })[] {
  const isPluginAgent = artifact.kind === 'agent' && isInPlugin(artifact);
  const isBlank = (value: unknown): boolean => value == null || (typeof value === 'string' && !value.trim());
  function lacks(format: Format, key: string): boolean {
    const values = readingBy(document, format);
    // A value that a repair loses is reported with the YAML's fault.
    if (!isBlank(frontmatter.get(key)?.value)) return false;
    if (!values || format.parser?.tolerates) return frontmatter.isComplete;
    return [key, ...(fieldOf(format, key)?.optionalWith ?? [])].every((one) => isBlank(values[one]));
  }
  return unique(artifact.targets.flatMap(({ format }) => Object.keys(format.fields ?? {}))).flatMap((key) => {
    const verdict = verdictOn(artifact, (format) => {
      const { missing, empty } = fieldOf(format, key) ?? {};
      const outcome = isPluginAgent
        ? IN_PLUGIN_AGENT[key]
        : (readingBy(document, format)?.[key] === '' && empty) || missing;
      return outcome && lacks(format, key) && outcome;
    });
    return verdict ? { ...verdict, key } : [];
  });
}

function addName({ workspace, artifact, path, document }: Subject): Fix[] {
  const name = defaultNameOf(workspace, artifact);
  if (name !== slug(name) || document.syntax !== 'markdown') return [];
  // A file without frontmatter may be no skill or sub-agent at all.
  const fix = document.frontmatter.block ? safeFix : unsafeFix;
  return [fix(`Set the name to "${name}"`, edit(path, setKey(document, 'name', scalar(name))))];
}

/** A leading underscore marks a template or a shared part, and capitals an index or a guide. */
function isForPeople({ artifact, path }: Subject): boolean {
  return artifact.kind !== 'skill' && /^_|^[A-Z][A-Z_-]+\.md$/.test(baseName(path));
}

/** A page that is kept among sub-agents for them to read: another file points to it, or its sub-folder holds no sub-agent. */
function isSupportingPage({ workspace, artifact, path }: Subject): boolean {
  if (artifact.kind !== 'agent') return false;
  const others = workspace.inventory.artifacts.filter(
    (one) => one !== artifact && one.scope === artifact.scope,
  );
  const isDeclared = (one: Artifact): boolean =>
    one.kind === 'agent' && workspace.document(one.path)?.frontmatter.block !== undefined;
  const declared = others.filter(isDeclared);
  const isApart = declared.some((one) => contains(parent(one.path), parent(parent(path))));
  return (
    (isApart && !declared.some((one) => parent(one.path) === parent(path))) ||
    declared.some((one) => workspace.document(one.path)?.text.includes(baseName(path)))
  );
}

export const missingField: Check = {
  code: 'frontmatter/missing-field',
  summary: 'A field that a target host needs is missing or empty.',
  why: 'Most hosts skip a skill or sub-agent that has no description, and say nothing.',
  remedy:
    'Add the field to the frontmatter. A description should say what the skill or sub-agent does and when to use it.',
  example: { '.agents/skills/payroll/SKILL.md': '---\nname: payroll\n---\n\nCollect the figures.\n' },
  runsOnCopies: 'links',

  *artifact(subject) {
    const { frontmatter, path, document } = subject;
    const isUnread = frontmatter.block?.fault === 'too-large' || frontmatter.faults[0]?.kind === 'limit';
    if (isUnread || document.syntax === 'plain') return;
    const missing = missingKeys(subject);
    if (!frontmatter.block) {
      if (isForPeople(subject) || fenceAroundFrontmatter(document.text)) return;
      const blockless = verdictOn(subject.artifact, ({ withoutBlock }) => withoutBlock);
      const worst = worstOf([...missing, ...(blockless ? [blockless] : [])]);
      const keys = list(missing.length ? missing.map(({ key }) => `"${key}"`) : ['"description"']);
      const message = `There is no frontmatter. ${worst?.sentence}. Start the file with a --- block that sets ${keys}.`;
      if (worst) yield { severity: isSupportingPage(subject) ? 'info' : worst.severity, message };
      return;
    }
    for (const { key, severity, sentence } of missing) {
      const blank = frontmatter.get(key);
      const misspelt = blank
        ? undefined
        : frontmatter.entries.find((entry) => likelyMisspelling(entry.key, [key]));
      if (misspelt) {
        yield {
          span: misspelt.keySpan,
          severity,
          message: `"${key}" is missing. ${sentence}. "${misspelt.key}" looks like a typo for it.`,
          fixes: [safeFix(`Rename the key to "${key}"`, edit(path, { ...misspelt.keySpan, text: key }))],
        };
        continue;
      }
      const remedy = key === 'description' ? 'Say what it does and when to use it.' : 'Add it.';
      yield {
        span: blank?.keySpan ?? frontmatter.block.opening,
        severity,
        message: `"${key}" is ${blank ? 'empty' : 'missing'}. ${sentence}. ${remedy}`,
        fixes: key === 'name' ? addName(subject) : [],
      };
    }
  },
};
