import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver/node';
import type { Finding } from '../checks/finding';
import type { Project } from './project';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toDiagnostic(
  project: Project,
  { code, severity, range, message, related }: Finding,
): Diagnostic {
  return {
    source: 'Skillwright',
    code,
    severity: SEVERITIES[severity],
    range,
    message,
    relatedInformation: related.map((other) => ({
      location: { uri: project.uriOf(other.path), range: other.range },
      message: other.message,
    })),
  };
}
