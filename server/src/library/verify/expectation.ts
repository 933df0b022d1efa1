import { CHECKS } from '../../checks/index';
import { runCheck } from '../../checks/run';
import type { HostFormat } from '../../hosts/index';
import type { Host } from '../../hosts/types';
import type { Artifact } from '../../workspace/artifact';
import type { Workspace } from '../../workspace/workspace';
import type { Candidate } from './candidates';

export interface Expectation {
  /** Whether the host looks where the file is. */
  isFound: boolean;
  loads: boolean;
  /** Why it does not. */
  reason?: string;
}

const LOADING_CHECKS = CHECKS.filter(({ code }) =>
  /^(?:frontmatter\/|discovery\/|size\/long-description$)/.test(code),
);

/** Not through `checkArtifact`, which passes over generated copies: an agent reads those like any other file. */
function faultOn(workspace: Workspace, original: Artifact, reader: HostFormat): string | undefined {
  const { path } = original;
  const document = workspace.document(path);
  if (!document) return undefined;
  const artifact: Artifact = { ...original, targets: [reader] };
  const subject = { workspace, artifact, path, document, frontmatter: document.frontmatter };
  // A host whose table says nothing of encodings lists the file, however garbled.
  const checks = LOADING_CHECKS.filter(
    ({ code }) => reader.format.encodings ?? code !== 'frontmatter/encoding',
  );
  return checks
    .flatMap((check) => runCheck(workspace, check, path, () => check.artifact?.(subject)))
    .find((finding) => finding.severity === 'error' && finding.path === path)?.message;
}

/** What the checks say that `host` does with the file when it starts at the root. */
export function expectationOf(workspace: Workspace, host: Host, { artifacts }: Candidate): Expectation {
  const faults = artifacts.flatMap((artifact) =>
    artifact.placements
      .filter(({ reader, location, scope }) => reader.host === host && scope === '' && !location.base)
      .map(({ reader }) => faultOn(workspace, artifact, reader)),
  );
  if (faults.length === 0)
    return {
      isFound: false,
      loads: false,
      reason: `${host.label} is not known to look here at startup.`,
    };
  const loads = faults.includes(undefined);
  return { isFound: true, loads, reason: loads ? undefined : faults[0] };
}
