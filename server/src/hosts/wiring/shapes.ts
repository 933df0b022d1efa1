import { isRecord } from '../../support/collections';
import type { Shape } from './types';

const isText = (value: unknown): value is string => typeof value === 'string';

export const words = (text: string): string[] => text.trim().split(/\s+/);

export const TEXT: Shape = { expects: 'text', accepts: isText };
export const FLAG: Shape = { expects: 'true or false', accepts: (value) => typeof value === 'boolean' };
export const NUMBER: Shape = { expects: 'a number', accepts: (value) => typeof value === 'number' };
export const LIST: Shape = { expects: 'a list', accepts: Array.isArray };
export const MAP: Shape = { expects: 'a map of keys and values', accepts: isRecord };

export const POSITIVE: Shape = {
  expects: 'a number above 0',
  accepts: (value) => typeof value === 'number' && value > 0,
};

export const NAME: Shape = {
  expects: 'a name without spaces',
  accepts: (value) => isText(value) && /^[^ ]+$/.test(value),
};

export const TEXT_LIST: Shape = {
  expects: 'a list of strings',
  accepts: (value) => Array.isArray(value) && value.every(isText),
};

export const TEXT_MAP: Shape = {
  expects: 'a map whose values are all strings',
  accepts: (value) => isRecord(value) && Object.values(value).every(isText),
};

export function choiceOf(values: string): Shape {
  const choices = words(values);
  return {
    expects: `one of ${choices.join(', ')}`,
    accepts: (value) => isText(value) && choices.includes(value),
    choices,
  };
}
