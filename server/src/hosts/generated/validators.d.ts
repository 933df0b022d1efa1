import type { ValidateFunction } from 'ajv';

/** Written by scripts/generate-validators.ts, so that no schema is compiled at start-up. */
declare const validators: Record<string, ValidateFunction>;
export = validators;
