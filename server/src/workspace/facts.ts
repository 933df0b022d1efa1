import { getOrCreate } from '../support/collections';
import { detached } from '../support/wording';
import type { Source } from './tracked';
import type { Workspace } from './workspace';

// The cache on disk keeps, with each result, the questions that it asked of the workspace and their
// answers. The result holds for as long as the same questions get the same answers.

export class Fact implements Source {
  notedBy = 0;

  constructor(
    readonly question: string,
    readonly key: string,
    readonly answer: string,
    /** What the answer was made from, so that the same is known again at once. */
    public value?: unknown,
  ) {}
}

/** Noted by what takes the whole inventory, and so may rest on any file's being there or not. */
export const WHOLE_LAYOUT: Source = { notedBy: 0 };
/** Noted by what goes past the workspace to the files. It is never kept. */
export const ANYTHING: Source = { notedBy: 0 };

/** One object for each fact, however many results rest on it. */
export class Facts {
  readonly #known = new Map<string, Map<string, Fact>>();

  of(question: string, key: string, value: unknown): Fact {
    const answers = getOrCreate(this.#known, question, () => new Map<string, Fact>());
    const known = answers.get(key);
    if (known && known.value === value) return known;
    const answer = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
    if (known?.answer === answer) return Object.assign(known, { value });
    const fact = new Fact(question, detached(key), answer, value);
    answers.set(fact.key, fact);
    return fact;
  }

  clear(): void {
    this.#known.clear();
  }
}

type Finder<V = unknown> = (workspace: Workspace, key: string) => V;

const FINDERS = new Map<string, Finder>();

/**
 * A narrow question about the workspace, with an answer that is plain data. What asks it rests on that
 * answer alone, and not on all that `find` reads. `find` must be cheap, and must not use a `kept` result.
 */
export function question<V>(name: string, find: Finder<V>): (workspace: Workspace, key?: string) => V {
  FINDERS.set(name, find);
  return (workspace, key = '') => {
    const { tracker } = workspace;
    if (!tracker.wantsSources) return find(workspace, key);
    const value = tracker.withoutSources(() => find(workspace, key));
    tracker.noteSource(workspace.facts.of(name, key, value));
    return value;
  };
}

/** How things stand now. */
export function askAgain(workspace: Workspace, name: string, key: string): Fact {
  if (name === 'entry') return workspace.tree.factOfLook(key);
  if (name === 'listing') return workspace.tree.factOfListing(key);
  if (name === 'text') return workspace.factOfText(key);
  return workspace.facts.of(name, key, FINDERS.get(name)?.(workspace, key));
}
