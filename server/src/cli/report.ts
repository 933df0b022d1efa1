import type { Finding } from '../checks/finding';
import { groupBy } from '../support/collections';
import type { Severity } from '../support/severity';
import { count, list } from '../support/wording';
import { inert, paint } from './output';

/** A finding as the command line gives it out: paths as the format wants them, positions from 1. */
export interface ReportedFinding {
  code: string;
  severity: Severity;
  path: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  message: string;
  related: { path: string; line: number }[];
  fix: 'safe' | 'unsafe' | null;
}

export function reported(
  show: (path: string) => string,
  { code, severity, path, range, message, related, fix }: Finding,
): ReportedFinding {
  return {
    code,
    severity,
    path: show(path),
    line: range.start.line + 1,
    column: range.start.character + 1,
    endLine: range.end.line + 1,
    endColumn: range.end.character + 1,
    message,
    related: related.map((other) => ({ path: show(other.path), line: other.range.start.line + 1 })),
    fix: fix ?? null,
  };
}

const COLOURS = { error: 'red', warning: 'yellow', info: 'blue' } as const;

const MOST_CODES = 5;

function summaryOf(notes: readonly ReportedFinding[]): string {
  const kinds = [...groupBy(notes, ({ code }) => code)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([code, same]) => `${same.length} ${code}`);
  const shown = kinds.length > MOST_CODES ? [...kinds.slice(0, MOST_CODES), 'others'] : kinds;
  return notes.length ? `${paint('dim', `Notes: ${list(shown)}. --notes lists them.`)}\n` : '';
}

export function asText(findings: readonly ReportedFinding[], files: number, listsNotes = true): string {
  const isListed = ({ severity }: ReportedFinding): boolean => listsNotes || severity !== 'info';
  const blocks = [...groupBy(findings.filter(isListed), ({ path }) => path)].map(([path, own]) => {
    const lines = own.map(({ line, column, severity, message, code }) => {
      const position = paint('dim', `${line}:${column}`.padEnd(7));
      return `  ${position} ${paint(COLOURS[severity], severity.padEnd(7))} ${inert(message)} ${paint('dim', `[${code}]`)}`;
    });
    return `${paint('bold', path.replaceAll('\n', '\\n'))}\n${lines.join('\n')}\n\n`;
  });
  const amount = (wanted: Severity): number => findings.filter(({ severity }) => severity === wanted).length;
  const fixable = findings.filter(({ fix }) => fix === 'safe').length;
  const totals = findings.length
    ? `${count(amount('error'), 'error')}, ${count(amount('warning'), 'warning')} and ${count(amount('info'), 'note')}`
    : 'No problems';
  const summary =
    files || findings.length
      ? `${totals} in ${count(files, 'file')}.`
      : 'No skills or rules were found here.';
  return `${blocks.join('')}${summaryOf(findings.filter((one) => !isListed(one)))}${summary}${fixable ? ` --fix mends ${fixable} of them.` : ''}`;
}
