import { version } from '../../../package.json';
import { CHECKS } from '../checks';
import { unique } from '../support/collections';
import { inert } from './output';
import type { ReportedFinding } from './report';

const LEVELS = { error: 'error', warning: 'warning', info: 'note' } as const;

export function asSarif(findings: readonly ReportedFinding[]): object {
  const codes = unique(findings.map(({ code }) => code)).sort();
  const rules = codes.map((id) => {
    const check = CHECKS.find(({ code }) => code === id);
    return {
      id,
      ...(check && { shortDescription: { text: check.summary }, fullDescription: { text: check.why } }),
    };
  });
  const location = (path: string, region: object): object => ({
    physicalLocation: {
      artifactLocation: { uri: path.split('/').map(encodeURIComponent).join('/') },
      region,
    },
  });
  const results = findings.map(
    ({ code, severity, message, path, line, column, endLine, endColumn, related }) => ({
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: LEVELS[severity],
      // In SARIF, square brackets make links.
      message: { text: message.replace(/[\\[\]]/g, '\\$&') },
      locations: [location(path, { startLine: line, startColumn: column, endLine, endColumn })],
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
