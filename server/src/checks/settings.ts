import { maxBy } from '../support/collections';
import { matchesPatterns, type Severities } from '../workspace/config';
import type { Workspace } from '../workspace/workspace';
import type { Finding } from './finding';
import { coversCode, isSuppressed } from './suppression';

/** The most exact pattern decides. */
function chosenIn(severities: Severities, code: string): Severities[string] | undefined {
  const pattern = maxBy(
    Object.keys(severities).filter((one) => coversCode(one, code)),
    (one) => one.length,
  );
  return pattern === undefined ? undefined : severities[pattern];
}

/** The severity that the config gives a finding, if it gives one. */
export function configuredFor(
  { config }: Workspace,
  { path, code }: Finding,
): Severities[string] | undefined {
  const layers = [
    config.severity,
    ...config.overrides
      .filter(({ files = [] }) => matchesPatterns(files, path))
      .map(({ severity = {} }) => severity),
  ];
  return layers.map((layer) => chosenIn(layer, code)).findLast(Boolean);
}

/** The findings as the config and the comments in the files want them. */
export function withSettings(workspace: Workspace, findings: readonly Finding[]): Finding[] {
  const { config } = workspace;
  const shown = findings.filter(
    (finding) => !matchesPatterns(config.ignore, finding.path) && !isSuppressed(workspace, finding),
  );
  if (config.overrides.length === 0 && Object.keys(config.severity).length === 0) return shown;
  return shown.flatMap((finding) => {
    const severity = configuredFor(workspace, finding) ?? finding.severity;
    if (severity === 'off') return [];
    return severity === finding.severity ? finding : { ...finding, severity };
  });
}
