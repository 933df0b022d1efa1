import { parseJsonObject } from '../documents/json';
import type { Format } from '../hosts/types';
import { isRecord } from '../support/collections';
import { child } from '../support/paths';
import type { Workspace } from './workspace';

/** A host's listing of skills, as the project's settings leave it. All in characters. */
export interface ListingRoom {
  /** What the built-in skills leave. */
  room: number;
  roomOnSmallModels: number;
  builtIn: number;
  /** Where a description is cut. */
  longest: number;
  /** What one skill takes, after its description is cut. */
  lengthOf(name: string, description: string): number;
}

function settingsIn(workspace: Workspace, paths: readonly string[]): Record<string, unknown> {
  const layers = paths.flatMap((path) => {
    try {
      return Object.entries(parseJsonObject(workspace.document(path)?.text ?? '{}'));
    } catch {
      // The host passes over a damaged file too.
      return [];
    }
  });
  return Object.fromEntries(layers);
}

const positive = (value: unknown, most = Infinity): number | undefined =>
  typeof value === 'number' && value > 0 && value <= most ? value : undefined;

export function listingRoomOf(
  workspace: Workspace,
  { listingLimit, descriptionLimit }: Format,
  scope = '',
): ListingRoom {
  const {
    characters = Infinity,
    onSmallModels = characters,
    perEntry = 0,
    settings: keys,
  } = listingLimit ?? {};
  const settings = settingsIn(workspace, keys?.files.map((file) => child(scope, file)) ?? []);
  const setting = (key = ''): unknown => settings[key];
  const { key, byDefault = 1 } = keys?.fraction ?? {};
  const factor = (positive(setting(key), 1) ?? byDefault) / byDefault;
  const builtIn = setting(keys?.withoutBuiltIns) === true ? 0 : (listingLimit?.builtIn ?? 0);
  const longest = positive(setting(keys?.descriptionCharacters)) ?? descriptionLimit?.characters ?? Infinity;
  const overrides = setting(keys?.overrides);
  const isDescribed = (name: string): boolean =>
    !isRecord(overrides) || !Object.hasOwn(overrides, name) || overrides[name] === 'on';
  return {
    room: Math.max(0, Math.round(characters * factor) - builtIn),
    roomOnSmallModels: Math.max(0, Math.round(onSmallModels * factor) - builtIn),
    builtIn,
    longest,
    lengthOf: (name, description) =>
      perEntry + name.length + (isDescribed(name) ? Math.min(description.length, longest) : 0),
  };
}
