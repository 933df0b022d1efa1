import { compareText } from '../../support/collections';
import { UserError, causeOf } from '../../support/errors';
import { child } from '../../support/paths';
import type { Files } from '../../workspace/files';
import type { FeedbackProblem } from '../record';

export const MOST_FEEDBACK_BYTES = 1024 * 1024;

/** Reads each JSON file in `folder` and up to `depth` folders below. One that fails is a problem, and hides nothing. */
export function readJsonFolder<T>(
  files: Files,
  folder: string,
  parse: (text: string, path: string) => T[],
  depth = 0,
): { records: T[]; problems: FeedbackProblem[] } {
  const records: T[] = [];
  const problems: FeedbackProblem[] = [];
  const attempt = (path: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      problems.push({ path, message: `Cannot be used: ${causeOf(error)}.` });
    }
  };
  const visit = (current: string, left: number): void =>
    attempt(current, () => {
      for (const { name, kind, isLink } of files.list(current).sort((a, b) => compareText(a.name, b.name))) {
        const path = child(current, name);
        if (kind === 'folder' && left > 0 && !isLink) visit(path, left - 1);
        if (kind === 'folder' || !/^[^.].*\.json$/i.test(name)) continue;
        attempt(path, () => {
          if (kind === 'broken') throw new UserError('it is a link to nothing');
          const { text, encoding } = files.readText(path, MOST_FEEDBACK_BYTES);
          if (encoding === 'unknown') throw new UserError('it is not saved as UTF-8 or UTF-16');
          records.push(...parse(text, path));
        });
      }
    });
  visit(folder, depth);
  return { records, problems };
}
