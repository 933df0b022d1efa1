import { workspaceAfter } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import { restoreLineEnds } from '../changes/text-change';
import { Document } from '../documents/document';
import { decode, plainText } from '../documents/encoding';
import { withFields } from '../documents/fields';
import { withLineEnds } from '../documents/text';
import type { HostFormat } from '../hosts';
import { SERVER_FILES } from '../hosts/wiring';
import { unique } from '../support/collections';
import { UserError } from '../support/errors';
import { merge } from '../support/merge';
import { baseName } from '../support/paths';
import { isText } from '../workspace/all-files';
import { hostOf } from '../workspace/artifact';
import { BLOCK_FILES } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { expectedOutputs } from './outputs';
import { bodyOf, GLOB_KEYS, renderRuleInline, ruleMeaning } from './render/rule';
import { keyFor } from './render/skill';
import { sourcesIn, syncSettingsOf } from './sources';
import { currentBytes, ownStatuses } from './status';

const parsed = (bytes: Uint8Array): Document =>
  new Document(plainText(withLineEnds(decode(bytes).text, '\n')));

/** The source's own keys for the fields that were changed in a copy. */
function changedFields(
  source: Document,
  written: Document,
  edited: Document,
  reader: HostFormat,
): [string, unknown][] {
  const valueIn = ({ frontmatter }: Document, key: string): unknown => frontmatter.get(key)?.value;
  const keys = unique(
    [written, edited].flatMap(({ frontmatter }) => frontmatter.entries.map(({ key }) => key)),
  );
  return keys
    .filter((key) => JSON.stringify(valueIn(written, key)) !== JSON.stringify(valueIn(edited, key)))
    .map((key) => {
      if (reader.kind !== 'rule' || !GLOB_KEYS.includes(key))
        return [
          source.frontmatter.entries.find((entry) => keyFor(reader, entry.key) === key)?.key ?? key,
          valueIn(edited, key),
        ];
      const { globs } = ruleMeaning(edited, reader.host.id);
      return [
        GLOB_KEYS.find((own) => source.frontmatter.get(own)) ?? 'paths',
        globs.length ? globs : undefined,
      ];
    });
}

function editedSource(
  source: Document,
  written: Document,
  edited: Document,
  reader: HostFormat | undefined,
): string | undefined {
  const own = new Document(plainText(withLineEnds(source.text, '\n')));
  if (!reader) return merge(written.text, edited.text, own.text);
  if (!edited.frontmatter.isComplete) return undefined;
  const body = merge(bodyOf(written), bodyOf(edited), bodyOf(own));
  return body === undefined
    ? undefined
    : withFields(
        own.text.slice(0, own.text.length - bodyOf(own).length) + body,
        changedFields(own, written, edited, reader),
      );
}

/** The rule whose part of a block was edited, and its new text. */
function editedRule(workspace: Workspace, written: Document, edited: Document): [string, string] | undefined {
  const rules = sourcesIn(workspace, syncSettingsOf(workspace)?.from ?? '').filter(
    ({ kind }) => kind === 'rule',
  );
  const touched = rules.flatMap((rule) => {
    const document = workspace.document(rule.path);
    const part = document && renderRuleInline(document, hostOf(rule)).text;
    const at = part ? written.text.indexOf(part) : -1;
    if (!part || at < 0) return [];
    const before = written.text.slice(0, at);
    const after = written.text.slice(at + part.length);
    if (!edited.text.startsWith(before) || !edited.text.endsWith(after)) return [];
    const text = merge(
      `${part}\n`,
      `${edited.text.slice(at, edited.text.length - after.length)}\n`,
      `${bodyOf(document).trimEnd()}\n`,
    );
    const own = withLineEnds(document.text, '\n');
    return text === undefined
      ? []
      : [[rule.path, own.slice(0, own.length - bodyOf(document).length) + text] as [string, string]];
  });
  return touched[0];
}

/** Stages a hand edit of an output in its source, and returns that source. */
export function carryBack(workspace: Workspace, staged: StagedFiles, path: string): string {
  const { expected, record } = ownStatuses(workspace).find((one) => one.path === path) ?? {};
  const current = currentBytes(workspace, path);
  const refuse = (why: string): UserError =>
    new UserError(
      `The edit of ${path} cannot be carried back, because ${why}. Make it in the source yourself, then take the source.`,
    );
  if (SERVER_FILES.has(path)) throw refuse("its servers are written in that agent's own form");
  if (!expected || !current) throw refuse('it or its source is gone');
  if (expected.isTranslated) throw refuse("it is written in that agent's own syntax");
  if (record && record.hash !== expected.hash) throw refuse('its source has changed too');
  const source = workspace.document(expected.source);
  if (!source || !isText(source) || !isText(decode(current))) {
    if (expected.reader || BLOCK_FILES.includes(path)) throw refuse('it is not text');
    staged.put(expected.source, current);
    return expected.source;
  }
  if (!expected.reader && !BLOCK_FILES.includes(path) && baseName(path) !== baseName(expected.source))
    throw refuse('it has no source file of its own');
  const written = parsed(expected.bytes);
  const edited = parsed(current);
  const [target, text] = BLOCK_FILES.includes(path)
    ? (editedRule(workspace, written, edited) ?? [])
    : [expected.source, editedSource(source, written, edited, expected.reader)];
  if (target === undefined || text === undefined)
    throw refuse('it spans several rules, or touches what was rewritten for that host');
  staged.putText(target, restoreLineEnds(staged.textAt(target) ?? '', text));
  // The copy is rewritten next, so each line that was added to it must come out again.
  const again = expectedOutputs(workspaceAfter(workspace, staged.changes)).outputs.get(path);
  const lines = new Set(again ? parsed(again.bytes).text.split('\n') : []);
  const comments = edited.text
    .slice(0, edited.bodyStart)
    .split('\n')
    .filter((line) => /^\s*#/.test(line));
  if (comments.some((line) => !lines.has(line))) throw refuse('a comment in its frontmatter would be lost');
  return target;
}
