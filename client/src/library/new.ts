import type { Choices, NearMatch, NewArtifact } from '../../../server/src/protocol';
import type { Changes } from '../changes';
import { mayRun, plainLabel } from '../messages';
import type { Overview } from '../overview';
import type { Server } from '../server';
import { openFile } from '../targets';
import { picked, typed, walk, type Question } from '../wizard';

const KINDS = [
  {
    label: 'Skill',
    description: 'Steps or knowledge that the agent loads when a request fits',
    value: 'skill',
  },
  { label: 'Rule', description: 'Always loaded, or for some files', value: 'rule' },
  { label: 'Sub-agent', description: 'A helper with a context of its own', value: 'agent' },
] as const;

const INVOCATIONS = [
  { label: 'Both the agent and me', value: 'both' },
  { label: 'Only me', description: 'For what has side effects, such as a deploy', value: 'user' },
  { label: 'Only the agent', description: 'For background knowledge', value: 'model' },
] as const;

export const nameProblem = (name: string): string | undefined =>
  /^[a-z0-9-]{1,64}$/.test(name) && !/^-|--|-$/.test(name)
    ? undefined
    : 'Use lower-case letters, digits and single hyphens.';

const listIn = (text: string): string[] =>
  text
    .split(';')
    .map((part) => part.trim())
    .filter(Boolean);

/** Shows the skills that may already do the job. To take one ends the questions. */
function nearQuestion(matches: readonly NearMatch[], take: (match: NearMatch) => unknown): Question {
  const items = matches.map((match) => ({
    match,
    label: plainLabel(`${match.path ? 'Open' : 'Adopt'} ${match.name}`),
    description: plainLabel(match.source ?? 'in this library'),
    detail: plainLabel(match.description),
  }));
  return async (place) => {
    let chosen: NearMatch | undefined;
    const all = [{ label: 'Create a new skill', match: undefined }, ...items];
    const outcome = await picked(
      'These skills may already do the job',
      all,
      ({ match }) => (chosen = match),
    )(place);
    return chosen ? void take(chosen) : outcome;
  };
}

function questionsFor(draft: NewArtifact, choices: Choices, isSynced: boolean, near: Question[]): Question[] {
  const { kind } = draft;
  const hosts = choices.hosts
    .filter(({ kinds }) => kinds.includes(kind))
    .sort((a, b) => Number(b.isInUse) - Number(a.isInUse))
    .map(({ id, label, isInUse }) => ({ id, label, description: isInUse ? 'in use' : undefined }));
  const templates = choices.templates.map(({ name, purpose }) => ({
    name,
    label: plainLabel(name),
    description: purpose,
  }));
  const purpose = typed(
    {
      prompt: kind === 'rule' ? 'What must the agent do?' : 'What does it do?',
      placeholder:
        kind === 'rule' ? 'Write a test for every bug fix.' : 'Writes release notes from the merged changes.',
      value: draft.description,
      problemIn: (text) => (text.trim() ? undefined : 'Say it in a sentence.'),
    },
    (text) => (draft.description = text),
  );
  const name = typed(
    { prompt: 'What is it called?', placeholder: 'release-notes', value: draft.name, problemIn: nameProblem },
    (text) => (draft.name = text),
  );
  const globs = typed(
    {
      prompt: 'Which files is it for? Leave this empty for all.',
      placeholder: 'src/**/*.ts; test/**',
      value: draft.globs?.join('; '),
    },
    (text) => (draft.globs = listIn(text)),
  );
  const triggers = [
    typed(
      {
        prompt: 'What would you type to start it? Separate phrases with a semicolon.',
        placeholder: 'write the release notes; what shipped?',
        value: draft.triggers?.join('; '),
      },
      (text) => (draft.triggers = listIn(text)),
    ),
    typed(
      {
        prompt: 'What should it not be used for? You can leave this empty.',
        placeholder: 'commit messages',
        value: draft.notFor,
      },
      (text) => (draft.notFor = text),
    ),
  ];
  const ofSkill = [
    picked('Who may start it?', INVOCATIONS, ({ value }) => (draft.invocation = value)),
    picked('Which template should it start from?', templates, (template) => (draft.template = template.name)),
  ];
  return [
    name,
    purpose,
    ...near,
    ...(kind === 'rule' ? [globs] : triggers),
    ...(kind === 'skill' ? ofSkill : []),
    ...(isSynced ? [] : [picked('Which agent is it for?', hosts, ({ id }) => (draft.host = id))]),
  ];
}

async function interview(
  choices: Choices,
  given: Partial<NewArtifact>,
  isSynced: boolean,
  near: (need: string) => Promise<Question[]>,
): Promise<NewArtifact | undefined> {
  let draft: NewArtifact = { kind: 'skill', name: '', description: '', ...given };
  const kind = picked('What do you want to create?', KINDS, ({ value }) => {
    // Only the name and the purpose suit every kind.
    if (value !== draft.kind) draft = { kind: value, name: draft.name, description: draft.description };
  });
  const isDone = await walk(async () => ({
    title: `New ${draft.kind === 'agent' ? 'sub-agent' : draft.kind}`,
    questions: [
      ...(given.name ? [] : [kind]),
      ...questionsFor(
        draft,
        choices,
        isSynced,
        draft.kind === 'skill' && draft.description ? await near(`${draft.name} ${draft.description}`) : [],
      ),
    ],
  }));
  return isDone ? draft : undefined;
}

/** What is `given` fills the questions in; with a `kind` as well, none is asked. */
export async function createArtifact(
  server: Server,
  overview: Overview,
  changes: Changes,
  root: string,
  given: Partial<NewArtifact> = {},
): Promise<void> {
  const isSynced = overview.projects.some((project) => project.root === root && project.sync);
  const take = ({ name, path, source }: NearMatch): unknown =>
    source === undefined
      ? openFile(path)
      : mayRun() && changes.preview(root, { type: 'adopt', source, only: [name] });
  const near = async (need: string): Promise<Question[]> => {
    const matches = await server.ask('skillwright/near', { root, need });
    return matches.length ? [nearQuestion(matches, take)] : [];
  };
  const answers = given.kind
    ? (given as NewArtifact)
    : await interview(await server.ask('skillwright/choices', { root }), given, isSynced, near);
  if (answers)
    await changes.preview(root, { type: 'new', ...answers }, ({ files }) => openFile(files[0]?.uri));
}
