import {
  SymbolKind,
  type DocumentLink,
  type Location,
  type SymbolInformation,
} from 'vscode-languageserver/node';
import { rangeIn } from '../../checks/finding';
import type { Page } from '../../checks/pages';
import { anchorsIn } from '../../documents/anchors';
import { touches, type Span } from '../../documents/text';
import { KIND_NOUNS } from '../../hosts';
import { usagesIn, usagesOf, type Usage } from '../../library/usages';
import { baseName, isMarkdown } from '../../support/paths';
import { copyOf, defaultNameOf, nameOf } from '../../workspace/identity';
import type { Project } from '../project';
import type { Cursor } from './cursor';

/** What the cursor is on. An artifact's own name counts as a usage of it. */
export function usageAt(page: Page, offset: number): Usage | undefined {
  const name = page.path === page.artifact.path ? page.document.frontmatter.get('name')?.span : undefined;
  if (name && touches(name, offset)) return { page, span: name, target: page.path, by: 'name' };
  return usagesIn(page).find(({ span }) => touches(span, offset));
}

function locationOf(project: Project, path: string, span?: Span): Location {
  return { uri: project.uriOf(path), range: rangeIn(project.workspace, path, span) };
}

export function definitionAt({ project, page, offset }: Cursor): Location | undefined {
  const usage = usageAt(page, offset);
  if (!usage || !page.workspace.tree.isFile(usage.target)) return undefined;
  const document = isMarkdown(usage.target) ? page.workspace.document(usage.target) : undefined;
  const anchor = usage.reference?.anchor?.name;
  const span =
    document && (anchor ? anchorsIn(document).get(anchor) : document.frontmatter.get('name')?.span);
  return locationOf(project, usage.target, span);
}

/** Away from any reference, those to the file itself. */
export function referencesAt({ project, page, offset }: Cursor, withDeclaration = false): Location[] {
  const { workspace } = page;
  const target = workspace.tree.realPath(usageAt(page, offset)?.target ?? page.path);
  const artifact = workspace.inventory.byPath.get(target);
  const words = [
    baseName(target),
    ...(artifact ? [nameOf(workspace, artifact), defaultNameOf(workspace, artifact)] : []),
  ];
  const uses = usagesOf(workspace, words, (other) => other === target).map(({ page: { path }, span }) =>
    locationOf(project, path, span),
  );
  if (!withDeclaration || !workspace.tree.isFile(target)) return uses;
  const name = artifact && workspace.document(target)?.frontmatter.get('name')?.span;
  return [locationOf(project, target, name), ...uses];
}

/** Markdown links are left to the editor, which follows them already. */
export function linksIn({ project, page }: Cursor): DocumentLink[] {
  return usagesIn(page)
    .filter(
      ({ by, reference, target }) =>
        by !== 'name' && reference?.form !== 'link' && page.workspace.tree.isFile(target),
    )
    .map(({ span, target }) => ({
      range: rangeIn(page.workspace, page.path, span),
      target: project.uriOf(target),
    }));
}

const SYMBOLS: Record<string, SymbolKind> = { skill: SymbolKind.Function, agent: SymbolKind.Class };

export function symbolsIn(project: Project, query: string): SymbolInformation[] {
  const { workspace } = project;
  const hasInOrder = (name: string): boolean => {
    let from = 0;
    return [...query.toLowerCase()].every((letter) => (from = name.indexOf(letter, from) + 1) > 0);
  };
  return workspace.inventory.artifacts
    .filter(
      (artifact) =>
        artifact.kind !== 'skill-metadata' &&
        hasInOrder(nameOf(workspace, artifact).toLowerCase()) &&
        !copyOf(workspace, artifact),
    )
    .map((artifact) => ({
      name: nameOf(workspace, artifact),
      kind: SYMBOLS[artifact.kind] ?? SymbolKind.File,
      containerName: `${artifact.targets[0].host.label} ${KIND_NOUNS[artifact.kind]}`,
      location: locationOf(
        project,
        artifact.path,
        workspace.document(artifact.path)?.frontmatter.get('name')?.span,
      ),
    }));
}
