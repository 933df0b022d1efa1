import { referencesIn, type Reference } from '../../documents/references';
import type { Span } from '../../documents/text';
import { HOSTS, subjectOf } from '../../hosts/index';
import type { HostId } from '../../hosts/types';
import { groupBy } from '../../support/collections';
import { contains, isOutside, join } from '../../support/paths';
import { quote } from '../../support/wording';
import { holdingsOf } from '../../workspace/plugin-contents';
import { resolveReference } from '../../workspace/resolve';
import type { Workspace } from '../../workspace/workspace';
import { exampleSkill, type Check, type Subject } from '../check';
import type { FileReport } from '../config/faults';
import { forEachLaunch, scriptsOf } from '../config/scripts';
import { pagesOf, type Page } from '../pages';
import { isIllustration, isSamplePage } from './intent';

function reportOn(host: HostId, path: string, span: Span | undefined, written: string, more = 0): FileReport {
  const what = more ? `${quote(written)} and ${more} more here point` : `${quote(written)} points`;
  return {
    path,
    span,
    severity: 'warning',
    message: `${what} outside the plugin. ${subjectOf(HOSTS[host])} installs only the plugin's folder, so users will not have the file. Move it into the plugin, or add a symbolic link to it.`,
  };
}

function leaves(page: Page, root: string, reference: Reference): boolean {
  if (!/(?:^|\/)\.\.\//.test(reference.path) || reference.root === 'project') return false;
  const { status, path } = resolveReference(page, reference);
  // A path to nothing is a dead path, unless it ends beyond the workspace.
  const isMeant =
    status === 'found' ? page.workspace.tree.isFile(path) : reference.form === 'rooted' && isOutside(path);
  return isMeant && !contains(root, path) && !isIllustration(page, reference);
}

function* inPages(subject: Subject): Iterable<FileReport> {
  const placement = subject.artifact.placements.find(({ location }) => location.base === 'plugin');
  if (!placement) return;
  for (const page of pagesOf(subject).filter(
    (one) => one.document.text.includes('../') && !isSamplePage(one),
  )) {
    const [first, ...others] = referencesIn(page.document).filter((one) =>
      leaves(page, placement.scope, one),
    );
    if (!first) continue;
    yield {
      ...reportOn(placement.reader.host.id, page.path, first.span, first.path, others.length),
      related: others.map(({ span, path }) => ({ path: page.path, span, message: path })),
    };
  }
}

const inCommands = forEachLaunch((launch, faults) => {
  const { setting, own, host, path } = launch.site;
  return scriptsOf(launch, faults)
    .filter(({ from }) => setting === 'plugin' && from === 'own')
    .filter((script) => own !== undefined && !contains(own, join(own, script.path)))
    .map((script) => reportOn(host, path, script.span, script.path));
});

/** An install copies what a symbolic link leads to only from within the same marketplace. */
function* inSymbolicLinks({ inventory, tree }: Workspace): Iterable<FileReport> {
  for (const [root, [plugin]] of groupBy(
    inventory.links.length ? inventory.plugins : [],
    (one) => one.root,
  )) {
    const limit = plugin.entries[0]?.marketplace.root ?? '';
    const held = holdingsOf(plugin).flatMap(({ paths }) => paths.filter((path) => path !== root));
    for (const path of inventory.links.filter((link) => held.some((one) => contains(one, link)))) {
      if (contains(limit, tree.realPath(path)) || inventory.isIgnored(path)) continue;
      const message = `This link points outside the marketplace, so ${subjectOf(HOSTS[plugin.host])} drops it when the plugin is installed. Put the files themselves here.`;
      yield { path, severity: 'warning', message };
    }
  }
}

export const outsidePlugin: Check = {
  code: 'reference/outside-plugin',
  summary: "A path in a plugin leads out of the plugin's folder.",
  why: 'It works in your repository, and breaks for everyone who installs the plugin.',
  remedy:
    "Move the file into the plugin's folder and update the path. A symbolic link also works if its target is in the same marketplace.",
  example: {
    'finance/.claude-plugin/plugin.json': '{ "name": "finance" }\n',
    'finance/skills/payroll/SKILL.md': exampleSkill('', 'Read [the rates](../../../docs/rates.md).'),
    'docs/rates.md': '# Rates\n',
  },
  artifact: (subject) => [...inPages(subject), ...inCommands.artifact(subject)],
  library: (workspace) => [...inCommands.library(workspace), ...inSymbolicLinks(workspace)],
};
