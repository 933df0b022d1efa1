import { LIST_ITEM } from '../../documents/markdown';
import { groupBy, unique } from '../../support/collections';
import { contentStems } from '../../support/words';
import { isMarkdown } from '../../support/paths';
import { redact } from '../../support/secrets';
import { escapeRegExp } from '../../support/wording';
import { substanceOf, wordsIn } from '../../meaning/words';
import { MOST_DOCUMENT_BYTES } from '../../workspace/texts';
import type { Workspace } from '../../workspace/workspace';
import type { Session } from '../capture/sessions';
import type { Feedback } from '../items';
import { clustersOf } from './clusters';

/** Work that recurs, and so may deserve a skill. */
export interface Procedure {
  summary: string;
  occasions: number;
  /** The commands that it runs, where they are known. */
  steps: string[];
  evidence: { text: string; path?: string }[];
}

export const LEAST_OCCASIONS = 3;
const MEMORIES = '~/.codex/memories';
const STEPS = 3;
const PROCEDURAL =
  /\b(?:then|before|after|first|steps?|every time|each time|procedure|workflow|checklist)\b/i;

interface Mention {
  text: string;
  occasion: string;
  path?: string;
}

/** The list items of those parts of Codex's memory that name this project's folder. */
function inMemory({ files, tree }: Workspace, root: string): Mention[] {
  const summaries = [...tree.entries(`${MEMORIES}/rollout_summaries`).keys()].map(
    (name) => `${MEMORIES}/rollout_summaries/${name}`,
  );
  const namesProject = new RegExp(`${escapeRegExp(root)}(?![\\w-])`);
  return [`${MEMORIES}/MEMORY.md`, ...summaries].filter(isMarkdown).flatMap((path) => {
    try {
      const { text } = files.readText(path, MOST_DOCUMENT_BYTES);
      return (summaries.includes(path) ? [text] : text.split(/^(?=# )/m)).flatMap((part, at) =>
        namesProject.test(part)
          ? part
              .split(/\r?\n/)
              .filter((line) => LIST_ITEM.test(line) && PROCEDURAL.test(line))
              .map((line) => ({ text: redact(line.replace(LIST_ITEM, '')), occasion: `${path} ${at}`, path }))
          : [],
      );
    } catch {
      return [];
    }
  });
}

/** Runs of commands that several sessions share. Of runs that have a command in common, only the most frequent. */
function commandRuns(sessions: readonly Session[]): Procedure[] {
  const runs = sessions.flatMap(({ id, commands }) =>
    commands
      .map((_, at) => ({ id, steps: commands.slice(at, at + STEPS) }))
      .filter(({ steps }) => new Set(steps).size === STEPS),
  );
  const taken = new Set<string>();
  return [...groupBy(runs, ({ steps }) => steps.join(', then '))]
    .map(([summary, all]) => ({ summary, steps: all[0].steps, ids: unique(all.map(({ id }) => id)) }))
    .sort((a, b) => b.ids.length - a.ids.length)
    .filter(({ steps }) => !steps.some((step) => taken.has(step)) && steps.map((step) => taken.add(step)))
    .map(({ summary, steps, ids }) => ({
      summary: `Run ${summary}`,
      steps,
      occasions: ids.length,
      evidence: ids.map((id) => ({ text: `Run in session ${id}` })),
    }));
}

export function proceduresIn(
  workspace: Workspace,
  root: string,
  { open, background }: Feedback,
  sessions: readonly Session[],
): Procedure[] {
  const mentions: Mention[] = [
    ...sessions.flatMap(({ id, requests }) =>
      requests
        .filter((text) => new Set(contentStems(text)).size > 1 && substanceOf(wordsIn(text)) > 1.5)
        .map((text) => ({ text, occasion: id })),
    ),
    ...[...open, ...background]
      .filter(({ artifact, text }) => artifact === null && PROCEDURAL.test(text))
      .flatMap(({ text, records }) =>
        records.map(({ session, path }) => ({ text, occasion: session ?? path, path })),
      ),
    ...inMemory(workspace, root),
  ];
  const runs = commandRuns(sessions);
  const asked = clustersOf(mentions, ({ text }) => [text]).map((group): Procedure => {
    const occasions = unique(group.map(({ occasion }) => occasion));
    // Commands that ran in just these sessions are this procedure's steps.
    const at = runs.findIndex(
      (run) =>
        run.occasions === occasions.length &&
        run.evidence.every(({ text }) => occasions.some((id) => text.endsWith(id))),
    );
    const steps = at < 0 || occasions.length < LEAST_OCCASIONS ? [] : (runs.splice(at, 1)[0]?.steps ?? []);
    return {
      summary: group[0].text,
      occasions: occasions.length,
      steps,
      evidence: group.map(({ text, path }) => ({ text, path })),
    };
  });
  return [...asked, ...runs].filter(({ occasions }) => occasions >= LEAST_OCCASIONS);
}
