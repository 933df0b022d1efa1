import { edit } from '../../changes/operations';
import { removeKey, setKey } from '../../documents/frontmatter-edits';
import { itemsOf } from '../../documents/list-items';
import type { YamlEntry } from '../../documents/yaml';
import { fieldOf, KIND_NOUNS } from '../../hosts';
import { child } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { folderOf, isInPlugin } from '../../workspace/artifact';
import { overridesGlobs } from '../../workspace/globs';
import {
  EXAMPLE_SKILL,
  exampleSkill,
  unsafeFix,
  type Check,
  type Fix,
  type Report,
  type Subject,
} from '../check';
import { verdictOf } from '../verdict';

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
        message: `${host.label} ignores "${key}" without "${wanted}". Set that, or remove this key.`,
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
  for (const { host, format } of artifact.targets) {
    if (!format.policy) continue;
    const { file, keys, text } = format.policy;
    const path = child(folderOf(artifact), file);
    if (workspace.document(path)?.text.includes(keys.at(-1) ?? '')) continue;
    // Several hosts share the folder, and the project may not use this one.
    const isUsed =
      workspace.config.targets.includes(host.id) ||
      workspace.tree.exists(`.${host.id}`) ||
      workspace.inventory.artifacts.some(({ kind }) => kind === 'skill-metadata');
    yield {
      span: manual.keySpan,
      severity: isUsed ? 'warning' : 'info',
      habit: { name: file },
      message: `${host.label} ignores this key, and still starts the skill by itself. Set ${keys.join('.')} to false in ${file}.`,
      fixes: workspace.tree.entry(path) ? [] : [unsafeFix(`Create ${file}`, { type: 'create', path, text })],
    };
  }
}

function* neverLoaded({ artifact, frontmatter, document }: Subject): Iterable<Report> {
  const [{ host, format }] = artifact.targets;
  if (!format.activation || !frontmatter.isComplete) return;
  const { alwaysKey, mode, emptyListIsOff } = format.activation;
  const has = (key: string): boolean => itemsOf(document, frontmatter.get(key)).length > 0;
  const [globKey = ''] =
    Object.entries(format.fields ?? {}).find(([, field]) => field.refersTo === 'globs') ?? [];
  const globs = frontmatter.get(globKey);
  const isAlways = overridesGlobs(format, document);
  if (isAlways && has(globKey) && !/^["']?[*/]+["']?$/.test(String(globs?.value))) {
    const message = `With "${alwaysKey}: true" ${host.label} ignores "${globKey}", and loads the rule on every request. Remove one of the two.`;
    yield { span: globs?.keySpan, severity: 'info', message };
  }
  if (alwaysKey && !isAlways && !has(globKey) && !has('description')) {
    const message = `Without "${alwaysKey}", "${globKey}" or "description", ${host.label} loads this rule only when it is mentioned with @.`;
    yield { severity: frontmatter.block ? 'info' : 'warning', message };
  }
  const chosen = mode && frontmatter.get(mode.key);
  const [, needed] = Object.entries(mode?.needs ?? {}).find(([value]) => value === chosen?.value) ?? [];
  if (chosen && needed && !has(needed)) {
    const message = `This ${chosen.key} needs "${needed}", or ${host.label} never loads the rule. Add it.`;
    yield { span: chosen.span, severity: 'warning', message };
  }
  if (emptyListIsOff && Array.isArray(globs?.value) && !has(globKey)) {
    const message = `With an empty list ${host.label} never loads the rule. Remove "${globKey}" to always load it.`;
    yield { span: globs.span, severity: 'info', message };
  }
}

function* refusedTogether({ artifact, frontmatter }: Subject): Iterable<Report> {
  for (const reader of artifact.targets) {
    const { requires, invalidValue } = reader.format;
    if (!invalidValue) continue;
    const { severity, sentence } = verdictOf(reader, invalidValue);
    for (const { key } of frontmatter.entries) {
      const other = frontmatter.entries.find((one) =>
        fieldOf(reader.format, key)?.excludes?.includes(one.key),
      );
      if (!other) continue;
      const message = `"${other.key}" cannot be used with "${key}". ${sentence}. Remove one of the two.`;
      yield { span: other.keySpan, severity, message };
      return;
    }
    const entry = requires && frontmatter.get(requires.key);
    if (!entry || (entry.value === requires.value) === requires.oneOf.some((key) => frontmatter.get(key)))
      continue;
    const keys = list(
      requires.oneOf.map((key) => quote(key)),
      'or',
    );
    const message = `"${entry.key}: ${requires.value}" and ${keys} go together. ${sentence}. Set both, or neither.`;
    yield { span: entry.span, severity, message };
  }
}

export const conflictingFields: Check = {
  code: 'frontmatter/conflicting-fields',
  summary: 'Fields cancel each other, or one lacks another that it needs.',
  why: 'The file loads without complaint, but the field does nothing, or nobody can start the skill.',
  remedy: 'Remove one of the fields that clash, or add the field that the message asks for.',
  example: { [EXAMPLE_SKILL]: exampleSkill('disable-model-invocation: true\nuser-invocable: false') },
  artifact: (subject) => [
    ...withoutEffect(subject),
    ...neverStarted(subject),
    ...neverLoaded(subject),
    ...refusedTogether(subject),
  ],
};
