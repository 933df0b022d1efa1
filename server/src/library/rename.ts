import { configEdit } from '../changes/config-edit';
import { edit, type Operation } from '../changes/operations';
import { plan, workspaceAfter, type Plan } from '../changes/plan';
import type { StagedFiles } from '../changes/staged-files';
import { BASELINE_PATH } from '../checks/baseline';
import { describeFinding, newFindings } from '../checks/compare-findings';
import type { Document } from '../documents/document';
import { quoted, replaceValue, scalar } from '../documents/frontmatter-edits';
import { withJsonValue } from '../documents/json';
import { spanAt, touches, type Span, type TextEdit } from '../documents/text';
import { getOrCreate } from '../support/collections';
import { UserError } from '../support/errors';
import {
  baseName,
  child,
  contains,
  extension,
  isMarkdown,
  isOutside,
  join,
  parent,
  relative,
  selfAndAncestors,
} from '../support/paths';
import { escapeRegExp, list, quote } from '../support/wording';
import { catalogsIn } from '../sync/catalog';
import { testsPathOf } from '../triggers/test-files';
import { hostOf, type Artifact } from '../workspace/artifact';
import { copyOf, defaultNameOf, nameOf, sourceOf } from '../workspace/identity';
import { artifactsByName } from '../workspace/names';
import { serializeStored } from '../workspace/stored';
import { BLOCK_FILES, outputRecordOf, syncedSpanIn } from '../workspace/sync-state';
import type { Workspace } from '../workspace/workspace';
import { adoptionAt } from './adopt/records';
import { assertValidName } from './create/artifact';
import { homeOf, linksTo, usagesOfArtifact } from './dependents';
import { pageAt } from './usages';

interface Move {
  from: string;
  to: string;
}

const PATH_CHARACTER = /[\p{L}\p{N}_.@+/-]/u;

/** Where the last segment of `from` stands in a path that really leads to it or into it. */
function segmentsIn(workspace: Workspace, path: string, { text }: Document, from: string): Span[] {
  const { tree } = workspace;
  const name = baseName(from);
  const spans: Span[] = [];
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length)) {
    let [start, end] = [at, at + name.length];
    while (at - start < 300 && PATH_CHARACTER.test(text.charAt(start - 1))) start--;
    while (end - at < 300 && PATH_CHARACTER.test(text.charAt(end))) end++;
    const [lead, rest] = [text.slice(start, at), text.slice(at + name.length, end).replace(/\.+$/, '')];
    // After a variable or an @, a path starts from some folder above. Otherwise a leading slash is a route or a home folder.
    const isRooted = /(?:CLAUDE_\w+\}?"?|\]\()$/.test(text.slice(Math.max(0, start - 30), start));
    const written = lead.replace(isRooted ? /^\// : /^@/, '');
    if (
      !/(?:^|\/)$/.test(written) ||
      !/^(?:\/|$)/.test(rest) ||
      written.startsWith('/') ||
      !(written || rest.length > 1 || extension(name))
    )
      continue;
    const base = selfAndAncestors(parent(path)).find((folder) =>
      tree.exists(join(folder, written + name + rest)),
    );
    if (base !== undefined && join(base, written + name) === from) {
      spans.push(spanAt(at, name.length));
      // A link whose label is the name itself.
      const label = new RegExp(`(?<=\\[\\W{0,2})${escapeRegExp(name)}\\W{0,2}\\]\\($`).exec(
        text.slice(Math.max(0, start - 100), start),
      );
      if (label) spans.push(spanAt(start - label[0].length, name.length));
    }
  }
  return spans;
}

/** A link is renamed with its target if it is named after it. */
function linkMoves(workspace: Workspace, { from, to }: Move): (Move & { link: string; target: string })[] {
  return linksTo(workspace, from).map((link) => {
    const named = [link, parent(link)].find(
      (path) =>
        baseName(path) === baseName(from) && (path === link || workspace.tree.entries(path).size === 1),
    );
    const move = { from: named ?? link, to: named ? child(parent(named), baseName(to)) : link };
    return { ...move, link, target: to + workspace.tree.realPath(link).slice(from.length) };
  });
}

function editsFor(
  workspace: Workspace,
  artifact: Artifact,
  name: string,
  moves: readonly Move[],
): Map<string, TextEdit[]> {
  const edits = new Map<string, Map<number, TextEdit>>();
  const add = (path: string, one: TextEdit): void =>
    void getOrCreate(edits, workspace.tree.realPath(path), () => new Map<number, TextEdit>()).set(
      one.start,
      one,
    );
  const declared = workspace.document(artifact.path)?.frontmatter.get('name');
  if (declared)
    add(artifact.path, replaceValue(declared, declared.style === 'quoted' ? quoted(name) : scalar(name)));
  for (const { page, span, by, target } of usagesOfArtifact(workspace, artifact)) {
    const isOwnName = page.path === artifact.path && declared && touches(declared.span, span.start);
    if (by === 'name' && target === artifact.path && !isOwnName) add(page.path, { ...span, text: name });
  }
  const tests = workspace.document(testsPathOf(artifact));
  for (const { 0: old, index } of artifact.kind === 'skill' && tests
    ? tests.text.matchAll(
        new RegExp(`(?<=[" ][/$])${escapeRegExp(nameOf(workspace, artifact))}(?=[" ])`, 'g'),
      )
    : [])
    add(testsPathOf(artifact), { ...spanAt(index, old.length), text: name });
  const { inventory } = workspace;
  const isCandidate = (path: string): boolean =>
    (isMarkdown(path) || /(?:plugin|marketplace|settings|catalog|hooks)\.json$/.test(path)) &&
    !/^(?:changelog|release.notes)/i.test(baseName(path)) &&
    !isOutside(workspace.tree.realPath(path));
  for (const path of inventory.files.filter(
    (one) =>
      isCandidate(one) &&
      !inventory.isIgnored(one) &&
      (BLOCK_FILES.includes(one) || !outputRecordOf(workspace, one)),
  )) {
    const [document, own] = [workspace.document(path), workspace.inventory.byPath.get(path)];
    if (!document || (own && copyOf(workspace, own)?.via === 'generated')) continue;
    const synced = syncedSpanIn(document);
    for (const { from, to } of moves.filter((move) => move.from !== move.to)) {
      for (const span of segmentsIn(workspace, path, document, from))
        if (!synced || !touches(synced, span.start)) add(path, { ...span, text: baseName(to) });
    }
  }
  return new Map([...edits].map(([path, own]) => [path, [...own.values()]]));
}

