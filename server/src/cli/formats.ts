import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { version } from '../../../package.json';
import { CHECKS } from '../checks';
import { unique } from '../support/collections';
import { contentId } from '../support/hash';
import { isInHome, isOutside } from '../support/paths';
import { portableRelative } from '../workspace/disk-files';
import { workspaceRootOf } from '../workspace/root';
import { inert } from './output';
import type { Project } from './project';
import type { ReportedFinding } from './report';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

export interface SarifFinding extends ReportedFinding {
  /** What tells the finding from others of its code in its file. */
  anchor: string;
}

const isRepository = (folder: string): boolean => existsSync(join(folder, '.git'));

/** CI services read paths from the repository's root. A submodule counts as part of the one around it. */
export function fromRepositoryRoot({ files }: Project): (path: string) => string {
  const here = workspaceRootOf(process.cwd());
  const isPartOfHere = isRepository(here) && !isOutside(portableRelative(here, files.root));
  const root = isRepository(files.root) && !isPartOfHere ? files.root : here;
  return (path) => (isInHome(path) ? path : portableRelative(root, files.absolute(path)) || '.');
}

function ruleOf(id: string): object {
  const check: { summary: string; why: string; remedy?: string } | undefined = CHECKS.find(
    ({ code }) => code === id,
  );
  const { summary = id, why = "The finding's message gives the cause.", remedy } = check ?? {};
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: why },
    help: { text: [summary, why, remedy].filter(Boolean).join(' ') },
  };
}

export function asSarif(findings: readonly SarifFinding[]): object {
  const codes = unique(findings.map(({ code }) => code)).sort();
  const rules = codes.map(ruleOf);
  const seen = new Map<string, number>();
  const fingerprint = (...parts: string[]): string => {
    const id = contentId(parts);
    const occurrence = (seen.get(id) ?? 0) + 1;
    seen.set(id, occurrence);
    return `${id}:${occurrence}`;
  };
  const location = (path: string, region: object): object => ({
    physicalLocation: {
      artifactLocation: { uri: path.split('/').map(encodeURIComponent).join('/') },
      region,
    },
  });
  const results = findings.map(
    ({ code, severity, message, path, line, column, endLine, endColumn, related, anchor }) => ({
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: LEVELS[severity],
      // In SARIF, square brackets make links.
      message: { text: message.replace(/[\\[\]]/g, '\\$&') },
      locations: [location(path, { startLine: line, startColumn: column, endLine, endColumn })],
      partialFingerprints: { 'skillwright/v1': fingerprint(code, path, anchor) },
      relatedLocations: related.map((other, id) => ({
        id,
        ...location(other.path, { startLine: other.line }),
      })),
    }),
  );
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      { tool: { driver: { name: 'Skillwright', version, rules } }, columnKind: 'utf16CodeUnits', results },
    ],
  };
}

/** Escaped so that no text from a file can start a workflow command of its own. */
export function asGithubAnnotation({
  code,
  severity,
  message,
  path,
  line,
  column,
  endLine,
  endColumn,
}: ReportedFinding): string {
  const escaped = (text: string, signs: RegExp): string => inert(text.replace(signs, encodeURIComponent));
  const columns = line === endLine ? `col=${column},endColumn=${endColumn},` : '';
  const place = `file=${escaped(path, /[%\r\n:,]/g)},line=${line},endLine=${endLine},${columns}title=${code}`;
  return `::${severity === 'info' ? 'notice' : severity} ${place}::${escaped(message, /[%\r\n]/g)}`;
}
