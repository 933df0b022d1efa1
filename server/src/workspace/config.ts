import ignore from 'ignore';
import type { HostId } from '../hosts/types';
import { validate, type Violation } from '../hosts/validate';
import { isRecord, memoize } from '../support/collections';
import { causeOf } from '../support/errors';
import { likelyMisspelling } from '../support/nearest';
import type { Severity } from '../support/severity';
import { quote } from '../support/wording';
import { DEFAULT_LIMITS } from './config-schema';
import { parseStored } from './parse-stored';
import { STORE } from './stored';

export const CONFIG_PATH = `${STORE}/config.json`;

/** By code or family. */
export type Severities = Record<string, Severity | 'off'>;

export interface Style {
  sectionOrder?: string[];
  readme?: 'required' | 'banned';
  namePrefixes?: string[];
  requireVersion?: boolean;
  words?: Partial<Record<'description' | 'body', { min?: number; max?: number }>>;
  banVolatileTables?: boolean;
  banDiarySections?: boolean;
}

export interface Config {
  targets: HostId[];
  ignore: string[];
  severity: Severities;
  overrides: { files?: string[]; severity?: Severities }[];
  style: Style;
  sync: { from?: string; to?: HostId[]; include?: string[] };
  acceptedOverlaps: string[][];
  sources: string[];
  limits: typeof DEFAULT_LIMITS & { descriptionCharacters?: number };
  /** The limits that the project chose itself. */
  ownLimits: string[];
}

export interface ConfigProblem {
  /** The keys that lead to the value at fault; empty for the whole file. */
  at: string[];
  message: string;
  /** Whether something that the user set is not in force. A key that is like none of ours is not such a fault. */
  losesSetting?: boolean;
}

export interface LoadedConfig {
  config: Config;
  problems: ConfigProblem[];
}

function problemOf({ path, expects, choices, unknownKey }: Violation): ConfigProblem {
  if (unknownKey === undefined) {
    return {
      at: path,
      message: `${quote(path.join('.'))} must be ${expects}, so it is ignored.`,
      losesSetting: true,
    };
  }
  const nearest = likelyMisspelling(unknownKey, choices ?? []);
  const advice = nearest ? `Did you mean "${nearest}"?` : `The settings here are ${choices?.join(', ')}.`;
  return {
    at: [...path, unknownKey],
    message: `${quote(unknownKey)} is not a setting. ${advice}`,
    losesSetting: nearest !== undefined,
  };
}

const DROPPED = Symbol('dropped');

/** `value` without what lies at each of `paths`. */
function without(value: unknown, paths: readonly string[][]): unknown {
  if (paths.some((path) => path.length === 0)) return DROPPED;
  if (paths.length === 0 || typeof value !== 'object' || value === null) return value;
  const kept = Object.entries(value)
    .map(([key, item]) => {
      const below = paths.filter((path) => path[0] === key).map((path) => path.slice(1));
      return [key, without(item, below)] as const;
    })
    .filter(([, item]) => item !== DROPPED);
  return isRecord(value) ? Object.fromEntries(kept) : kept.map(([, item]) => item);
}

function withDefaults(given: Partial<Config>): Config {
  return {
    targets: [],
    ignore: [],
    severity: {},
    overrides: [],
    style: {},
    sync: {},
    acceptedOverlaps: [],
    sources: [],
    ...given,
    limits: { ...DEFAULT_LIMITS, ...given.limits },
    ownLimits: Object.keys(given.limits ?? {}),
  };
}

/** A faulty setting is reported and left out; the others still apply. */
export function loadConfig(read: () => string | undefined): LoadedConfig {
  try {
    const text = read();
    if (text === undefined) return { config: withDefaults({}), problems: [] };
    const data = parseStored(text);
    const problems = validate('config', data).map(problemOf);
    const faultyPaths = problems.map(({ at }) => at);
    return { config: withDefaults(without(data, faultyPaths) as Partial<Config>), problems };
  } catch (error) {
    const message = `This file cannot be used, so the default settings apply: ${causeOf(error)}.`;
    return { config: withDefaults({}), problems: [{ at: [], message, losesSetting: true }] };
  }
}

const compiled = memoize((patterns: readonly string[]) =>
  ignore({ ignorecase: false, allowRelativePaths: true }).add([...patterns]),
);

/** The patterns are written as in a .gitignore. */
export function matchesPatterns(patterns: readonly string[], path: string): boolean {
  return patterns.length > 0 && path !== '' && compiled(patterns).ignores(path);
}
