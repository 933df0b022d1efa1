import { edit } from '../../changes/operations';
import { fieldOf } from '../../hosts';
import { isRecord } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { quote } from '../../support/wording';
import { isLoose } from '../../workspace/artifact';
import { unsafeFix, type Report, type Subject } from '../check';

/** The values by which a flag restricts who may start a skill. */
const RESTRICTIONS = new Map([
  ['disable-model-invocation', true],
  ['user-invocable', false],
]);

/** Keys one level down that were meant to have an effect: misspelt, or indented under another key. */
export function* mistakenInnerKeys({ artifact, frontmatter, path }: Subject): Iterable<Report> {
  if (isLoose(artifact)) return;
  const [{ host, format }] = artifact.targets;
  for (const outer of frontmatter.entries) {
    const { properties } = fieldOf(format, outer.key)?.schema ?? {};
    const known = isRecord(properties) ? Object.keys(properties) : [];
    const absent = known.filter((key) => !outer.children.some((entry) => entry.key === key));
    for (const { key, keySpan: span, value } of outer.children) {
      const meant = known.includes(key) ? undefined : likelyMisspelling(key, absent);
      const ignores = `${host.label} ignores ${quote(key)}`;
      if (meant) {
        const fix = unsafeFix(`Rename the key to "${meant}"`, edit(path, { ...span, text: meant }));
        yield { span, severity: 'warning', message: `${ignores}. The key is "${meant}".`, fixes: [fix] };
      } else if (RESTRICTIONS.has(key) && RESTRICTIONS.get(key) === value) {
        if (!fieldOf(format, key) || frontmatter.get(key)) continue;
        const message = `${ignores} under ${quote(outer.key)}. Move it to the top level.`;
        yield { span, severity: 'warning', message };
      }
    }
  }
}
