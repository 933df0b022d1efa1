import { edit } from '../../changes/operations';
import { spanOfJsonPath } from '../../documents/json';
import { spanAt } from '../../documents/text';
import { groupBy } from '../../support/collections';
import type { Severity } from '../../support/severity';
import { count, list, quote } from '../../support/wording';
import { catalogsIn, faultsOf, mended, type CatalogFault } from '../../sync/catalog';
import type { Inventory } from '../../workspace/inventory';
import { tracked } from '../../workspace/tracked';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check } from '../check';

const faultsIn = tracked((workspace, _inventory: Inventory) =>
  catalogsIn(workspace).map((catalog) => ({ catalog, faults: faultsOf(workspace, catalog) })),
);

/** More faults of a kind than this have one cause: nobody rebuilds the catalog. */
const MOST_APART = 12;
const WHEN_MANY: Record<CatalogFault['kind'], string> = {
  unregistered: 'are not in this catalog',
  missing: 'in this catalog no longer exist',
  stale: 'have out-of-date entries',
};

function catalogCheck(
  kind: CatalogFault['kind'],
  summary: string,
  entries: string,
  describe: (fault: CatalogFault) => [Severity, string, string],
): Check {
  return {
    code: `sync/catalog-${kind}`,
    summary,
    why: 'Tools that install or upgrade skills go by catalog.json.',
    remedy: 'Run `skillwright catalog` to rebuild the catalog, or edit the entry by hand.',
    example: {
      [EXAMPLE_SKILL]: exampleSkill('version: 1.1.0'),
      'catalog.json': `{ "skills": [${entries}] }\n`,
    },
    *library(workspace) {
      for (const { catalog, faults } of faultsIn(workspace, workspace.inventory)) {
        const { path, text } = catalog;
        for (const [severity, own] of groupBy(
          faults.filter((fault) => fault.kind === kind),
          (fault) => describe(fault)[0],
        )) {
          if (own.length > MOST_APART) {
            yield {
              path,
              severity,
              span: spanOfJsonPath(text, ['skills']),
              message: `${count(own.length, 'skill')} ${WHEN_MANY[kind]}: ${list(
                own.map(({ name }) => quote(name)),
                'and',
                3,
              )}. Rebuild the catalog.`,
            };
            continue;
          }
          for (const fault of own) {
            const [, message, title] = describe(fault);
            yield {
              path,
              severity,
              message,
              span: spanOfJsonPath(
                text,
                fault.index === undefined ? ['skills'] : ['skills', String(fault.index), 'name'],
              ),
              related: fault.skill && [{ path: fault.skill.path, message: 'The skill' }],
              laterFixes: () => [
                unsafeFix(title, edit(path, { ...spanAt(0, text.length), text: mended(catalog, [fault]) })),
              ],
            };
          }
        }
      }
    },
  };
}

export const catalogUnregistered = catalogCheck(
  'unregistered',
  'A skill is not in the catalog.',
  '',
  ({ name }) => [
    'warning',
    `The skill ${quote(name)} is not in this catalog. Add it.`,
    `Register ${quote(name)}`,
  ],
);

export const catalogMissing = catalogCheck(
  'missing',
  'The catalog lists a skill that is gone.',
  '{ "name": "payroll" }, { "name": "tax" }',
  ({ name }) => [
    'warning',
    `There is no skill ${quote(name)}. Remove its entry, or bring it back.`,
    'Remove the entry',
  ],
);

export const catalogStale = catalogCheck(
  'stale',
  "A catalog's entry no longer matches its skill.",
  '{ "name": "payroll", "version": "1.0.0" }',
  ({ name, fresh }) => [
    Object.keys(fresh()).join() === 'description' ? 'info' : 'warning',
    `The entry for ${quote(name)} differs from the skill in its ${list(Object.keys(fresh()))}. Update it.`,
    'Update the entry',
  ],
);
