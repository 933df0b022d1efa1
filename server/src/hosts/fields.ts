import type { Field, Outcome } from './types';

// Builders that keep the host tables short.

type Extras = Partial<Omit<Field, 'doc'>>;

export const error = (effect: string): Outcome => ({ severity: 'error', effect });
export const warning = (effect: string): Outcome => ({ severity: 'warning', effect });
export const info = (effect: string): Outcome => ({ severity: 'info', effect });
export const unconfirmed = (outcome: Outcome): Outcome => ({ ...outcome, unconfirmed: true });

const STRING = { type: 'string' };
const STRINGS = { type: 'array', items: STRING };

function builder(schema: Field['schema'], expects: string): (doc: string, extras?: Extras) => Field {
  return (doc, extras) => ({ schema, expects, doc, ...extras });
}

export const text = builder(STRING, 'text');
/** For a host that takes a bare number or flag as the text that was written. */
export const scalarText = builder({ type: ['string', 'number', 'boolean'] }, 'text');
export const flag = builder({ type: 'boolean' }, 'true or false');
export const integer = builder({ type: 'integer', minimum: 1 }, 'a positive whole number');
export const number = builder({ type: 'number' }, 'a number');
export const textList = builder(STRINGS, 'a list');
export const textOrList = builder({ type: ['string', 'array'], items: STRING }, 'text or a list');
export const map = builder({ type: 'object' }, 'a map of keys and values');
export const textMap = builder({ type: 'object', additionalProperties: STRING }, 'a map of text values');
export const anything = builder({}, 'any value');

export function oneOf(values: string, doc: string, extras?: Extras): Field {
  const choices = values.split(' ');
  return { schema: { enum: choices }, expects: `one of ${choices.join(', ')}`, doc, ...extras };
}

export function textUpTo(maxLength: number, doc: string, extras?: Extras): Field {
  return {
    schema: { ...STRING, maxLength },
    expects: `text of at most ${maxLength} characters`,
    doc,
    ...extras,
  };
}

/** The shape of a name on most hosts. */
export const ASCII_NAME: Extras = {
  schema: { type: 'string', maxLength: 64, pattern: '^[a-z0-9-]+$' },
  expects: 'at most 64 lower-case letters, digits and hyphens',
};
