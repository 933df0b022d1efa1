import { UserError } from '../../support/errors';
import { parseStored } from '../../workspace/parse-stored';
import type { Workspace } from '../../workspace/workspace';
import { FEEDBACK_FOLDER } from '../capture/observation';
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

export function readOwnFeedback({ files }: Workspace): SourceResult {
  return readJsonFolder(files, FEEDBACK_FOLDER, (json, path): FeedbackRecord[] => {
    const data = parseStored(json);
    const [text, name, category] = [textIn(data.text), nameIn(data.artifact), categoryIn(data.category)];
    if (!text) throw new UserError('its "text" holds no words');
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
        timestamp: timestampIn(data.timestamp),
        session: textIn(data.session),
      },
    ];
  });
}
