import type { StagedFiles } from '../../changes/staged-files';
import { parseJsonObject, withJsonValue } from '../../documents/json';
import { isRecord } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { handlerFor, isOutdated, keptBy, SCRIPT, type CaptureHost, type Container } from './hook-command';

// Our handler's place in a host's settings file, which is the user's.

interface Settings {
  keys: string[];
  events?: string[];
  groups?: unknown[];
}

interface Handler {
  path: (string | number)[];
  command: string;
  isAloneInGroup: boolean;
}

function settingsIn(text: string, file: string): Settings {
  try {
    const settings = parseJsonObject(text);
    const { hooks } = settings;
    if (hooks !== undefined && !isRecord(hooks)) throw new UserError('its "hooks" is not an object');
    const groups = hooks?.Stop;
    if (groups !== undefined && !Array.isArray(groups)) throw new UserError('its "hooks.Stop" is not a list');
    return { keys: Object.keys(settings), events: hooks && Object.keys(hooks), groups };
  } catch (error) {
    throw new UserError(`${file} is left as it is, because ${causeOf(error)}. Fix it first.`);
  }
}

function ourHandlersIn({ groups = [] }: Settings): Handler[] {
  return groups.flatMap((group, groupIndex) => {
    const handlers: unknown[] = isRecord(group) && Array.isArray(group.hooks) ? group.hooks : [];
    return handlers.flatMap((handler, index) => {
      const command = isRecord(handler) ? handler.command : undefined;
      if (typeof command !== 'string' || !command.includes(SCRIPT)) return [];
      return {
        path: ['hooks', 'Stop', groupIndex, 'hooks', index],
        command,
        isAloneInGroup: handlers.length === 1,
      };
    });
  });
}

/** What the user has left empty on the way to the hook, and so must outlast it. */
function emptyContainerIn({ keys, events, groups }: Settings): Container | undefined {
  if (groups?.length === 0) return 'Stop';
  if (events?.length === 0) return 'hooks';
  return keys.length === 0 ? 'file' : undefined;
}

export function addHook(staged: StagedFiles, host: CaptureHost): void {
  const saved = staged.textAt(host.capture.settings);
  const text = saved ?? '{}\n';
  const settings = settingsIn(text, host.capture.settings);
  if (ourHandlersIn(settings).length) return;
  const handler = handlerFor(host, saved === undefined ? undefined : emptyContainerIn(settings));
  const path = ['hooks', 'Stop', settings.groups?.length ?? 0];
  staged.putText(host.capture.settings, withJsonValue(text, path, { hooks: [handler] }));
}

/** Brings an outdated command up to date. One that the user has rewritten stays. */
export function renewHook(staged: StagedFiles, host: CaptureHost): void {
  let text = staged.textAt(host.capture.settings);
  if (!text?.includes(SCRIPT)) return;
  const { command, commandWindows } = handlerFor(host);
  for (const handler of ourHandlersIn(settingsIn(text, host.capture.settings))) {
    if (!isOutdated(handler.command)) continue;
    text = withJsonValue(text, [...handler.path, 'command'], command);
    if (commandWindows) text = withJsonValue(text, [...handler.path, 'commandWindows'], commandWindows);
  }
  staged.putText(host.capture.settings, text);
}

/** With our handler goes whatever held nothing else and was not there before. An empty path is the file. */
function pathToRemove({ keys, events, groups }: Settings, handler: Handler): Handler['path'] {
  const kept = keptBy(handler.command);
  if (!handler.isAloneInGroup) return handler.path;
  if (groups?.length !== 1 || kept === 'Stop') return handler.path.slice(0, 3);
  if (events?.length !== 1 || kept === 'hooks') return ['hooks', 'Stop'];
  return keys.length > 1 || kept === 'file' ? ['hooks'] : [];
}

export function removeHook(staged: StagedFiles, host: CaptureHost): void {
  const text = staged.textAt(host.capture.settings);
  if (!text?.includes(SCRIPT)) return;
  const settings = settingsIn(text, host.capture.settings);
  const handler = ourHandlersIn(settings).at(-1);
  if (!handler) return;
  const path = pathToRemove(settings, handler);
  staged.putText(host.capture.settings, path.length ? withJsonValue(text, path, undefined) : undefined);
  // A merge can leave the hook in twice.
  removeHook(staged, host);
}
