import type { Position, Span } from '../documents/text';
import { compareText } from '../support/collections';
import { isMarkdown } from '../support/paths';
import { redact } from '../support/secrets';
import type { Severity } from '../support/severity';
import { detached } from '../support/wording';
import type { Workspace } from '../workspace/workspace';
import type { Fix, Habit, Related, Report } from './check';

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
  habit?: Habit;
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

const fixesOf = (report: Report): Fix[] => report.fixes ?? report.laterFixes?.() ?? [];

export function toFinding(workspace: Workspace, code: string, path: string, report: Report): Finding {
  const finding = {
    code,
    severity: report.severity,
    path,
    range: rangeIn(workspace, path, report.span),
    message: detached(redact(report.message)),
    habit: report.habit,
    related: (report.related ?? []).map(({ path, span, message }) => ({
      path,
      range: rangeIn(workspace, path, span),
      message: detached(message),
    })),
  };
  if (workspace.options.reportsOnly)
    return {
      ...finding,
      fixes: (report.fixes ?? (report.laterFixes ? [{ safety: 'unsafe' as const }] : [])).map(
        ({ safety }) => ({ title: '', safety, operations: [] }),
      ),
    };
  return {
    ...finding,
    get fixes() {
      return fixesOf(report);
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

export type Converter = typeof toFinding;

/** A class, since a closure would also hold on to the entry before it, and so to every text there has been. */
class Reusable {
  constructor(
    public report: Report,
    readonly texts: unknown[],
    readonly finding: Finding,
  ) {
    Object.defineProperty(finding, 'fixes', { get: () => fixesOf(this.report) });
  }
}

/** Gives back the last finding for a file while its report and texts are the same, so that what is unchanged costs little. */
export function reusingFindings(): Converter {
  const last = new Map<string, Reusable>();
  const isSame = (a: Partial<Related>, b: Partial<Related> | undefined): boolean =>
    a.message === b?.message &&
    a.path === b?.path &&
    a.span?.start === b?.span?.start &&
    a.span?.end === b?.span?.end;
  return (workspace, code, path, report) => {
    const { related = [] } = report;
    const texts = [{ path, span: report.span }, ...related].map(
      (place) => (place.span || isMarkdown(place.path)) && workspace.document(place.path),
    );
    const old = last.get(path);
    const isKnown =
      old?.texts.length === texts.length &&
      old.report.severity === report.severity &&
      isSame(report, old.report) &&
      texts.every((text, at) => text === old.texts[at]) &&
      related.every((one, at) => isSame(one, old.report.related?.[at]));
    if (isKnown) {
      // Its fixes are read from the newest report, since they may reach into other files.
      old.report = report;
      return old.finding;
    }
    const entry = new Reusable(report, texts, toFinding(workspace, code, path, report));
    last.set(path, entry);
    return entry.finding;
  };
}