function moveFor(workspace: Workspace, artifact: Artifact, name: string): Move {
  assertValidName(name);
  const from = homeOf(workspace, artifact);
  const to = child(parent(from), baseName(from).replace(defaultNameOf(workspace, artifact), name));
  const namesake = artifactsByName(workspace)
    .get(name)
    ?.find(
      (other) =>
        sourceOf(workspace, other) !== artifact &&
        other.scope === artifact.scope &&
        hostOf(other) === hostOf(artifact) &&
        other.kind === artifact.kind,
    );
  const taken = namesake?.path ?? workspace.tree.findIgnoringCase(to);
  if (taken !== undefined && taken !== from) throw new UserError(`${taken} has that name already.`);
  if (from === to && nameOf(workspace, artifact) === name)
    throw new UserError(`It is named ${quote(name)} already.`);
  return { from, to };
}

/** The rename as plain edits and one move, for an editor to carry out. */
export function renameOperations(workspace: Workspace, artifact: Artifact, name: string): Operation[] {
  const move = moveFor(workspace, artifact, name);
  const edits = [...editsFor(workspace, artifact, name, [move])].map(([path, own]) => edit(path, ...own));
  return [
    ...edits,
    ...(move.from === move.to ? [] : [{ type: 'rename' as const, path: move.from, to: move.to }]),
  ];
}

function stageRecords(
  workspace: Workspace,
  staged: StagedFiles,
  old: string,
  name: string,
  { from, to }: Move,
): void {
  for (const { path, text, entries } of catalogsIn(workspace)) {
    const at = entries.findIndex((entry) => entry.name === old);
    if (at >= 0)
      staged.putText(path, withJsonValue(staged.textAt(path) ?? text, ['skills', at, 'name'], name));
  }
  const pairs = workspace.config.acceptedOverlaps;
  const accepted =
    pairs.flat().includes(old) &&
    configEdit(
      workspace,
      'acceptedOverlaps',
      pairs.map((pair) => pair.map((one) => (one === old ? name : one))),
    );
  if (accepted) staged.carryOut(accepted);
  const adoption = adoptionAt(workspace, from);
  if (adoption) staged.put(adoption.file, serializeStored({ ...adoption.record, path: to }));
  const baseline = staged.textAt(BASELINE_PATH);
  if (baseline)
    staged.putText(
      BASELINE_PATH,
      baseline.replace(new RegExp(`(?<=")${escapeRegExp(from)}(?=["/])`, 'g'), () => to),
    );
}

/** A name with a hyphen is no plain word, so what still holds it is worth a look. */
function leftOver(workspace: Workspace, old: string): string[] {
  const word = new RegExp(`(?<![\\w-])${escapeRegExp(old)}(?![\\w-])`);
  const isSource = (path: string): boolean => {
    const artifact = pageAt(workspace, path)?.artifact;
    return workspace.tree.realPath(path) === path && !(artifact && copyOf(workspace, artifact));
  };
  const paths = old.includes('-')
    ? workspace.inventory.files.filter(
        (path) =>
          isMarkdown(path) &&
          !isOutside(path) &&
          word.test(workspace.document(path)?.text ?? '') &&
          isSource(path),
      )
    : [];
  return paths.length ? [`${quote(old)} still stands, not as a reference, in ${list(paths, 'and', 5)}.`] : [];
}

export function planRename(workspace: Workspace, artifact: Artifact, name: string): Plan {
  const [old, move] = [nameOf(workspace, artifact), moveFor(workspace, artifact, name)];
  const links = move.from === move.to ? [] : linkMoves(workspace, move);
  const result = plan(workspace, `Rename ${old} to ${name}`, (staged) => {
    for (const [path, edits] of editsFor(workspace, artifact, name, [move, ...links]))
      staged.carryOut(edit(path, ...edits));
    stageRecords(workspace, staged, old, name, move);
    for (const { link, from, to, target } of links) {
      staged.putLink(link, relative(parent(link), target));
      if (from !== to) staged.move(from, to);
    }
    if (move.from !== move.to) staged.move(move.from, move.to);
  });
  const after = workspaceAfter(workspace, result.changes);
  const broken = newFindings(workspace, after).filter(
    ({ code, path }) =>
      /^reference\/(?:dead|unknown)/.test(code) &&
      !contains(move.to, path) &&
      !links.some(({ to }) => contains(to, path)),
  );
  return { ...result, notes: [...broken.map(describeFinding), ...leftOver(after, old)] };
}
