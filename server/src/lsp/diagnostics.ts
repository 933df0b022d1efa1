import { pathToFileURL } from 'node:url';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver/node';
import type { Finding } from '../checks/finding';
import type { Project } from './project';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** The reference pages ship beside the bundle, so that they open offline. */
const pageOf = (code: string): string => pathToFileURL(`${__dirname}/../docs/checks/${code}.md`).href;

export function toDiagnostic(
  project: Project,
  { code, severity, range, message, related }: Finding,
): Diagnostic {
  return {
    source: 'Skillwright',
    code,
    codeDescription: { href: pageOf(code) },
    severity: SEVERITIES[severity],
    range,
    message,
    relatedInformation: related.map((other) => ({
      location: { uri: project.uriOf(other.path), range: other.range },
      message: other.message,
    })),
  };
}
