import { warning } from '../../hosts/fields';
import { likelyMisspelling } from '../../support/nearest';
import {
  baseName,
  child,
  contains,
  isOutside,
  join,
  parent,
  relative,
  selfAndAncestors,
} from '../../support/paths';
import { quote } from '../../support/wording';
import type { Launch } from '../../workspace/launches';
import type { Workspace } from '../../workspace/workspace';
import { unsafeFix, type Check } from '../check';
import type { Fault, FileFaults } from './faults';
import { forEachLaunch, scriptsOf, type Script } from './scripts';

const BUILT = /(?:^|\/)(?:node_modules|\.?venv|vendor|dist|build|out|target)\//;

/** Whether a file that is not there may come with an install, a build or a submodule. */
function mayComeLater({ tree, inventory }: Workspace, target: string): boolean {
  const nearest = selfAndAncestors(parent(target)).find((folder) => tree.isFolder(folder)) ?? '';
  return (
    isOutside(target) || BUILT.test(target) || inventory.isIgnored(target) || tree.entries(nearest).size === 0
  );
}

/** A path that is right from the plugin or the skill, though commands do not start there. */
function misrooted(
  { tree }: Workspace,
  { site }: Launch,
  faults: FileFaults,
  script: Script,
): Fault | undefined {
  const { own, skillFolder, rules } = site;
  const found = [skillFolder, own]
    .flatMap((folder) => (folder === undefined ? [] : join(folder, script.path)))
    .find((path) => tree.isFile(path));
  if (found === undefined || own === undefined || !rules.variables.own) return undefined;
  const meant = `\${${rules.variables.own}}/${relative(own, found)}`;
  return {
    span: script.span,
    problem: `${quote(script.path)} is relative to the folder where the session runs`,
    remedy: `Write ${meant}.`,
    fixes: faults.replace(unsafeFix, `Change it to ${meant}`, script.exact, meant),
  };
}

function faultOf(
  workspace: Workspace,
  launch: Launch,
  faults: FileFaults,
  script: Script,
): Fault | undefined {
  const { tree } = workspace;
  const { own, project, setting } = launch.site;
  const base = script.from === 'own' ? own : project;
  const target = base === undefined ? undefined : join(base, script.path);
  if (target !== undefined && tree.exists(target)) return undefined;
  const elsewhere = script.from === 'session' ? misrooted(workspace, launch, faults, script) : undefined;
  if (elsewhere || base === undefined || target === undefined || mayComeLater(workspace, target))
    return elsewhere;
  // A path out of a plugin has its own finding, and a nested project may be opened from the root.
  if (
    setting === 'plugin' ? !contains(base, target) : script.from !== 'own' && tree.exists(join(script.path))
  )
    return undefined;

  const near = likelyMisspelling(baseName(target), tree.entries(parent(target)).keys());
  const found = tree.findIgnoringCase(target) ?? (near && child(parent(target), near));
  const meant = found && (script.path.startsWith('./') ? './' : '') + relative(base, found);
  return {
    span: script.span,
    problem: `${quote(script.path)} does not exist`,
    remedy: meant ? `Did you mean ${quote(meant)}?` : 'Correct the path, or add the file.',
    fixes: meant ? faults.replace(unsafeFix, `Change it to ${meant}`, script.exact, meant) : [],
  };
}

export const missingScript: Check = {
  code: 'config/missing-script',
  summary: 'A hook or an MCP server runs a script that is not where its command says.',
  why: 'The hook fails each time, so a guard guards nothing. Built files, and commands that test for the file first, are left alone.',
  remedy:
    "Correct the path in the command, or add the script. In a plugin, start the path with the host's variable for the plugin's folder, such as `${CLAUDE_PLUGIN_ROOT}`.",
  example: {
    '.claude/settings.json':
      '{\n  "hooks": {\n    "Stop": [{ "hooks": [{ "type": "command", "command": "sh .claude/hooks/tidy.sh" }] }]\n  }\n}\n',
  },
  ...forEachLaunch((launch, faults, workspace) =>
    scriptsOf(launch, faults)
      .flatMap((script) => faultOf(workspace, launch, faults, script) ?? [])
      .map((fault) => faults.report(warning(`cannot run the ${launch.noun}`), fault)),
  ),
};
