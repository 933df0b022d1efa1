import type { Position, Span } from '../documents/text';
import { compareText } from '../support/collections';
import { isMarkdown } from '../support/paths';
import { redact } from '../support/secrets';
import type { Severity } from '../support/severity';
import { detached } from '../support/wording';
import type { Workspace } from '../workspace/workspace';
import type { Fix, Report } from './check';

export interface Range {
  start: Position;
  end: Position;
}

export interface Finding {
  code: string;
  severity: Severity;
  path: string;
  range: Range;
  message: string;
  related: { path: string; range: Range; message: string }[];
  /** May be worked out on each read. */
  readonly fixes: Fix[];
}

const START: Position = { line: 0, character: 0 };

export function rangeIn(workspace: Workspace, path: string, span?: Span): Range {
  // Without a span the file may be a picture or an archive, which is not worth reading.
  const document = span || isMarkdown(path) ? workspace.document(path) : undefined;
  if (!document) return { start: START, end: START };
  const { start, end } = span ?? document.lineSpan(0);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export function toFinding(workspace: Workspace, code: string, path: string, report: Report): Finding {
  const finding = {
    code,
    severity: report.severity,
    path,
    range: rangeIn(workspace, path, report.span),
    message: detached(redact(report.message)),
    related: (report.related ?? []).map(({ path, span, message }) => ({
      path,
      range: rangeIn(workspace, path, span),
      message: detached(message),
    })),
  };
  if (workspace.options.reportsOnly)
    return {
      ...finding,
      fixes: (report.fixes ?? []).map(({ safety }) => ({ title: '', safety, operations: [] })),
    };
  return {
    ...finding,
    get fixes() {
      return report.fixes ?? [];
    },
  };
}

export function compareFindings(a: Finding, b: Finding): number {
  return (
    compareText(a.path, b.path) ||
    a.range.start.line - b.range.start.line ||
    a.range.start.character - b.range.start.character ||
    compareText(a.code, b.code)
  );
}
