import type { HostFormat } from './index';
import type { JsonSchema } from './types';

/** The name under which a format's compiled validator is exported. */
export function schemaName({ host, kind }: HostFormat): string {
  return `${host.id}_${kind}`.replaceAll('-', '_');
}

/** Covers values only: a missing or unknown key matters differently on each host, so checks weigh those. */
export function frontmatterSchema({ format }: HostFormat): JsonSchema {
  const properties = Object.entries(format.fields ?? {}).map(([key, field]) => [key, field.schema] as const);
  return { type: 'object', properties: Object.fromEntries(properties) };
}
