// Compiles every JSON Schema ahead of time, so that no start-up pays for ajv.
import { writeFileSync } from 'node:fs';
import { Ajv } from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { FORMATS } from '../server/src/hosts/index';
import { frontmatterSchema, schemaName } from '../server/src/hosts/schemas';
import { CODI_SCHEMAS } from '../server/src/hosts/tables/codi-config';
import { CONFIG_SCHEMA } from '../server/src/workspace/config-schema';

export function generateValidators(): void {
  const ajv = new Ajv({
    code: { source: true },
    allErrors: true,
    verbose: true,
    allowUnionTypes: true,
    strictRequired: false,
  });
  const schemas = new Map<string, object>([['config', CONFIG_SCHEMA]]);
  for (const [name, schema] of Object.entries(CODI_SCHEMAS)) schemas.set(`codi_${name}_file`, schema);
  for (const reader of FORMATS) {
    if (reader.format.fields) schemas.set(schemaName(reader), frontmatterSchema(reader));
  }
  schemas.forEach((schema, name) => ajv.addSchema(schema, name));
  const exported = Object.fromEntries([...schemas.keys()].map((name) => [name, name]));
  writeFileSync('server/src/hosts/generated/validators.js', standaloneCode(ajv, exported));
}
