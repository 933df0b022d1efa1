import type { JsonString } from '../../documents/json-strings';
import { baseName, contains } from '../../support/paths';
import { testsPathOf } from '../../triggers/test-files';
import { folderOf } from '../../workspace/artifact';
import { CONFIG_PATH } from '../../workspace/config';
import { jsonStringAt } from './in-paths';
import { amongNamesakes } from './namesakes';
import { around, type Certainty, type Occurrence } from './occurrence';

const SETTINGS = /^(?:settings(?:\.local)?|opencode|plugin|marketplace|catalog)\.jsonc?$/;
/** A rule of permission, such as `Skill(name)`, `Skill(plugin:name *)` or `Agent(name)`. */
const PERMISSION = /^(Skill|Agent|Task)\((?:([\w-]+):)?([\w-]+)(?:[ :]\*| [^)]*)?\)$/;

export const isSettingsFile = (path: string): boolean =>
  path === CONFIG_PATH || SETTINGS.test(baseName(path));

/** Whether the keys above a name say that it is a skill's or a sub-agent's, as `skillOverrides` and `skills.disabled` do. */
function labelOf({ at, isKey }: JsonString, path: string): 'skill' | 'agent' | undefined {
  if (path === CONFIG_PATH) return at[0] === 'acceptedOverlaps' ? 'skill' : undefined;
  if (baseName(path) === 'catalog.json')
    return !isKey && at.length === 3 && at[0] === 'skills' && at[2] === 'name' ? 'skill' : undefined;
  const keys = (isKey ? at.slice(0, -1) : at).filter((key) => typeof key === 'string');
  const key = keys.findLast((one) => !['disabled', 'enabled'].includes(one)) ?? '';
  if (/^skill/i.test(key)) return 'skill';
  return /^agents?$/.test(key) ? 'agent' : undefined;
}

function certaintyInSettings(occurrence: Occurrence): Certainty {
  const string = jsonStringAt(occurrence);
  if (!string) return 'doubtful';
  const [, tool, qualifier, permitted] = PERMISSION.exec(string.value) ?? [];
  if (permitted === occurrence.name)
    return amongNamesakes(occurrence, {
      form: 'marked',
      qualifier,
      label: tool === 'Skill' ? 'skill' : 'agent',
    });
  const label = string.value === occurrence.name ? labelOf(string, occurrence.path) : undefined;
  return label ? amongNamesakes(occurrence, { form: 'marked', label }) : 'doubtful';
}

/** For a name that is no step of a path, in a file that is not Markdown. */
export function certaintyInData(occurrence: Occurrence): Certainty {
  const { artifact, path } = occurrence;
  if (isSettingsFile(path)) return certaintyInSettings(occurrence);
  // A skill's trigger tests, and its prompt for Codex, are what a user would type.
  const holdsRequests =
    artifact.kind === 'skill' &&
    (path === testsPathOf(artifact) || contains(`${folderOf(artifact)}/agents`, path));
  const { before, after } = around(occurrence);
  const isCall = /(?:["'][/$]|\s\$|\b(?:run|use) \/)$/i.test(before) && /^(?:["'\s]|$)/.test(after);
  return holdsRequests && isCall ? 'sure' : 'doubtful';
}
