import { entriesOf, itemsIn, nodeAt, textAt, type DataNode } from '../../documents/data-tree';
import { warning } from '../../hosts/fields';
import { likelyMisspelling } from '../../support/nearest';
import { quote } from '../../support/wording';
import type { Marketplace } from '../../workspace/plugins';
import { soundFiles } from '../../workspace/wiring';
import { unsafeFix, type Check } from '../check';
import { FileFaults, type Fault } from './faults';

function pluginKeyFault(
  faults: FileFaults,
  node: DataNode,
  marketplaces: readonly Marketplace[],
): Fault | undefined {
  const { key, keySpan: span } = node;
  const [name = '', from] = key.split('@');
  if (from === undefined) return { span, problem: `${quote(key)} must have the form plugin@marketplace` };
  const names = marketplaces
    .filter((marketplace) => textAt(marketplace.node, 'name') === from)
    .flatMap((marketplace) => itemsIn(nodeAt(marketplace.node, 'plugins')))
    .flatMap((entry) => textAt(entry, 'name') ?? []);
  // A marketplace from elsewhere may hold anything.
  if (names.length === 0 || names.includes(name)) return undefined;
  const meant = likelyMisspelling(name, names);
  return {
    span,
    problem: `The marketplace ${quote(from)} has no entry ${quote(name)}`,
    remedy: meant ? `Did you mean ${quote(meant)}?` : 'Use the name that the marketplace lists.',
    fixes: meant ? faults.rename(unsafeFix, node, `${meant}@${from}`) : [],
  };
}

export const invalidSetting: Check = {
  code: 'config/invalid-setting',
  summary: 'A setting that governs skills or plugins has a value that the host refuses.',
  why: 'One such value makes Claude Code ignore the whole file, with its hooks and permissions.',
  remedy: 'Change the setting to a value that the host accepts, or remove it.',
  example: { '.claude/settings.json': '{\n  "skillOverrides": { "payroll": "name_only" }\n}\n' },

  *library(workspace) {
    for (const file of soundFiles(workspace).filter(({ role }) => role === 'settings')) {
      const { root, format, host } = file;
      const faults = new FileFaults(workspace, file);
      yield* faults.breaches(root, format.values);
      if (!format.switches) continue;

      const marketplaces = workspace.inventory.marketplaces.filter((one) => one.host === host);
      const plugins = entriesOf(nodeAt(root, format.switches.plugins));
      for (const node of plugins.filter(({ value }) => value === true)) {
        const fault = pluginKeyFault(faults, node, marketplaces);
        if (fault) yield faults.report(warning('does not turn on any plugin'), fault);
      }
      const prefixes = plugins.map(({ key }) => key.replace(/@.*|$/, ':'));
      for (const { key, keySpan: span } of entriesOf(nodeAt(root, format.switches.skills))) {
        if (!prefixes.some((prefix) => key.startsWith(prefix))) continue;
        const problem = `${quote(key)} is a plugin's skill`;
        yield faults.report(warning('does not apply this setting to it'), {
          span,
          problem,
          remedy: 'Turn off the plugin, or deny the skill under "permissions".',
        });
      }
    }
  },
};
