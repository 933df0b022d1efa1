import { parseJsonObject } from '../../documents/json';
import { isRecord } from '../../support/collections';
import { UserError } from '../../support/errors';
import { child } from '../../support/paths';
import type { Workspace } from '../../workspace/workspace';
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

type Data = Record<string, unknown>;
type Details = Omit<FeedbackRecord, 'source' | 'path' | 'scope' | 'timestamp' | 'artifact'>;

/** An observation from Codi's Stop hook, or a rule observation, which adds evidence and a suggested change. */
function observation(data: Data): Details[] {
  const text = textIn(data.observation);
  if (!text) throw new UserError('its "observation" has no text');
  const category = categoryIn(data.category);
  const session = textIn(data.session_id);
  return [
    {
      category,
      severity: severityIn(data.severity) ?? severityOfCategory(category),
      text,
      evidence: textsIn(data.evidence),
      suggestion: textIn(data.suggestedChange),
      session: session === 'unknown' ? undefined : session,
      resolved: data.resolved === true,
    },
  ];
}

/** The report of one run of a skill: a record for each issue, and for each suggestion that belongs to none. */
function skillRun(data: Data): Details[] {
  const task = textIn(data.taskSummary);
  const evidence = task ? [`Task: ${task} (${textIn(data.outcome) ?? 'outcome unknown'})`] : [];
  const suggestions = textsIn(data.suggestions);
  const issues = [data.issues ?? []].flat().map((issue): Details => {
    const given = isRecord(issue) ? issue : { description: issue };
    const text = textIn(given.description);
    if (!text) throw new UserError('one of its "issues" has no "description"');
    return {
      category: categoryIn(given.category),
      severity: severityIn(given.severity) ?? 'medium',
      text,
      evidence,
    };
  });
  const [only] = issues;
  if (only && issues.length === 1 && suggestions.length === 1)
    return [{ ...only, suggestion: suggestions[0] }];
  const details = [
    ...issues,
    ...suggestions.map((text): Details => ({
      category: 'suggestion',
      severity: 'low',
      text,
      suggestion: text,
      evidence,
    })),
  ];
  if (details.length || data.outcome !== 'failure') return details;
  return [
    { category: 'other', severity: 'medium', text: `Failed: ${task ?? 'no task given'}`, evidence: [] },
  ];
}

function parse(text: string, path: string, scope: string): FeedbackRecord[] {
  const data = parseJsonObject(text);
  if (!('observation' in data) && !('outcome' in data)) {
    throw new UserError('it has neither "observation" nor "outcome", so it is not Codi feedback');
  }
  const name = nameIn(data.skillName) ?? nameIn(data.ruleName) ?? nameIn(data.artifactName);
  const common = {
    source: 'codi',
    path,
    scope,
    artifact: name === undefined || name === 'general' ? null : name,
    timestamp: timestampIn(data.timestamp),
  };
  const details = [
    ...('observation' in data ? observation(data) : []),
    ...('outcome' in data ? skillRun(data) : []),
  ];
  return details.map((detail) => ({ ...common, ...detail }));
}

export function readCodiFeedback({ files, inventory }: Workspace): SourceResult[] {
  return inventory.codiProjects.map((scope) =>
    readJsonFolder(files, child(scope, '.codi/feedback'), (text, path) => parse(text, path, scope), 1),
  );
}
