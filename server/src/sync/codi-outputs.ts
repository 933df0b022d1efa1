import type { Document } from '../documents/document';
import { getOrCreate } from '../support/collections';
import { baseName, child, contains, parent } from '../support/paths';
import type { Workspace } from '../workspace/workspace';
import type { Adapter, Form } from './codi-adapters';
import { isCopyOf } from './codi-hashes';
import { copiedFilesIn, fieldOf, listOf, UNWALKED, type CodiSource } from './codi-sources';
import { hasBody, hasWording } from './codi-wording';

/** A file that the sources call for, besides the root file. */
export interface CodiOutput {
  source: string;
  /** Whether it is no fault if Codi has not written it. */
  isOptional: boolean;
  isCurrent: () => boolean;
  /** Only for a rule. */
  hasCurrentBody?: () => boolean;
}

export interface CodiTarget {
  id: string;
  adapter: Adapter;
  scope: string;
  sources: readonly CodiSource[];
}

const SKELETON = ['scripts', 'references', 'assets', 'agents'].map((folder) => `${folder}/.gitkeep`);
const CODEX_POLICY = 'agents/openai.yaml';

/** Whether Codi may give this agent no files for the source. */
export function mayBeLeftOut(source: CodiSource, adapterId: string): boolean {
  const compatible = listOf(source, 'compatibility');
  const isBrand = /^brand/i.test(String(fieldOf(source, 'category')));
  return source.kind === 'skill' && (isBrand || (compatible.length > 0 && !compatible.includes(adapterId)));
}

/** What is known of one version of a source in one form, with a verdict for each version of its copy. */
interface Comparison {
  wording: ReturnType<Form['wordingOf']>;
  verdicts: WeakMap<Document, boolean>;
}
const comparisons = new WeakMap<Document, Map<Form, Comparison>>();

function mainOutput(
  workspace: Workspace,
  path: string,
  source: CodiSource,
  form: Form,
): Omit<CodiOutput, 'isOptional'> | undefined {
  const byForm = getOrCreate(comparisons, source.document, () => new Map<Form, Comparison>());
  const { wording, verdicts } = getOrCreate(byForm, form, () => ({
    wording: form.wordingOf(source),
    verdicts: new WeakMap<Document, boolean>(),
  }));
  if (!wording) return undefined;
  const holds = (test: (copy: Document) => boolean) => (): boolean => {
    const copy = workspace.document(path);
    return !copy || test(copy);
  };
  return {
    source: source.path,
    isCurrent: holds((copy) => getOrCreate(verdicts, copy, () => hasWording(copy, wording))),
    hasCurrentBody: source.kind === 'rule' ? holds((copy) => hasBody(copy, wording.body)) : undefined,
  };
}

function* besideSkill(
  workspace: Workspace,
  target: CodiTarget,
  skill: CodiSource,
): Iterable<[string, CodiOutput]> {
  const { tree, inventory } = workspace;
  const folder = child(target.scope, `${target.adapter.skillFolder}/${skill.name}`);
  for (const file of SKELETON)
    yield [child(folder, file), { source: skill.path, isOptional: true, isCurrent: () => true }];
  if (target.id === 'codex') {
    const path = child(folder, CODEX_POLICY);
    const policy = `allow_implicit_invocation: ${fieldOf(skill, 'disableModelInvocation') !== true}`;
    const isCurrent = (): boolean =>
      workspace.document(path)?.text.replace(/\s+/g, ' ').trim() === `policy: ${policy}`;
    yield [path, { source: skill.path, isOptional: true, isCurrent }];
  }
  // Codi looks for them under the skill's name, whatever its folder is called.
  const from = child(target.scope, `.codi/skills/${skill.name}`);
  const isLeftOut = mayBeLeftOut(skill, target.id);
  for (const file of copiedFilesIn(tree, from)) {
    const source = child(from, file);
    const path = child(folder, file);
    const isOptional = isLeftOut || baseName(file) === '.DS_Store' || inventory.isIgnored(source);
    yield [path, { source, isOptional, isCurrent: () => isCopyOf(workspace, path, source) }];
  }
}

export function codiOutputsFor(workspace: Workspace, target: CodiTarget): Map<string, CodiOutput> {
  const outputs = new Map<string, CodiOutput>();
  for (const source of target.sources) {
    for (const form of target.adapter.forms.filter(({ kind }) => kind === source.kind)) {
      const path = child(target.scope, `${form.folder}/${source.name}${form.ending}`);
      const output = mainOutput(workspace, path, source, form);
      if (output) outputs.set(path, { ...output, isOptional: mayBeLeftOut(source, target.id) });
    }
    if (source.kind === 'skill')
      for (const [path, output] of besideSkill(workspace, target, source)) outputs.set(path, output);
  }
  return outputs;
}

/** Whether a file at `path` can only have come from a source. */
export const needsSource = ({ adapter, scope }: CodiTarget, path: string): boolean =>
  !path.includes(`/${UNWALKED}/`) && adapter.forms.some(({ folder }) => contains(child(scope, folder), path));

/** Whether a file at `path` comes and goes only with a whole source. A rule that can be inlined instead does not. */
export const standsForSource = ({ adapter, scope }: CodiTarget, path: string): boolean =>
  adapter.forms.some(
    ({ kind, folder, ending }) =>
      !(kind === 'rule' && adapter.inlined) &&
      path.endsWith(ending) &&
      parent(path.slice(0, -ending.length)) === child(scope, folder),
  );
