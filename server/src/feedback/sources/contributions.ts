import { formatPatch, parsePatch } from 'diff';
import { withLineEnds } from '../../documents/text';
import { allAdoptions } from '../../library/adopt/records';
import { faultOfName } from '../../library/adopt/source/names';
import { CONTRIBUTIONS } from '../../library/contribute';
import { causeOf, UserError } from '../../support/errors';
import { contentId } from '../../support/hash';
import { child, isMarkdown } from '../../support/paths';
import { quote, shorten } from '../../support/wording';
import type { Workspace } from '../../workspace/workspace';
import { nameIn, type FeedbackRecord, type SourceResult } from '../record';
import { findTarget } from '../target';
import { MOST_FEEDBACK_BYTES } from './json-folder';

/** One record for each file that the write-up changes. */
function recordsIn(whole: string, path: string): FeedbackRecord[] {
  const text = withLineEnds(whole, '\n');
  const artifact = nameIn(/^# Contribution to (.+)/m.exec(text)?.[1]);
  const change = /^## Change\s+(`{3,})diff *\n([^]*?)^\1 *$/m.exec(text);
  if (!artifact || !change) throw new UserError('it is not a write-up from "skillwright contribute"');
  const why = /^## Why\s+([^]*)/m.exec(text.slice(0, change.index))?.[1] ?? '';
  return parsePatch(change[2] ?? '').map((patch) => {
    const [named = ''] = [patch.newFileName, patch.oldFileName].filter(
      (name) => name && name !== '/dev/null',
    );
    const file = named.replace(/^[ab]\//, '');
    if (file.split('/').some((step) => faultOfName(step) !== undefined || step.toLowerCase() === '.git'))
      throw new UserError(`its file ${quote(file)} could lead out of the skill`);
    const diff = formatPatch(patch);
    return {
      source: 'contribution',
      path,
      scope: '',
      artifact,
      category: 'contribution',
      severity: 'medium',
      // Decisions go by the text, and two changes may give one reason.
      text: `${shorten(why, 500)} (${file}, change ${contentId([diff], 6)})`,
      evidence: [...text.slice(0, change.index).matchAll(/^- \*\*(\w+:)\*\*(.*)/gm)].map(
        ([, label, value]) => `${label}${value}`,
      ),
      patch: { file, diff },
      timestamp: null,
    };
  });
}

/** Those that have arrived. In the project that adopted a skill, the same folder holds the ones that are on their way out. */
export function readContributions(workspace: Workspace): SourceResult {
  const result: SourceResult = { records: [], problems: [] };
  const names = [...workspace.tree.entries(CONTRIBUTIONS).keys()].filter(
    (name) => isMarkdown(name) && !/^readme/i.test(name),
  );
  const adopted = new Set(
    names.length ? allAdoptions(workspace).adoptions.map(({ record }) => record.name) : [],
  );
  for (const path of names.map((name) => child(CONTRIBUTIONS, name))) {
    try {
      const records = recordsIn(workspace.files.readText(path, MOST_FEEDBACK_BYTES).text, path);
      const [first] = records;
      if (!first || adopted.has(first.artifact ?? '')) continue;
      if (!findTarget(workspace, first))
        throw new UserError(`no skill or rule here is named ${quote(first.artifact ?? '')}`);
      result.records.push(...records);
    } catch (error) {
      result.problems.push({ path, message: `Cannot be used: ${causeOf(error)}.` });
    }
  }
  return result;
}
