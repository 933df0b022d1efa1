import { edit } from '../../changes/operations';
import { removeKey, setKey } from '../../documents/frontmatter-edits';
import { itemsOf } from '../../documents/list-items';
import type { YamlEntry } from '../../documents/yaml';
import { fieldOf, KIND_NOUNS } from '../../hosts';
import { MANUAL_ONLY_POLICY } from '../../hosts/tables/codex';
import { child } from '../../support/paths';
import { folderOf, hostOf, isInPlugin } from '../../workspace/artifact';
import {
  EXAMPLE_SKILL,
  exampleSkill,
  unsafeFix,
  type Check,
  type Fix,
  type Report,
  type Subject,
} from '../check';

function removal({ path, document }: Subject, entry: YamlEntry): Fix {
  return unsafeFix(`Remove "${entry.key}"`, edit(path, removeKey(document, entry)));
}

function* withoutEffect(subject: Subject): Iterable<Report> {
  const { artifact, frontmatter, document, path } = subject;
  const [{ host, format }] = artifact.targets;
  for (const entry of frontmatter.entries) {
    const { key, keySpan: span, value } = entry;
    const { needs, ignoredInPlugin } = fieldOf(format, key) ?? {};
    if (value === null || value === '' || value === false || value === 'default') continue;
    if (ignoredInPlugin && isInPlugin(artifact)) {
      const message = `${host.label} ignores "${key}" on a sub-agent in a plugin. Remove it, or move the sub-agent to .claude/agents.`;
      yield { span, severity: 'warning', message, fixes: [removal(subject, entry)] };
    } else if (needs && frontmatter.isComplete && frontmatter.text(needs.key) !== needs.value) {
      const wanted = `${needs.key}: ${needs.value}`;
      yield {
        span,
        severity: format.parser?.literal ? 'info' : 'warning',
        message: `${host.label} ignores "${key}" without "${wanted}". Set that, or remove this.`,
        fixes: [
          unsafeFix(`Set ${wanted}`, edit(path, setKey(document, needs.key, needs.value))),
          removal(subject, entry),
        ],
      };
    }
  }
}

function* neverStarted(subject: Subject): Iterable<Report> {
  const { workspace, artifact, frontmatter } = subject;
  const manual = frontmatter.get('disable-model-invocation') ?? frontmatter.get('disableModelInvocation');
  const hidden = frontmatter.get('user-invocable');
  if (!manual || !frontmatter.flag(manual.key) || artifact.kind === 'agent') return;
  if (hidden && frontmatter.flag(hidden.key) === false) {
    const message = `With "${manual.key}: true" as well, neither the model nor the user can start this ${KIND_NOUNS[artifact.kind]}. Remove one of the two.`;
    yield {
      span: hidden.keySpan,
      severity: 'warning',
      message,
      fixes: [removal(subject, hidden), removal(subject, manual)],
    };
  }
  const policy = child(folderOf(artifact), 'agents/openai.yaml');
  const isForCodex = artifact.kind === 'skill' && artifact.targets.some(({ host }) => host.id === 'codex');
  if (!isForCodex || workspace.document(policy)?.text.includes('allow_implicit_invocation')) return;
  yield {
    span: manual.keySpan,
    severity: 'warning',
    message:
      'Codex ignores this key, and still starts the skill by itself. Set policy.allow_implicit_invocation to false in agents/openai.yaml.',
    fixes: workspace.tree.entry(policy)
      ? []
      : [unsafeFix('Create agents/openai.yaml', { type: 'create', path: policy, text: MANUAL_ONLY_POLICY })],
  };
}

const TRIGGER_NEEDS: Record<string, string> = { glob: 'globs', model_decision: 'description' };

function* neverLoaded({ artifact, frontmatter, document }: Subject): Iterable<Report> {
  const host = artifact.kind === 'rule' && frontmatter.isComplete ? hostOf(artifact) : undefined;
  const has = (key: string): boolean => itemsOf(document, frontmatter.get(key)).length > 0;
  if (
    host === 'cursor' &&
    frontmatter.flag('alwaysApply') &&
    has('globs') &&
    !/^["']?[*/]+["']?$/.test(String(frontmatter.get('globs')?.value))
  ) {
    const message =
      'With "alwaysApply: true" Cursor ignores "globs", and loads the rule on every request. Remove one of the two.';
    yield { span: frontmatter.get('globs')?.keySpan, severity: 'info', message };
  }
  if (host === 'cursor' && !frontmatter.flag('alwaysApply') && !has('globs') && !has('description')) {
    const message =
      'Without "alwaysApply", "globs" or "description", Cursor loads this rule only when it is mentioned with @.';
    yield { severity: frontmatter.block ? 'info' : 'warning', message };
  }
  const needed = Object.entries(TRIGGER_NEEDS).find(
    ([trigger]) => trigger === frontmatter.text('trigger'),
  )?.[1];
  if (host === 'windsurf' && needed && !has(needed)) {
    const message = `This trigger needs "${needed}", or Windsurf never loads the rule. Add it.`;
    yield { span: frontmatter.get('trigger')?.span, severity: 'warning', message };
  }
  const paths = frontmatter.get('paths');
  if (host === 'cline' && Array.isArray(paths?.value) && !has('paths')) {
    yield {
      span: paths.span,
      severity: 'info',
      message: 'With an empty list Cline never loads the rule. Remove "paths" to load it always.',
    };
  }
}

export const conflictingFields: Check = {
  code: 'frontmatter/conflicting-fields',
  summary: 'Fields cancel each other, or one lacks another that it needs.',
  why: 'The file loads without complaint, but the field does nothing, or nobody can start the skill.',
  example: { [EXAMPLE_SKILL]: exampleSkill('disable-model-invocation: true\nuser-invocable: false') },
  artifact: (subject) => [...withoutEffect(subject), ...neverStarted(subject), ...neverLoaded(subject)],
};
