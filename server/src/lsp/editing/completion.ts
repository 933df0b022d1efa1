import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver/node';
import type { Page } from '../../checks/pages';
import { DEFAULT_HOST, fieldOf, KIND_NOUNS, SKILL_READERS, type HostFormat } from '../../hosts';
import type { Kind } from '../../hosts/types';
import { groupBy } from '../../support/collections';
import { baseName, child, isInHome, isOutside, join, parent } from '../../support/paths';
import { list } from '../../support/wording';
import { folderOf, isLoose, type Artifact } from '../../workspace/artifact';
import { defaultNameOf } from '../../workspace/identity';
import { importRulesOf } from '../../workspace/imported';
import { artifactsByName } from '../../workspace/names';
import type { Cursor } from './cursor';

interface Offer {
  /** How much of the text before the cursor is replaced. */
  typed: string;
  items: CompletionItem[];
}

const VARIABLES = ['ARGUMENTS', '{CLAUDE_SKILL_DIR}', '{CLAUDE_PROJECT_DIR}', '{CLAUDE_SESSION_ID}'];

/** For a skill in no host's folder, every host may be meant. */
export function readersOf(artifact: Artifact): readonly HostFormat[] {
  return isLoose(artifact) ? SKILL_READERS : artifact.targets;
}

function namesOf({ workspace, artifact }: Page, kind: Kind): CompletionItem[] {
  return [...artifactsByName(workspace)].flatMap(([label, group]) => {
    const other = group.find((one) => one.kind === kind && one !== artifact);
    const documentation = other && workspace.document(other.path)?.frontmatter.text('description');
    return other
      ? { label, kind: CompletionItemKind.Reference, detail: KIND_NOUNS[kind], documentation }
      : [];
  });
}

function keys({ artifact, document }: Page): CompletionItem[] {
  const fields = readersOf(artifact).flatMap(({ host, format }) =>
    Object.entries(format.fields ?? {}).map(([key, field]) => ({ key, field, host })),
  );
  return [...groupBy(fields, ({ key }) => key)]
    .filter(([key, [{ field }]]) => !field.replacedBy && !document.frontmatter.get(key))
    .map(([label, group]) => ({
      label,
      insertText: `${label}: `,
      kind: CompletionItemKind.Property,
      detail: list(group.map(({ host }) => host.label)),
      documentation: group[0].field.doc,
      sortText: `${group[0].field.missing ? 0 : 1}${label}`,
    }));
}

function values(page: Page, key: string): CompletionItem[] {
  const reader = readersOf(page.artifact).find(({ format }) => fieldOf(format, key));
  const field = reader && fieldOf(reader.format, key);
  if (!field) return [];
  const plain = (labels: readonly unknown[] = []): CompletionItem[] =>
    labels.map((label) => ({ label: String(label), kind: CompletionItemKind.Value }));
  if (field.refersTo === 'tools') return plain(reader.host.tools ?? DEFAULT_HOST.tools);
  if (field.refersTo === 'skills') return namesOf(page, 'skill');
  if (field.refersTo === 'agent')
    return [...namesOf(page, 'agent'), ...plain(reader.host.formats.agent?.builtInNames)];
  if (key === 'name') return plain([defaultNameOf(page.workspace, page.artifact)]);
  return plain(
    field.suggestions ??
      (field.schema.type === 'boolean' ? [true, false] : (field.schema.enum as unknown[] | undefined)),
  );
}

function inFrontmatter(page: Page, line: number, before: string): Offer | undefined {
  if (/^[\w-]*$/.test(before))
    return { typed: before, items: page.document.lineText(line).includes(':') ? [] : keys(page) };
  let top = line;
  while (top > 0 && /^[\s-]/.test(page.document.lineText(top))) top--;
  const key = /^[\w-]+(?=:)/.exec(page.document.lineText(top))?.[0];
  const typed = /(?<=[\s,["'])[\w-]*$/.exec(before)?.[0];
  return key && typed !== undefined ? { typed, items: values(page, key) } : undefined;
}

function paths({ workspace, path }: Page, base: string, written: string): Offer {
  const folder = join(base, written.slice(0, written.lastIndexOf('/') + 1));
  const entries = isOutside(folder) && !isInHome(folder) ? [] : [...workspace.tree.entries(folder).values()];
  return {
    typed: baseName(written),
    items: entries
      .filter(({ name }) => name !== '.git' && child(folder, name) !== path)
      .map(({ name, kind }) =>
        kind === 'folder'
          ? { label: `${name}/`, kind: CompletionItemKind.Folder }
          : { label: name, kind: CompletionItemKind.File },
      ),
  };
}

function inBody(page: Page, before: string): Offer | undefined {
  const { artifact, path } = page;
  const home = artifact.kind === 'skill' ? folderOf(artifact) : artifact.scope;
  const [, opener, typed = ''] =
    /(\]\(|SKILL_DIR\}\/|\[\[\/|(?<=^|[\s(])[@`/$])([\w./{-]*)$/.exec(before) ?? [];
  if (opener === undefined) return undefined;
  if (opener === '](') return paths(page, parent(path), typed);
  if (opener === '@') return importRulesOf(artifact) && paths(page, parent(path), typed);
  if (opener === '/') return { typed, items: [...namesOf(page, 'skill'), ...namesOf(page, 'command')] };
  if (opener === '$') {
    const substitutes = artifact.targets.some(({ format }) => format.substitutions);
    return {
      typed,
      items: substitutes
        ? VARIABLES.map((label) => ({ label, kind: CompletionItemKind.Variable }))
        : namesOf(page, 'skill'),
    };
  }
  const offer = paths(page, home, typed);
  return opener === '`' && !typed.includes('/')
    ? { typed, items: [...offer.items, ...namesOf(page, 'skill'), ...namesOf(page, 'agent')] }
    : offer;
}

export function completionsAt({ page, offset }: Cursor): CompletionItem[] {
  const { document, artifact, path } = page;
  const line = document.lineAt(offset);
  const before = document.text.slice(Math.max(document.lineSpan(line).start, offset - 300), offset);
  const { block } = document.frontmatter;
  const isInFields =
    path === artifact.path &&
    document.syntax !== 'toml' &&
    block &&
    offset >= block.inner.start &&
    (offset < block.inner.end || block.fault === 'unclosed' || document.syntax === 'yaml');
  const offer = isInFields ? inFrontmatter(page, line, before) : inBody(page, before);
  const range = {
    start: document.positionAt(offset - (offer?.typed.length ?? 0)),
    end: document.positionAt(offset),
  };
  return (offer?.items ?? []).map(({ insertText, ...item }) => ({
    ...item,
    textEdit: { range, newText: insertText ?? item.label },
  }));
}
