import { groupBy } from '../../../support/collections';
import { causeOf } from '../../../support/errors';
import { baseName, join, parent } from '../../../support/paths';
import { SKILL_FILE } from '../../../workspace/artifact';
import type { Bundle } from '../bundle';
import { PLUGIN_MARKERS } from '../plugin/root';
import { harmfulCommandsIn } from './commands';
import { harmfulFlowsIn, secretsNearCalls } from './flows';
import { powersOfFields, powersOfPage, powersOfScript, powersOfSettings } from './powers';
import { read } from './reading';
import { securitySignsIn } from './security-checks';
import { rankOf, unreadableSign, type ReadFile, type RiskSign } from './sign';

const PLUGIN_SETTINGS = /^(?:hooks\/hooks\.json|\.mcp\.json|\.[\w-]+-plugin\/plugin\.json)$/;
const LOADED_BY_HOST = /(?:^|\/)\.\w+\/(?:commands|agents)\//;

function* signsIn(file: ReadFile, name: string, isPlugin: boolean): Iterable<RiskSign> {
  const isLoaded =
    file.isMain || LOADED_BY_HOST.test(name) || (isPlugin && /^(?:commands|agents)\//.test(name));
  yield* harmfulCommandsIn(file);
  yield* harmfulFlowsIn(file);
  yield* securitySignsIn(file);
  if (isLoaded) yield* powersOfFields(file);
  if (isPlugin && PLUGIN_SETTINGS.test(name)) yield* powersOfSettings(file);
  if (file.role === 'page') yield* powersOfPage(file);
  if (file.role === 'script') yield* powersOfScript(file);
}

/** What the files of one skill or rule can do, worst first. It depends on their names and bytes alone. */
export function riskSignsOf(files: Bundle, home: string): RiskSign[] {
  const isPlugin = [...files.keys()].some((name) => PLUGIN_MARKERS.includes(parent(name)));
  const scripts: ReadFile[] = [];
  const signs = [...files].flatMap(([name, content]) => {
    const path = join(home, name);
    try {
      const file = read(
        path,
        content,
        name === '' || baseName(name).toLowerCase() === SKILL_FILE.toLowerCase(),
      );
      if (!file) return [];
      if ('why' in file) return unreadableSign(path, file.why);
      if (file.role === 'script') scripts.push(file);
      return [...signsIn(file, name, isPlugin)];
    } catch (error) {
      return unreadableSign(path, `the review failed, because ${causeOf(error)}`);
    }
  });
  const all = [...signs, ...secretsNearCalls(scripts)].sort((a, b) => rankOf(b.risk) - rankOf(a.risk));
  return [...groupBy(all, ({ path, line, reason }) => `${path} ${line} ${reason}`).values()].map(
    ([sign]) => sign,
  );
}
