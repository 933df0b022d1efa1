import type { ErrorObject } from 'ajv';
import { isRecord } from '../support/collections';
import type Validators from './generated/validators';

export interface Violation {
  /** The keys and list indexes that lead to the value. */
  path: string[];
  /** What the schema wants there, in words. */
  expects: string;
  choices?: string[];
  unknownKey?: string;
}

let validators: typeof Validators | undefined;

const TYPE_WORDS: Record<string, string> = {
  string: 'text',
  boolean: 'true or false',
  integer: 'a whole number',
  number: 'a number',
  array: 'a list',
  object: 'a map of keys and values',
};

function describe({ keyword, params, parentSchema, message }: ErrorObject): Omit<Violation, 'path'> {
  if (keyword === 'additionalProperties') {
    const known: unknown = parentSchema?.properties;
    const choices = isRecord(known) ? Object.keys(known) : [];
    return { expects: 'a known key', unknownKey: String(params.additionalProperty), choices };
  }
  if (keyword === 'enum') {
    const choices = (params.allowedValues as unknown[]).map(String);
    return { expects: `one of ${choices.join(', ')}`, choices };
  }
  if (typeof parentSchema?.title === 'string') return { expects: parentSchema.title };
  if (keyword === 'type') return { expects: TYPE_WORDS[String(params.type)] ?? String(params.type) };
  if (keyword === 'required') return { expects: `a map with "${String(params.missingProperty)}"` };
  if (keyword === 'maxLength') return { expects: `at most ${String(params.limit)} characters` };
  return { expects: (message ?? 'valid').replace(/^must (?:be )?/, '') };
}

export function validate(schemaName: string, data: unknown): Violation[] {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- a check from the cache validates nothing
  validators ??= require('./generated/validators') as typeof Validators;
  const validator = validators[schemaName];
  if (!validator) throw new Error(`No validator was generated for ${schemaName}.`);
  if (validator(data)) return [];
  return (validator.errors ?? []).map((error) => ({
    path: error.instancePath
      .split('/')
      .slice(1)
      .map((part) => part.replaceAll('~1', '/').replaceAll('~0', '~')),
    ...describe(error),
  }));
}
