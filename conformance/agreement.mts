// Holds what Skillwright says of each variation against what the agent was recorded to do with it.
import { readFileSync, rmSync } from 'node:fs';
import { CHECKS } from '../server/src/checks/index';
import { checkArtifact, checkWorkspace } from '../server/src/checks/run';
import { CONFIG_PATH } from '../server/src/workspace/config';
import { DiskFiles } from '../server/src/workspace/disk-files';
import { MemoryFiles } from '../server/src/workspace/memory-files';
import { Workspace } from '../server/src/workspace/workspace';
import type { Finding } from '../server/src/checks/finding';
import { scratchFolder, writeLayout } from './lib/run.mts';
import { hashOf, variationsFor } from './variations/index.mts';
import type { AgentId, Observation, Recording, SetName, Variation } from './variations/index.mts';

export interface Comparison {
  variation: Variation;
  observed: Observation;
  /** Our errors and warnings, for this host alone. */
  findings: Finding[];
  /** We warn if the agent lost something, and otherwise say nothing that the run contradicts. */
  agrees: boolean;
}

/** These say nothing of loading, so they count neither way. */
const OF_OTHER_MATTERS = /^(?:trigger|security|style)\/|^reference\/orphan$/;

/** A run shows what became of the name, the description, who may start it, its tools and its globs. */
const OF_SEEN_KEY =
  /^"(?:name|description|disable-model-invocation|user-invocable|tools|paths|applyTo|policy)\b/;

/** A warning that can be true of a file which loads whole. */
function isCompatible(
  { code, severity, message }: Finding,
  { kind, intent }: Variation,
  seen: Observation,
): boolean {
  if (severity === 'error') return false;
  switch (code) {
    case 'frontmatter/missing-field':
      return intent.description === undefined || intent.name === undefined;
    case 'discovery/name-clash':
      return intent.namesake !== undefined;
    case 'frontmatter/conflicting-fields':
      return !intent.manualOnly || seen.detail.includes('does not read the manual-only key');
    case 'frontmatter/unknown-key':
      return message.includes('never starts the skill');
    case 'frontmatter/unknown-tool':
      return message.includes('only the other tools');
    case 'frontmatter/invalid-value':
      return !OF_SEEN_KEY.test(message);
    // The body of a skill, or of a rule that is only offered, is not sent until it is used.
    case 'frontmatter/encoding':
      return (kind === 'skill' || seen.detail.startsWith('offered')) && message.includes('legacy code page');
    default:
      return false;
  }
}

const OF_LIBRARY = new Set(CHECKS.filter((check) => 'library' in check).map(({ code }) => code));

export const hasLinks = ({ files }: Variation): boolean =>
  Object.values(files).some((content) => typeof content === 'object' && 'link' in content);

/** Some folders have two hosts, and a finding may be about the other. */
function findingsFor(host: AgentId, workspace: Workspace): Finding[] {
  const own = workspace.inventory.artifacts.flatMap((artifact) => {
    const reader = artifact.targets.find((one) => one.host.id === host);
    return checkArtifact(workspace, reader ? { ...artifact, targets: [reader] } : artifact);
  });
  const ofLibrary = checkWorkspace(workspace).filter(({ code }) => OF_LIBRARY.has(code));
  return [...own, ...ofLibrary].filter(
    ({ severity, code }) => severity !== 'info' && !OF_OTHER_MATTERS.test(code),
  );
}

function check(host: AgentId, variation: Variation): Finding[] {
  const files = { ...variation.files, [CONFIG_PATH]: JSON.stringify({ targets: [host] }) };
  if (!hasLinks(variation)) return findingsFor(host, new Workspace(new MemoryFiles(files)));
  const root = scratchFolder();
  try {
    writeLayout(root, files);
    return findingsFor(host, new Workspace(new DiskFiles(root)));
  } finally {
    rmSync(root, { recursive: true });
  }
}

export const recordingOf = (host: AgentId, set: SetName): Recording =>
  JSON.parse(readFileSync(new URL(`recordings/${set}/${host}.json`, import.meta.url), 'utf8'));

export function compare(host: AgentId, set: SetName): Comparison[] {
  const { results } = recordingOf(host, set);
  // Making a link needs a privilege on Windows.
  const variations = variationsFor(host, set).filter((one) => process.platform !== 'win32' || !hasLinks(one));
  return variations.map((variation) => {
    const observed = results[variation.id];
    if (observed?.hash !== hashOf(variation.files))
      throw new Error(`${variation.id} has changed. Run "npm run conformance -- --record ${host} ${set}".`);
    const findings = check(host, variation);
    const agrees =
      observed.outcome === 'whole'
        ? findings.every((finding) => isCompatible(finding, variation, observed))
        : findings.length > 0;
    return { variation, observed, findings, agrees };
  });
}
