import { plan, workspaceAfter, type Plan } from '../../changes/plan';
import type { StagedFiles } from '../../changes/staged-files';
import { newFindings } from '../../checks/compare-findings';
import { Document } from '../../documents/document';
import { plainText } from '../../documents/encoding';
import { withFields } from '../../documents/fields';
import { DEFAULT_HOST, fieldOf, KIND_NOUNS } from '../../hosts';
import type { NewArtifact } from '../../protocol';
import { UserError } from '../../support/errors';
import { child, parent } from '../../support/paths';
import { capitalize, list, oneLine, quote, slug } from '../../support/wording';
import { stageCatalogEntries } from '../../sync/catalog';
import { renderRule } from '../../sync/render/rule';
import { rivalsAt } from '../../triggers/overlaps';
import { quotable } from '../../triggers/rewording';
import { starterTests, TESTS_FILE, withTests } from '../../triggers/test-files';
import { classify } from '../../workspace/artifact';
import { hostIdIn, placeFor } from '../../workspace/places';
import type { Workspace } from '../../workspace/workspace';
import { templatesIn } from './templates';

export function assertValidName(name: string): void {
  if (
    /^[a-z0-9]+(?:-[a-z0-9]+)*$/.test(name.slice(0, 65)) &&
    name.length <= 64 &&
    !/^(?:con|prn|aux|nul|(?:com|lpt)\d)$/.test(name)
  )
    return;
  const advice =
    slug(name) && slug(name) !== name && /^[ -~]{1,64}$/.test(name) ? ` Try ${quote(slug(name))}.` : '';
  throw new UserError(
    `${quote(name)} is not a valid name for every agent: use up to 64 lower-case letters, digits and single hyphens.${advice}`,
  );
}

function descriptionOf({ description, triggers = [], notFor }: NewArtifact): string {
  const phrases = triggers.map(quotable).filter(Boolean);
  const sentences = [
    phrases.length
      ? `Use when the user says ${list(
          phrases.map((phrase) => `"${phrase}"`),
          'or',
        )}.`
      : '',
    notFor?.trim() ? `Not for ${quotable(notFor)}.` : '',
  ].filter(Boolean);
  return sentences.length
    ? [oneLine(description).replace(/(?<![.!?])$/, '.'), ...sentences].join(' ')
    : oneLine(description);
}

function bodyFor(workspace: Workspace, { kind, name, description, template }: NewArtifact): string {
  const templates = templatesIn(workspace);
  const plain = {
    rule: '# {{title}}\n\n- {{description}}\n',
    agent:
      '# {{title}}\n\n{{description}}\n\nWork on your own, and end with a short report of what you found and what you changed.\n',
  };
  const text =
    template === undefined && kind !== 'skill'
      ? plain[kind]
      : templates.get(template?.replace('post-mortem', 'postmortem') ?? 'task');
  if (text === undefined)
    throw new UserError(
      `There is no template ${quote(template ?? '')}. The templates are ${list([...templates.keys()])}.`,
    );
  const values: Record<string, string> = {
    name,
    title: capitalize(name.replaceAll('-', ' ')),
    description: oneLine(description),
  };
  const { bodyStart } = new Document(plainText(text));
  // In frontmatter a value would need quoting, and the name and description are set there anyway.
  return text.replace(/\{\{ ?(name|title|description) ?\}\}/g, (_, key: string, at: number) =>
    at < bodyStart && key === 'description' ? '' : (values[key] ?? ''),
  );
}

function stageRule(workspace: Workspace, staged: StagedFiles, path: string, given: NewArtifact): void {
  const reader = classify(path, [], [])?.targets[0];
  const text = withFields(bodyFor(workspace, given), [
    ['description', reader?.host === DEFAULT_HOST ? undefined : oneLine(given.description)],
    ['paths', given.globs?.length ? given.globs : undefined],
  ]);
  if (reader?.host.role === 'generator')
    staged.putText(
      path,
      withFields(text, [
        ['name', given.name],
        ['paths', undefined],
        ['scope', given.globs?.length ? given.globs : undefined],
      ]),
    );
  else
    staged.putText(
      path,
      reader ? renderRule(new Document(plainText(text)), DEFAULT_HOST.id, reader).text : text,
    );
}

