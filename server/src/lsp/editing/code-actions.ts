import {
  CodeActionKind,
  type CodeAction,
  type CodeActionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver/node';
import { edit, type Operation } from '../../changes/operations';
import { safeFix, type Fix } from '../../checks/check';
import { rangeIn, type Finding } from '../../checks/finding';
import { fixesFor } from '../../checks/fixes';
import { compatibleEdits, safeFixOf } from '../../checks/fix-all';
import { moveSectionFix } from '../../checks/size/move-sections';
import { suppressionFixes } from '../../checks/suppression';
import { overlap } from '../../checks/trigger/overlap';
import { requestAsTest } from '../../checks/trigger/overlap-fixes';
import type { TextEdit } from '../../documents/text';
import { pageAt } from '../../library/usages';
import { isOutside } from '../../support/paths';
import { rivalsAt } from '../../triggers/overlaps';
import { skillIndexOf } from '../../triggers/skill-index';
import { toDiagnostic } from '../diagnostics';
import type { Project } from '../project';

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.skillwright`;
export const SAVE_AS_UTF8 = 'skillwright.saveAsUtf8';

const MOST_TESTS_OFFERED = 3;

export function toWorkspaceEdit(project: Project, operations: readonly Operation[]): WorkspaceEdit {
  const editsOf = (
    path: string,
    edits: readonly TextEdit[],
  ): NonNullable<WorkspaceEdit['documentChanges']>[number] => ({
    textDocument: { uri: project.uriOf(path), version: null },
    edits: edits.map((one) => ({ range: rangeIn(project.workspace, path, one), newText: one.text })),
  });
  return {
    documentChanges: operations.flatMap((operation) => {
      const uri = project.uriOf(operation.path);
      if (operation.type === 'rename')
        return { kind: 'rename', oldUri: uri, newUri: project.uriOf(operation.to) };
      if (operation.type === 'create')
        return [
          { kind: 'create', uri },
          editsOf(operation.path, [{ start: 0, end: 0, text: operation.text }]),
        ];
      return operation.type === 'edit' ? editsOf(operation.path, operation.edits) : [];
    }),
  };
}

/** Saving a buffer that was decoded wrongly would damage the file, and nothing outside the workspace is ours to change. */
function mayApply({ workspace }: Project, { operations }: Fix): boolean {
  return operations.every(
    ({ type, path }) =>
      !isOutside(workspace.tree.realPath(path)) &&
      (type !== 'edit' || workspace.document(path)?.encoding !== 'unknown'),
  );
}

function actionOf(project: Project, fix: Fix, rest: Partial<CodeAction>): CodeAction[] {
  if (!mayApply(project, fix)) return [];
  const [first] = fix.operations;
  const action = { title: fix.title, kind: CodeActionKind.QuickFix, ...rest };
  if (first?.type === 'save-as-utf8')
    return [
      {
        ...action,
        command: { title: fix.title, command: SAVE_AS_UTF8, arguments: [project.uriOf(first.path)] },
      },
    ];
  const fitted = project.editor.fitted(toWorkspaceEdit(project, fix.operations));
  return fitted ? [{ ...action, edit: fitted }] : [];
}

function fixAll(project: Project, path: string): Fix | undefined {
  // It runs on save, unasked, and the config may have told us to leave this file alone.
  if (project.workspace.configProblems.some(({ losesSetting }) => losesSetting)) return undefined;
  const operations = (project.findings.get(path) ?? []).flatMap(
    (finding) => safeFixOf(project.workspace, finding)?.operations ?? [],
  );
  const edits = compatibleEdits(
    operations.flatMap((one) => (one.type === 'edit' && one.path === path ? [one.edits] : [])),
  );
  return edits.length ? safeFix('Apply all safe Skillwright fixes', edit(path, ...edits.flat())) : undefined;
}

function sectionMove({ workspace }: Project, path: string, line: number): Fix | undefined {
  const page = workspace.inventory.byPath.get(path)?.kind === 'skill' ? pageAt(workspace, path) : undefined;
  const heading = page?.document.markdown.headings.find((one) => one.line === line);
  return page && heading && moveSectionFix({ ...page, frontmatter: page.document.frontmatter }, heading);
}

function overlapActions(project: Project, finding: Finding): CodeAction[] {
  const { workspace } = project;
  const own = skillIndexOf(workspace).byPath.get(finding.path)?.contender;
  const rivals = rivalsAt(workspace, finding.path);
  const diagnostics = [toDiagnostic(project, finding)];
  const tests = rivals
    .slice(0, MOST_TESTS_OFFERED)
    .flatMap((rival) => (own ? requestAsTest(workspace, own, rival) : []));
  const title = 'Judge overlaps with my model';
  const command = { title, command: 'skillwright.overlaps.judge', arguments: [project.uri] };
  const isUnjudged = rivals.some(({ evidence }) => evidence === 'likeness' || evidence === 'phrase');
  return [
    ...(isUnjudged && project.editor.hasOurCommands
      ? [{ title, kind: CodeActionKind.QuickFix, command, diagnostics }]
      : []),
    ...tests.flatMap((fix) => actionOf(project, fix, { diagnostics })),
  ];
}

export function codeActionsAt(
  project: Project,
  path: string,
  { range, context }: CodeActionParams,
): CodeAction[] {
  const here = (project.findings.get(path) ?? []).filter(
    ({ range: { start, end } }) => start.line <= range.end.line && range.start.line <= end.line,
  );
  const all = fixAll(project, path);
  const move = sectionMove(project, path, range.start.line);
  const actions = [
    ...here.flatMap((finding) =>
      fixesFor(project.workspace, finding).flatMap((fix) =>
        actionOf(project, fix, {
          isPreferred: fix.safety === 'safe',
          diagnostics: [toDiagnostic(project, finding)],
        }),
      ),
    ),
    ...here.flatMap((finding) => (finding.code === overlap.code ? overlapActions(project, finding) : [])),
    ...here.flatMap((finding) =>
      suppressionFixes(project.workspace, finding).flatMap((fix) =>
        actionOf(project, fix, { diagnostics: [toDiagnostic(project, finding)] }),
      ),
    ),
    ...(move
      ? actionOf(project, move, {
          kind: CodeActionKind.RefactorExtract,
          title: 'Move this section to references/',
        })
      : []),
    ...(all ? actionOf(project, all, { kind: FIX_ALL }) : []),
  ];
  return actions.filter(({ kind = '' }) => context.only?.some((wanted) => kind.startsWith(wanted)) ?? true);
}
