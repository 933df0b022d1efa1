import type { Document } from '../../documents/document';
import type { Span } from '../../documents/text';
import { CONDITION_KEYS, type CODI_SCHEMAS } from '../../hosts/tables/codi-config';
import { validate } from '../../hosts/validate';
import { isRecord } from '../../support/collections';
import { child } from '../../support/paths';
import { list, quote } from '../../support/wording';
import type { Check } from '../check';

function conditionFaultOf({ mode, conditions }: Record<string, unknown>): string | undefined {
  if (conditions === undefined)
    return mode === 'conditional' ? 'is conditional, but has no "conditions"' : undefined;
  if (mode === 'enforced') return 'is enforced, so it cannot have "conditions"';
  const isBlank = isRecord(conditions) && CONDITION_KEYS.every((key) => conditions[key] === undefined);
  return isBlank ? `needs ${list(CONDITION_KEYS, 'or')} under its "conditions"` : undefined;
}

function* faultsIn(
  { frontmatter }: Document,
  name: keyof typeof CODI_SCHEMAS,
): Iterable<[Span | undefined, string]> {
  const [fault] = frontmatter.faults;
  if (fault) {
    yield [fault.span, 'This is not valid YAML'];
    return;
  }
  const data = Object.fromEntries(frontmatter.entries.map(({ key, value }) => [key, value]));
  for (const { path, expects } of validate(`codi_${name}_file`, data))
    yield [
      frontmatter.at(path)?.span,
      `${path.length ? quote(path.join('.')) : 'The file'} must be ${expects}`,
    ];
  for (const { key, keySpan, value } of name === 'flags' ? frontmatter.entries : []) {
    if (!isRecord(value)) continue;
    if (value.mode === 'enforced' && value.value === undefined)
      yield [keySpan, `${quote(key)} is enforced, but has no value`];
    const conditionFault = conditionFaultOf(value);
    if (conditionFault) yield [keySpan, `${quote(key)} ${conditionFault}`];
    if (key === 'drift_detection' && !['off', 'warn', 'error', undefined].includes(value.value as string))
      yield [keySpan, '"drift_detection" must be off, warn or error'];
  }
}

export const codiConfig: Check = {
  code: 'sync/codi-config',
  summary: "Codi's codi.yaml or flags.yaml is not valid.",
  why: 'Codi then generates nothing.',
  remedy: 'Correct the YAML or the value that the message names, then generate the files again.',
  example: { '.codi/codi.yaml': 'name: shop\nversion: "1"\nagents: [claude]\n' },
  *library(workspace) {
    for (const scope of workspace.inventory.codiProjects) {
      for (const name of ['codi', 'flags'] as const) {
        const path = child(scope, `.codi/${name}.yaml`);
        const document = workspace.document(path);
        for (const [span, fault] of document ? faultsIn(document, name) : [])
          yield { path, span, severity: 'error', message: `${fault}. Codi refuses to generate any files.` };
      }
    }
  },
};
