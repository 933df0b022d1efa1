import { configEdit } from '../../changes/config-edit';
import { edit, type Operation } from '../../changes/operations';
import type { Document } from '../../documents/document';
import { rewordValue, setKey } from '../../documents/frontmatter-edits';
import type { YamlEntry } from '../../documents/yaml';
import { fieldOf } from '../../hosts';
import { groupBy } from '../../support/collections';
import { child, isInHome } from '../../support/paths';
import { list, oneLine, quote } from '../../support/wording';
import type { Contender } from '../../triggers/contender';
import type { Rival } from '../../triggers/overlaps';
import { profileOf } from '../../triggers/profile';
import { handingOff, quotable, withoutPhrase } from '../../triggers/rewording';
import { rank } from '../../triggers/route';
import { testFileOf, testsPathOf, withTests, type TriggerTest } from '../../triggers/test-files';
import { folderOf } from '../../workspace/artifact';
import type { Workspace } from '../../workspace/workspace';
import { unsafeFix, type Fix } from '../check';

const MOST_HAND_OFFS = 3;

/** The text of each field that names triggers, once the requests are handed off. */
function handedOff(document: Document, rivals: readonly Rival[]): { entry: YamlEntry; text: string }[] {
  const handOffs = [...groupBy(rivals, ({ request }) => request)];
  return ['description', 'when_to_use'].flatMap((key) => {
    const entry = document.frontmatter.get(key);
    if (typeof entry?.value !== 'string') return [];
    const text = handOffs.reduce((current, [request, takers]) => {
      const names = list(
        takers.map(({ contender }) => quotable(contender.name)),
        'or',
      );
      return key === 'description' ? handingOff(current, request, names) : withoutPhrase(current, request);
    }, oneLine(entry.value));
    return { entry, text };
  });
}

/** Offered only if each request then goes to the skill that it was handed to. */
function handOff(workspace: Workspace, own: Contender, rivals: readonly Rival[], names: string): Fix[] {
  const { path } = own.artifact;
  const document = workspace.document(path);
  if (!document || rivals.length > MOST_HAND_OFFS) return [];
  const fields = handedOff(document, rivals);
  const after = {
    contender: own,
    profile: profileOf({ ...own, text: fields.map(({ text }) => text).join('\n') }),
  };
  const goesToRival = ({ request, contender }: Rival): boolean => {
    const theirs = { contender, profile: profileOf(contender) };
    return rank(request, [after, theirs])[0]?.contender === contender;
  };
  if (!rivals.every(goesToRival)) return [];
  const edits = fields
    .filter(({ entry, text }) => text !== oneLine(String(entry.value)))
    .map(({ entry, text }) => rewordValue(document, entry, text));
  return [unsafeFix(`Hand these requests off to ${names}`, edit(path, ...edits))];
}

function testEdit(workspace: Workspace, { artifact }: Contender, test: TriggerTest): Operation[] {
  const path = testsPathOf(artifact);
  const file = testFileOf(workspace, artifact);
  const isThere = file?.tests.some(
    ({ query, shouldTrigger }) => query === test.query && shouldTrigger === test.shouldTrigger,
  );
  if (file?.problems.length || isThere || isInHome(path)) return [];
  const text = workspace.document(path)?.text;
  const after = withTests(text, [test]);
  return [
    text === undefined
      ? { type: 'create', path, text: after }
      : edit(path, { start: 0, end: text.length, text: after }),
  ];
}

/** Records that the request is this skill's and not the rival's. It mends nothing by itself, so it is no fix of the finding. */
export function requestAsTest(
  workspace: Workspace,
  own: Contender,
  { request: query, contender }: Rival,
): Fix[] {
  const operations = [
    ...testEdit(workspace, own, { query, shouldTrigger: true }),
    ...testEdit(workspace, contender, { query, shouldTrigger: false }),
  ];
  return operations.length
    ? [unsafeFix(`Add a trigger test: ${quote(query)} is for ${quote(own.name)}`, ...operations)]
    : [];
}

function makeManualOnly(workspace: Workspace, { artifact, name }: Contender): Fix[] {
  const title = `Make ${quote(name)} manual-only`;
  const document = workspace.document(artifact.path);
  const { policy } = artifact.targets[0].format;
  if (policy) {
    const path = child(folderOf(artifact), policy.file);
    return workspace.tree.entry(path) ? [] : [unsafeFix(title, { type: 'create', path, text: policy.text })];
  }
  const key = ['disable-model-invocation', 'disableModelInvocation'].find((one) =>
    fieldOf(artifact.targets[0].format, one),
  );
  return key && document ? [unsafeFix(title, edit(artifact.path, setKey(document, key, 'true')))] : [];
}

export function overlapFixes(workspace: Workspace, own: Contender, rivals: readonly Rival[]): Fix[] {
  const names = list(
    rivals.map(({ contender }) => quote(contender.name)),
    'and',
    3,
  );
  const pairs = rivals.map(({ contender }) => [own.name, contender.name].sort());
  const accept = configEdit(workspace, 'acceptedOverlaps', [...workspace.config.acceptedOverlaps, ...pairs]);
  return [
    ...handOff(workspace, own, rivals, names),
    ...makeManualOnly(workspace, own),
    ...(accept ? [unsafeFix(`Accept the overlap with ${names}`, accept)] : []),
  ];
}
