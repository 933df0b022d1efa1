import { edit } from '../../changes/operations';
import { plan, workspaceAfter, type Doubt, type Plan } from '../../changes/plan';
import type { StagedFiles } from '../../changes/staged-files';
import { BASELINE_PATH } from '../../checks/baseline';
import { describeFinding, newFindings } from '../../checks/compare-findings';
import { quoted, replaceValue, scalar } from '../../documents/frontmatter-edits';
import type { TextEdit } from '../../documents/text';
import { groupBy } from '../../support/collections';
import { contentId } from '../../support/hash';
import { contains } from '../../support/paths';
import { redact } from '../../support/secrets';
import { escapeRegExp, list, oneLine, quote } from '../../support/wording';
import { keepCopiesInStep } from '../../sync/follow';
import type { Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import { serializeStored } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { adoptionAt } from '../adopt/records';
import { mentionsOf, type Mention } from '../mentions';
import { assertStaysIgnored, movesFor, stageRetargets, type Move } from './moves';

const EXCERPT_REACH = 45;

function doubtAbout(workspace: Workspace, { path, span, isLive }: Mention, ticked: readonly string[]): Doubt {
  const document = workspace.document(path);
  const line = document?.lineAt(span.start) ?? 0;
  const { start, end } = document?.lineSpan(line) ?? span;
  const shown = {
    start: Math.max(start, span.start - EXCERPT_REACH),
    end: Math.min(end, span.end + EXCERPT_REACH),
  };
  const text = `${shown.start > start ? '…' : ''}${oneLine(document?.slice(shown) ?? '')}${shown.end < end ? '…' : ''}`;
  const id = contentId([path, String(span.start), text], 12);
  return { id, path, line, text: redact(text), isLive, isTicked: ticked.includes(id) };
}

function stageEdits(
  workspace: Workspace,
  staged: StagedFiles,
  artifact: Artifact,
  name: string,
  mentions: readonly Mention[],
): void {
  const edits: (TextEdit & { path: string })[] = mentions.map(({ path, span }) => ({
    ...span,
    path,
    text: name,
  }));
  const declared = workspace.document(artifact.path)?.frontmatter.get('name');
  if (declared) {
    const value = declared.style === 'quoted' ? quoted(name) : scalar(name);
    edits.push({ ...replaceValue(declared, value), path: workspace.tree.realPath(artifact.path) });
  }
  for (const [path, own] of groupBy(edits, (one) => one.path)) staged.carryOut(edit(path, ...own));
}

function stageRecords(workspace: Workspace, staged: StagedFiles, { from, to }: Move): void {
  const adoption = adoptionAt(workspace, from);
  if (adoption) staged.put(adoption.file, serializeStored({ ...adoption.record, path: to }));
  const baseline = staged.textAt(BASELINE_PATH);
  const quotedPath = new RegExp(`(?<=")${escapeRegExp(from)}(?=["/])`, 'g');
  if (baseline)
    staged.putText(
      BASELINE_PATH,
      baseline.replace(quotedPath, () => to),
    );
}

/** Changes the mentions that it is sure of, and of the doubtful ones those whose ids are `ticked`. */
export function planRename(
  workspace: Workspace,
  artifact: Artifact,
  name: string,
  ticked: readonly string[] = [],
): Plan {
  const old = nameOf(workspace, artifact);
  const all = movesFor(workspace, artifact, name);
  const moves = all.filter(({ from, to }) => from !== to);
  const { mentions, repositories } = mentionsOf({ workspace, artifact, homes: all.map(({ from }) => from) });
  const outdated = mentions.filter(({ path, span }) => workspace.document(path)?.slice(span) !== name);
  const doubts = new Map(
    outdated.filter(({ isSure }) => !isSure).map((one) => [one, doubtAbout(workspace, one, ticked)]),
  );
  const result = plan(workspace, `Rename ${old} to ${name}`, (staged) => {
    const changed = outdated.filter((one) => one.isSure || doubts.get(one)?.isTicked);
    stageEdits(workspace, staged, artifact, name, changed);
    stageRecords(workspace, staged, all[0]);
    stageRetargets(workspace, staged, moves);
    for (const { from, to } of moves) staged.move(from, to);
    return keepCopiesInStep(workspace, staged);
  });
  const after = workspaceAfter(workspace, result.changes);
  for (const move of moves) assertStaysIgnored(workspace, after, move);
  const isMoved = (path: string): boolean => moves.some(({ to }) => contains(to, after.tree.realPath(path)));
  const broken = newFindings(workspace, after).filter(
    ({ code, path }) => /^reference\/(?:dead|unknown)/.test(code) && !isMoved(path),
  );
  const elsewhere = repositories.length
    ? [`${quote(old)} also appears in another repository, which is left alone: ${list(repositories)}.`]
    : [];
  return {
    ...result,
    notes: [...broken.map(describeFinding), ...elsewhere, ...result.notes],
    doubts: [...doubts.values()],
  };
}
