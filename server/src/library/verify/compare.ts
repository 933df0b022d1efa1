import type { Listing } from '../../hosts/inspection';
import type { Host } from '../../hosts/types';
import type { Comparison } from '../../protocol';
import { groupBy } from '../../support/collections';
import { redact } from '../../support/secrets';
import { quote, shorten } from '../../support/wording';
import { defaultNameOf, invocationNameOf, nameOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import type { Candidate } from './candidates';
import { expectationOf, type Expectation } from './expectation';
import type { Mirror } from './mirror';
import type { Listed } from './read-listing';

export interface Answer {
  host: Host;
  listing: Listing;
  mirror: Mirror;
  listed: readonly Listed[];
  stderr: string;
}

type Expected = Expectation & { candidate: Candidate };

/** The files that a listed name can stand for. Of namesakes, those that are likeliest to load. */
function bearersOf(workspace: Workspace, all: readonly Expected[]): (entry: Listed) => Expected[] {
  const indexBy = (nameFor: typeof nameOf): Map<string, { expected: Expected }[]> =>
    groupBy(
      all.flatMap((expected) => expected.candidate.artifacts.map((artifact) => ({ expected, artifact }))),
      ({ artifact }) => nameFor(workspace, artifact),
    );
  const byName = indexBy(invocationNameOf);
  // A skill goes by its folder, unless that cannot be typed as a command.
  const byFolder = indexBy((_, artifact) =>
    (artifact.kind === 'skill' ? defaultNameOf : invocationNameOf)(workspace, artifact),
  );
  return (entry) => {
    if (!('name' in entry)) return [];
    const bearers =
      [byFolder, byName]
        .map((index) =>
          (index.get(entry.name) ?? [])
            .map(({ expected }) => expected)
            .filter(({ candidate }) => entry.kinds.includes(candidate.kind)),
        )
        .find((some) => some.length) ?? [];
    const tiers = [bearers.filter(({ loads }) => loads), bearers.filter(({ isFound }) => isFound), bearers];
    return [...new Set(tiers.find((tier) => tier.length))];
  };
}

/** What the listing shows of each file that it mentions. */
function readAnswer(
  workspace: Workspace,
  all: readonly Expected[],
  { mirror, listed }: Answer,
): {
  loaded: Set<Candidate>;
  ambiguous: Set<Candidate>;
  refusals: Map<Candidate, string>;
} {
  const found = {
    loaded: new Set<Candidate>(),
    ambiguous: new Set<Candidate>(),
    refusals: new Map<Candidate, string>(),
  };
  const bearers = bearersOf(workspace, all);
  for (const entry of listed) {
    const named = bearers(entry);
    for (const { candidate } of named) found[named.length > 1 ? 'ambiguous' : 'loaded'].add(candidate);
    if (!('path' in entry)) continue;
    for (const candidate of mirror.candidatesAt(entry.path)) {
      if (entry.refusal === undefined) found.loaded.add(candidate);
      else found.refusals.set(candidate, entry.refusal);
    }
  }
  return found;
}

/** What follows the file's path on a line of the agent's error output. */
function complaintAbout({ artifacts }: Candidate, stderr: string): string | undefined {
  return artifacts.map(({ path }) => stderr.split(`${path}: `, 2)[1]?.split('\n', 1)[0]).find(Boolean);
}

/** The agent's answer beside our expectation, for each file that it looks at or lists. */
export function compare(
  workspace: Workspace,
  candidates: readonly Candidate[],
  answer: Answer,
): Map<Candidate, Comparison> {
  const { host, listing, stderr } = answer;
  const all = candidates.map((candidate) => ({ candidate, ...expectationOf(workspace, host, candidate) }));
  const { loaded, ambiguous, refusals } = readAnswer(workspace, all, answer);
  const keyOf = ({ kind, artifacts }: Candidate): string => `${kind} ${nameOf(workspace, artifacts[0])}`;
  const winners = new Map([...loaded].map((candidate) => [keyOf(candidate), candidate]));

  function observe({ candidate, loads }: Expected): Pick<Comparison, 'actual' | 'note'> {
    const [artifact] = candidate.artifacts;
    const format = host.formats[candidate.kind];
    const isBuiltIn =
      candidate.kind === 'agent' && format?.builtInNames?.includes(nameOf(workspace, artifact));
    if (ambiguous.has(candidate) || isBuiltIn)
      return {
        actual: 'unknown',
        note: `${host.label} lists names only, and another file has the same name.`,
      };
    if (loaded.has(candidate)) return { actual: 'loaded' };

    const refusal = refusals.get(candidate) ?? complaintAbout(candidate, stderr);
    if (refusal) return { actual: 'skipped', note: `${host.label} says: ${shorten(redact(refusal), 300)}` };
    const frontmatter = workspace.document(artifact.path)?.frontmatter;
    const hider = listing.hiddenBy?.find(
      ({ key, flag }) => frontmatter?.get(key) && (flag === undefined || frontmatter.flag(key) === flag),
    );
    if (hider && loads)
      return {
        actual: 'unknown',
        note: `${quote(hider.key)} keeps it out of the listing, even if it loads.`,
      };
    const winner = loads && format?.clashWinner !== 'both' && winners.get(keyOf(candidate));
    if (winner) return { actual: 'shadowed', note: `It uses ${winner.path}, which has the same name.` };
    return { actual: 'skipped' };
  }

  return new Map(
    all
      .filter(({ candidate, isFound }) => isFound || loaded.has(candidate))
      .map((expected) => {
        const { loads, reason } = expected;
        const { actual, note } = observe(expected);
        const disagrees = actual === (loads ? 'skipped' : 'loaded');
        return [
          expected.candidate,
          { host: host.id, expected: loads ? 'loaded' : 'skipped', actual, disagrees, reason, note },
        ];
      }),
  );
}
