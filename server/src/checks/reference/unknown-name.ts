import { edit } from '../../changes/operations';
import { mentionsOfNames, type NameMention } from '../../documents/name-mentions';
import { spanAt } from '../../documents/text';
import { FORMATS } from '../../hosts';
import { clueOf } from '../../support/clues';
import { getOrCreate, memoize } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { child, parent } from '../../support/paths';
import { oneOf } from '../../support/patterns';
import { detached, quote } from '../../support/wording';
import { folderOf, type Artifact } from '../../workspace/artifact';
import { kept } from '../../workspace/cache/kept';
import { copyOf } from '../../workspace/identity';
import { fateInGit } from '../../workspace/moves';
import { artifactsByName, namesInFields } from '../../workspace/names';
import { anyOf } from '../any-of';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check } from '../check';

const BUILT_IN = new Set(
  FORMATS.flatMap(({ format }) => [...(format.builtInNames ?? []), ...(format.coreCommands ?? [])]),
);
const CALLING_VERBS = oneOf(
  'use, invoke, run, call, load, see, follow, launch, spawn, dispatch, delegate to, hand off to',
);
const KIND = '(?:skill|(?:sub-?)?agent)';
const MARKED_NAME = /[`*]{1,3}[a-z][\w:-]{2,80}[`*]{1,3}/.source;
const CALL = new RegExp(String.raw`\b(?:${CALLING_VERBS}) (?:the )?(?:${KIND} )?${MARKED_NAME}`, 'gi');
const LABELLED_NAME = clueOf(
  ...['`', '*'].flatMap((mark) => [
    ...['skill', 'agent', 'subagent', 'sub-agent'].map((label) => `${mark} ${label}`),
    ...['skill', 'agent'].map((label) => `${label} ${mark}`),
  ]),
);
const IF_INSTALLED = /\b(?:if|when|where)\b.{0,60}\b(?:available|installed|present|exists?|have)\b/;
const SAMPLE_OR_EXTERNAL = /e\.g\.|example|optional|plugin|built-in|external|https?:/;
const MAY_BE_ABSENT = anyOf([IF_INSTALLED, SAMPLE_OR_EXTERNAL], 'i');

const namesCalledBy = kept('names called', (workspace, artifact): (NameMention & { isField: boolean })[] => {
  const document = copyOf(workspace, artifact) ? undefined : workspace.document(artifact.path);
  if (document?.syntax !== 'markdown') return [];
  const calls = (document.has(LABELLED_NAME) ? [...document.text.matchAll(CALL)] : [])
    .filter(
      ({ index }) =>
        document.kindAt(index) !== 'code' &&
        !MAY_BE_ABSENT.test(document.lineText(document.lineAt(index)).slice(0, 500)),
    )
    .flatMap(({ 0: call, index }) =>
      mentionsOfNames(document, (name) => !/^(?:my|your)-|name$/.test(name), spanAt(index, call.length)),
    )
    .filter(({ form, label }) => form === 'marked' && label);
  return [
    ...namesInFields(artifact, document).map((one) => ({ ...one, isField: true })),
    ...calls.map((one) => ({
      ...one,
      name: detached(one.name),
      qualifier: one.qualifier && detached(one.qualifier),
      isField: false,
    })),
  ];
});

/** Apart, since git is slow to ask, and is asked only where a name is unknown. */
const namesOnceHere = kept('names once here', (workspace, artifact): string[] =>
  namesCalledBy(workspace, artifact)
    .map(({ name }) => name)
    .filter((name) => fateInGit(workspace, child(parent(folderOf(artifact)), name))),
);

const guessesIn = memoize<object, Map<string, string | undefined>>(() => new Map());

export const unknownName: Check = {
  code: 'reference/unknown-name',
  summary: 'The text names a skill or sub-agent that is not in the workspace.',
  why: 'It was renamed or removed, and the agent improvises in its place. Names with a plugin prefix are left alone.',
  remedy:
    'Correct the name, or remove the mention. If the skill or sub-agent comes from elsewhere, say where to get it.',
  example: { [EXAMPLE_SKILL]: exampleSkill('', 'Then use the `tax-return` skill.') },
  prepare: namesCalledBy,
  *library(workspace) {
    if (workspace.options.only) return;
    const known = artifactsByName(workspace);
    for (const artifact of workspace.inventory.artifacts) {
      for (const { name, span, qualifier, label, isField } of namesCalledBy(workspace, artifact)) {
        if (
          qualifier ||
          known.has(name) ||
          known.has(`codi-${name}`) ||
          BUILT_IN.has(name) ||
          name.includes('/')
        )
          continue;
        const isOfKind = ({ kind }: Artifact): boolean => (kind === 'agent') === (label === 'agent');
        const meant = getOrCreate(guessesIn(known), `${label} ${name}`, () =>
          likelyMisspelling(
            name,
            [...known]
              .filter(([other, group]) => Math.abs(other.length - name.length) < 4 && group.some(isOfKind))
              .map(([other]) => other),
          ),
        );
        // It may come from a plugin or the user's home folder, unless the repository shows that it was here.
        const wasHere = artifact.kind === 'skill' && namesOnceHere(workspace, artifact).includes(name);
        const isSure = isField || meant !== undefined || wasHere;
        yield {
          path: artifact.path,
          span,
          severity: isSure ? 'warning' : 'info',
          message: `There is no ${label === 'agent' ? 'sub-agent' : 'skill'} ${quote(name)} in this workspace. ${meant ? `Did you mean ${quote(meant)}?` : 'Correct the name, or say where to get it.'}`,
          fixes: meant
            ? [unsafeFix(`Change it to ${meant}`, edit(artifact.path, { ...span, text: meant }))]
            : [],
        };
      }
    }
  },
};
