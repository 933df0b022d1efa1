import { soundFiles } from '../../workspace/wiring';
import { exampleSkill, type Check } from '../check';
import { FileFaults } from './faults';
import { listedPathReports } from './listed-paths';

export const invalidManifest: Check = {
  code: 'config/invalid-manifest',
  summary: "A plugin's manifest has a name or a path that its host refuses.",
  why: 'The host loses what the path names, or the whole plugin.',
  remedy:
    'Correct the name or path that the message names. A path must start with `./` and lead to something inside the plugin.',
  example: {
    '.claude-plugin/plugin.json': '{\n  "name": "finance",\n  "skills": "extras/"\n}\n',
    'extras/payroll/SKILL.md': exampleSkill(''),
  },

  *library(workspace) {
    for (const file of soundFiles(workspace)) {
      const { role, plugin, root, format } = file;
      if (role !== 'manifest' || !plugin) continue;
      const faults = new FileFaults(workspace, file);
      yield* faults.breaches(root, format.values);
      yield* listedPathReports({ workspace, faults, rules: plugin.rules, root: plugin.root }, root);
    }
  },
};