function invocationKeys(invocation: NewArtifact['invocation']): string[] {
  if (invocation === 'user') return ['disable-model-invocation', 'disableModelInvocation'];
  return invocation === 'model' ? ['user-invocable'] : [];
}

function stageSkill(workspace: Workspace, staged: StagedFiles, path: string, given: NewArtifact): string[] {
  const { name, invocation = 'both', notFor } = given;
  const description = descriptionOf(given);
  const { host, format } = classify(path, [], [])?.targets[0] ?? {};
  const keys = invocationKeys(invocation);
  const key = keys.find((one) => host?.role === 'standard' || (format && fieldOf(format, one)));
  staged.putText(
    path,
    withFields(bodyFor(workspace, given), [
      ['description', description],
      ['name', name],
      ...(key ? [[key, invocation === 'user'] as const] : []),
    ]),
  );
  if (given.kind !== 'skill') return [];
  const policy = invocation === 'user' ? format?.policy : undefined;
  if (policy) staged.putText(child(parent(path), policy.file), policy.text);
  const tests = [
    ...starterTests({ name, text: description, paths: [] }),
    ...(notFor?.trim() ? [{ query: quotable(notFor), shouldTrigger: false }] : []),
  ];
  staged.putText(
    child(parent(path), TESTS_FILE),
    withTests(
      undefined,
      tests.map((test) => ({ ...test, shouldTrigger: test.shouldTrigger && invocation !== 'user' })),
    ),
  );
  return keys.length && !key && !policy ? [`${host?.label} cannot limit who starts a skill.`] : [];
}

/** A strong overlap with the library needs an acknowledgement. */
export function planNew(workspace: Workspace, given: NewArtifact): Plan {
  const { kind, name, host } = given;
  assertValidName(name);
  if (!given.description.trim()) throw new UserError(`A new ${KIND_NOUNS[kind]} needs a description.`);
  const path = placeFor(workspace, kind, name, host === undefined ? undefined : hostIdIn(host));
  const taken = workspace.tree.findIgnoringCase(kind === 'skill' ? parent(path) : path);
  if (taken && (kind !== 'skill' || workspace.tree.entries(taken).size))
    throw new UserError(`${taken} already exists.`);
  const created = plan(workspace, `Create ${name}`, (staged) => {
    const notes =
      kind === 'rule'
        ? stageRule(workspace, staged, path, given)
        : stageSkill(workspace, staged, path, given);
    stageCatalogEntries(workspace, staged);
    return notes;
  });
  const after = workspaceAfter(workspace, created.changes);
  const findings = newFindings(workspace, after).filter(
    (finding) => finding.path === path && !/^(?:trigger\/overlap|sync\/)/.test(finding.code),
  );
  const error = findings.find(({ severity }) => severity === 'error');
  if (error) throw new UserError(`Nothing was created. ${error.message}`);
  const rivals = rivalsAt(after, path);
  const overlaps = rivals.map(
    ({ contender, request, strength }) =>
      `${quote(contender.name)} ${strength === 'strong' ? 'already claims' : 'may already claim'} ${quote(request)}. Consider updating ${contender.artifact.path} instead.`,
  );
  const strong = rivals
    .filter(({ strength }) => strength === 'strong')
    .map(({ contender }) => quote(contender.name));
  return {
    ...created,
    notes: [...overlaps, ...created.notes, ...findings.map(({ message }) => message)],
    acknowledgement: strong.length ? `${quote(name)} would overlap with ${list(strong)}.` : undefined,
    alternative: rivals[0]?.contender.artifact.path,
  };
}
