import type { Severity } from '../../support/severity';
import { formatNumber } from '../../support/wording';
import type { Config } from '../../workspace/config';
import type { DEFAULT_LIMITS } from '../../workspace/config-schema';

/** Advice is no hard limit, so a file may pass it by half before it is worth a warning. */
const LEEWAY = 1.5;

export interface Excess {
  most: number;
  severity: Severity;
  /** "the recommended limit is 500" */
  phrase: string;
}

export function excessOver(
  config: Config,
  limit: keyof typeof DEFAULT_LIMITS,
  size: number,
): Excess | undefined {
  const most = config.limits[limit];
  if (size <= most) return undefined;
  const isOwn = config.ownLimits.includes(limit);
  return {
    most,
    severity: isOwn || size > most * LEEWAY ? 'warning' : 'info',
    phrase: isOwn
      ? `this project allows ${formatNumber(most)}`
      : `the recommended limit is ${formatNumber(most)}`,
  };
}
