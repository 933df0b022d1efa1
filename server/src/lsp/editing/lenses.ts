import type { CodeLens } from 'vscode-languageserver/node';
import { rangeIn } from '../../checks/finding';
import { count } from '../../support/wording';
import { isManualOnly } from '../../triggers/contender';
import { rivalsAt } from '../../triggers/overlaps';
import { runTests, summaryOf } from '../../triggers/test-runs';
import { copyOf } from '../../workspace/identity';
import type { Cursor } from './index';

export function lensesIn({ project, page: { workspace, artifact, path, document } }: Cursor): CodeLens[] {
  const description = document.frontmatter.get('description');
  if (path !== artifact.path || artifact.kind !== 'skill' || !description || copyOf(workspace, artifact))
    return [];
  const lens = (title: string, command: string): CodeLens => ({
    range: rangeIn(workspace, path, description.keySpan),
    command: { title, command: command && `skillwright.${command}`, arguments: [project.uriOf(path)] },
  });
  if (isManualOnly(workspace, artifact)) return [lens('Manual-only', '')];
  const rivals = rivalsAt(workspace, path);
  const strong = rivals.filter(({ strength }) => strength === 'strong').length;
  const overlaps = strong ? count(strong, 'overlap') : count(rivals.length, 'possible overlap');
  const results = runTests(workspace, artifact);
  return [
    rivals.length ? lens(overlaps, 'overlaps.show') : lens('No overlaps', ''),
    results.length
      ? lens(`Trigger tests: ${summaryOf(results)}`, 'tests.run')
      : lens('Add trigger tests', 'tests.add'),
    lens('Which skill would fire?', 'route'),
  ];
}
