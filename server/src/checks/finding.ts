import type { Position, Range, Span } from '../documents/text';
import { compareText } from '../support/collections';
import { isMarkdown } from '../support/paths';
import { redact } from '../support/secrets';
import type { Severity } from '../support/severity';
import { detached } from '../support/wording';
import type { Workspace } from '../workspace/workspace';
import type { Fix, Habit, Report } from './check';

export interface Finding {
  code: string;
  severity: Severity;
  path: string;
  range: Range;
  message: string;
  related: { path: string; range: Range; message: string }[];
  habit?: Habit;
  /** The safest of its fixes, if it has any. `fixesFor` works them out. */
  fix?: Fix['safety'];
  /** The artifact whose check reported it. A check of the whole library has none. */
  subject?: string;
}

const START: Position = { line: 0, character: 0 };

export function rangeIn(workspace: Workspace, path: string, span?: Span): Range {
  // Without a span the file may be a picture or an archive, which is not worth reading.
  const document = span || isMarkdown(path) ? workspace.document(path) : undefined;
  if (!document) return { start: START, end: START };
  return document.rangeOf(span ?? document.lineSpan(0));
}

function safestOf({ fixes, laterFixes }: Report): Finding['fix'] {
  if (!fixes) return laterFixes && 'unsafe';
  return fixes.find(({ safety }) => safety === 'safe')?.safety ?? fixes[0]?.safety;
}

/** Plain data, which holds on to no text. */
export function toFinding(workspace: Workspace, code: string, path: string, report: Report): Finding {
  return {
    code,
    severity: report.severity,
    path: detached(path),
    range: report.range ?? rangeIn(workspace, path, report.span),
    message: detached(redact(report.message)),
    related: (report.related ?? []).map(({ path, span, range, message }) => ({
      path,
      range: range ?? rangeIn(workspace, path, span),
      message: detached(message),
    })),
    habit: report.habit && { ...report.habit, name: detached(report.habit.name) },
    fix: safestOf(report),
    subject: undefined,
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
