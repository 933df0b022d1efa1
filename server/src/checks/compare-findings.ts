import { groupBy } from '../support/collections';
import type { Workspace } from '../workspace/workspace';
import type { Finding } from './finding';
import { checkWorkspace } from './run';

/** The findings that `after` has and `before` has not. Figures in a message, such as a size, do not make it new. */
export function newFindings(before: Workspace, after: Workspace): Finding[] {
  const keyOf = ({ code, path, message }: Finding): string =>
    `${code} ${path} ${message.replace(/[\d,]+/g, '')}`;
  const known = groupBy(checkWorkspace(before), keyOf);
  return checkWorkspace(after).filter((finding) => !known.get(keyOf(finding))?.pop());
}

export const describeFinding = ({ severity, path, range, message }: Finding): string =>
  `${path}:${range.start.line + 1} ${severity}: ${message}`;
