import type { FileChange } from '../changes/change-set';
import { changeText } from '../changes/text-change';
import { decode } from '../documents/encoding';
import { setJsonKey } from '../documents/json';
import { applyEdits } from '../documents/text';
import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { child, isOutside, stem } from '../support/paths';
import { redact } from '../support/secrets';
import type { Files } from '../workspace/files';
import { parseStored } from '../workspace/parse-stored';
import { STORE, serializeStored } from '../workspace/stored';
import type { Decision, FeedbackItem } from './item';
import type { FeedbackProblem } from './record';
import { readJsonFolder } from './sources/json-folder';

// Codi's hook writes old observations again under new ids, so a decision is ours and is named by
// the item's content. One file each, so that two branches merge.
const DECISIONS = `${STORE}/decisions`;

export function readDecisions(files: Files): { decided: Map<string, Decision>; problems: FeedbackProblem[] } {
  const { records, problems } = readJsonFolder(files, DECISIONS, (text, path): [string, Decision][] => {
    const { status } = parseStored(text);
    if (status !== 'resolved' && status !== 'dismissed')
      throw new UserError('its "status" is not resolved or dismissed');
    return [[stem(path), status]];
  });
  return { decided: new Map(records), problems };
}

function markResolved(files: Files, path: string): FileChange[] {
  const bytes = files.readBytes(path);
  const saved = bytes && decode(bytes);
  // Our own decision holds even where Codi's file cannot be rewritten.
  if (!saved || saved.encoding === 'unknown' || isOutside(files.realPath(path))) return [];
  const after = applyEdits(saved.text, [setJsonKey(saved.text, 'resolved', true)]);
  return [{ ...changeText(files, path, saved.text, after), isBookkeeping: true }];
}

export function recordDecisions(
  files: Files,
  settled: readonly FeedbackItem[],
  status: Decision,
): FileChange[] {
  const items = settled.flatMap((item) => [item, ...(item.alike ?? [])]);
  const time = new Date().toISOString();
  const decisions = items.map(({ id, artifact, category, text }): FileChange => {
    const path = child(DECISIONS, `${id}.json`);
    if (files.readBytes(path)) throw new UserError(`${path} cannot be used. Fix or delete it first.`);
    return {
      path,
      before: undefined,
      after: serializeStored({ status, time, artifact, category, text: redact(text) }),
    };
  });
  const open = items.flatMap(({ records }) => records.filter(({ resolved }) => resolved === false));
  return [...decisions, ...unique(open.map(({ path }) => path)).flatMap((path) => markResolved(files, path))];
}
