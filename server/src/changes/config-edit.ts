import { decode } from '../documents/encoding';
import { setJsonKey } from '../documents/json';
import { CONFIG_PATH } from '../workspace/config';
import { serializeStored } from '../workspace/stored';
import type { Workspace } from '../workspace/workspace';
import { edit, type Operation } from './operations';

/** Sets one key of the config, creating the file where there is none. Undefined if the file is damaged. */
export function configEdit(workspace: Workspace, key: string, value: unknown): Operation | undefined {
  if (!workspace.tree.entry(CONFIG_PATH)) {
    return { type: 'create', path: CONFIG_PATH, text: decode(serializeStored({ [key]: value })).text };
  }
  const text = workspace.document(CONFIG_PATH)?.text;
  const isDamaged =
    text === undefined || workspace.configProblems.some(({ at }) => at.length === 0 || at[0] === key);
  return isDamaged ? undefined : edit(CONFIG_PATH, setJsonKey(text, key, value));
}
