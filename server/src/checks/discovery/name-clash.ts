import type { HostFormat } from '../../hosts';
import type { Placement } from '../../hosts/locations';
import { HOME, isInHome } from '../../support/paths';
import type { Severity } from '../../support/severity';
import { quote } from '../../support/wording';
import type { Artifact } from '../../workspace/artifact';
import { copyOf, invocationNameOf, nameOf } from '../../workspace/identity';
import { artifactsByName } from '../../workspace/names';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

/** The host that would load both under one name. */
function meeting(a: Artifact, b: Artifact): HostFormat | undefined {
  if ((a.kind === 'agent') !== (b.kind === 'agent')) return undefined;
  const own = ({ placements, targets }: Artifact): Placement[] =>
    placements.filter(({ reader, location }) => !location.shared && targets.includes(reader));
  return own(a).find((x) =>
    own(b).some(
      (y) =>
        x.reader.host === y.reader.host &&
        (x.location.base === 'plugin') === (y.location.base === 'plugin') &&
        (x.scope === y.scope || x.scope === HOME || y.scope === HOME),
    ),
  )?.reader;
}

function outcomeFor(
  artifact: Artifact,
  other: Artifact,
  { format }: HostFormat,
): [Severity, string] | undefined {
  if (artifact.kind !== other.kind)
    return other.kind === 'skill' ? ['warning', 'uses that skill, and never this command'] : undefined;
  if (format.clashWinner === 'both')
    return ['warning', 'lists both, and the name no longer tells them apart'];
  if (!isInHome(other.path) || format.clashWinner === 'either' || !format.clashWinner)
    return ['warning', 'uses only one of them, and may pick either'];
  return format.clashWinner === 'user'
    ? ['warning', 'uses your personal one on this machine, and never this one']
    : ['info', 'uses this one here instead of your personal one'];
}

export const nameClash: Check = {
  code: 'discovery/name-clash',
  summary: 'Two skills, commands or sub-agents that one host loads have the same name.',
  why: 'One hides the other, and hosts disagree on which: in Claude Code a skill in the home folder beats the one in the project.',
  remedy: 'Rename one of the two, or delete the one that you no longer need.',
  example: { [EXAMPLE_SKILL]: exampleSkill(''), '.claude/commands/payroll.md': 'Total the wages.\n' },
  prepare: nameOf,
  *library(workspace) {
    for (const [name, namesakes] of artifactsByName(workspace)) {
      if (namesakes.length < 2) continue;
      const group = namesakes.filter(
        (one) => invocationNameOf(workspace, one) === name && !copyOf(workspace, one),
      );
      for (const artifact of group.filter(({ path }) => !isInHome(path))) {
        const document = workspace.document(artifact.path);
        for (const other of group) {
          const reader = other === artifact ? undefined : meeting(artifact, other);
          const outcome = reader && outcomeFor(artifact, other, reader);
          if (!reader || !outcome || workspace.document(other.path)?.text === document?.text) continue;
          yield {
            path: artifact.path,
            span: document?.frontmatter.get('name')?.span,
            severity: outcome[0],
            message: `${quote(other.path)} is also named ${quote(name)}. ${reader.host.label} ${outcome[1]}. Rename one of them.`,
            related: [{ path: other.path, message: 'Has the same name' }],
          };
          break;
        }
      }
    }
  },
};
