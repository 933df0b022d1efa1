import { isRecord } from '../../support/collections';
import { UserError } from '../../support/errors';
import { parseStored } from '../../workspace/parse-stored';
import type { Workspace } from '../../workspace/workspace';
import { CAPTURE_HOSTS } from '../capture/hook-command';
import { partsOf } from '../capture/markers';
import { FEEDBACK_FOLDER } from '../capture/observation';
import { replacementsIn } from '../offered-edits';
import {
  categoryIn,
  nameIn,
  severityIn,
  severityOfCategory,
  textIn,
  textsIn,
  timestampIn,
  type FeedbackRecord,
  type SourceResult,
} from '../record';
import { readJsonFolder } from './json-folder';

function draftIn(value: unknown): FeedbackRecord['draft'] {
  if (value === undefined) return undefined;
  const { edits, answers } = isRecord(value) ? value : {};
  return { edits: replacementsIn(edits), answers: textsIn(answers) };
}

function verdictIn(value: unknown): FeedbackRecord['verdict'] {
  if (value === undefined) return undefined;
  const { skills, request } = isRecord(value) ? value : {};
  const pair = Object.entries(isRecord(skills) ? skills : {}).map(
    ([id, name]) => [id, String(name)] as const,
  );
  if (pair.length !== 2) throw new UserError('its "verdict" does not name two skills');
  return { skills: Object.fromEntries(pair), request: textIn(request) ?? null };
}

export function readOwnFeedback({ files }: Workspace): SourceResult {
  return readJsonFolder(files, FEEDBACK_FOLDER, (json, path): FeedbackRecord[] => {
    const data = parseStored(json);
    const { text, rule, replaces } = partsOf(textIn(data.text) ?? '');
    const name = nameIn(data.artifact);
    const category = categoryIn(data.category);
    if (!text) throw new UserError('its "text" is empty');
    const artifact = name === undefined || name === 'general' ? null : name;
    const severity = severityIn(data.severity) ?? severityOfCategory(category);
    return [
      {
        source: textIn(data.source) ?? 'manual',
        path,
        scope: '',
        artifact,
        category,
        severity,
        text,
        evidence: textsIn(data.evidence),
        suggestion: textIn(data.suggestion) ?? rule,
        replaces: textIn(data.replaces) ?? replaces,
        draft: draftIn(data.draft),
        verdict: verdictIn(data.verdict),
        host: CAPTURE_HOSTS.find(({ capture }) => capture.log === data.log)?.id,
        timestamp: timestampIn(data.timestamp),
        session: textIn(data.session),
      },
    ];
  });
}
