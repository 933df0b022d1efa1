import type { Document } from '../../../documents/document';
import { extension, join, parent, selfAndAncestors } from '../../../support/paths';
import type { SourceTree } from '../source/tree';

const PATH_WORD = /[\p{L}\p{N}_.@+/-]{1,300}/gu;
const QUOTED_WORD = /(?<=["'])[\w.-]{1,80}(?=["'])/g;
const BUILDS_PATH = /\b(?:join\w*|Path|resolve|__file__|__dirname|open|glob|require\w*)\b|\/ *["']/;
const PYTHON_IMPORT = /^[ \t]*(?:from +([\w.]+) +import +(\([^)]{0,2000}|.*)|import +(.*))/gm;
const COMMENT_LINE = /^\s*(?:#|\/\/|\/?\*)/;
const ENDINGS = ['', '.js', '.ts', '.mjs', '.cjs', '.json', '.rb'];
const MANIFESTS: [script: RegExp, names: string[]][] = [
  [/\.[cm]?[jt]sx?$/, ['package.json']],
  [/\.py$/, ['requirements.txt', 'pyproject.toml']],
];

export const isCommentLine = (line: string): boolean => COMMENT_LINE.test(line);

/** The path that `written` stands for, where an import may leave out or change its ending. */
export function moduleAt(tree: SourceTree, written: string): string | undefined {
  const candidates = [...ENDINGS.map((ending) => written + ending), written.replace(/\.js$/, '.ts')];
  return candidates.find((path) => tree.find(path));
}

function pythonModulesIn(text: string): string[] {
  return [...text.matchAll(PYTHON_IMPORT)].flatMap(([, from, members = '', plain = '']) => {
    const names = (from === undefined ? plain : members).match(/[\w.]+/g) ?? [];
    const dotted = from === undefined ? names : [from, ...names.map((name) => `${from}.${name}`)];
    return dotted.flatMap((module) => {
      const path = module.split('.').filter(Boolean).join('/');
      const packages = selfAndAncestors(path).slice(0, -1);
      return [`${path}.py`, ...packages.map((folder) => `${folder}/__init__.py`)];
    });
  });
}

function pathsInScript(text: string): string[] {
  return text
    .split('\n')
    .filter((line) => !isCommentLine(line))
    .flatMap((line) => [
      ...(line.match(PATH_WORD) ?? []).filter((word) => /\w\.\w|\/\w/.test(word)),
      ...(BUILDS_PATH.test(line) ? (line.match(QUOTED_WORD) ?? []) : []),
    ])
    .map((word) => word.replace(/^\/+/, ''));
}

function pathsInPage(document: Document): string[] {
  const { links, codeSpans } = document.markdown;
  const inCode = document.lines.filter((_, line) => document.markdown.lineKinds[line] === 'code');
  const words = [...codeSpans, ...inCode].flatMap((span) => document.slice(span).match(PATH_WORD) ?? []);
  return [...links.map(({ target }) => target.replace(/[#?].*/, '').replaceAll('%20', ' ')), ...words].filter(
    (word) => extension(word) !== '' && !word.startsWith('/'),
  );
}

/**
 * What a file that comes along from the plugin needs in turn. A script may build a path from any folder
 * between its own and `top`, so each name in it is tried from all of them.
 */
export function needsOf(tree: SourceTree, path: string, document: Document, top: string): string[] {
  const above = selfAndAncestors(parent(path));
  const folders = above.includes(top) ? above.slice(0, above.indexOf(top) + 1) : above;
  const isPage = document.syntax === 'markdown';
  const written = isPage
    ? pathsInPage(document)
    : [
        ...pathsInScript(document.text),
        ...pythonModulesIn(document.text),
        ...MANIFESTS.flatMap(([script, names]) => (script.test(path) ? names : [])),
      ];
  return [...new Set(written)].flatMap((name) => {
    const from = isPage ? folders.slice(0, 1) : folders;
    return from.map((folder) => moduleAt(tree, join(folder, name))).find(Boolean) ?? [];
  });
}

/** How many folders a line climbs from its script's own, where it works that out rather than spells it. */
export function computedClimbIn(line: string): number {
  if (!/__file__|__dirname|import\.meta|PSScriptRoot|BASH_SOURCE|\$0\b/.test(line)) return 0;
  const countOf = (pattern: RegExp): number => line.match(pattern)?.length ?? 0;
  const startsAtFolder = /__dirname|import\.meta\.dir|PSScriptRoot/.test(line);
  const byIndex = Number(/\.parents\[(\d+)\]/.exec(line)?.[1] ?? -1) + 1;
  const steps = byIndex + countOf(/\.parent\b|(?<![\w]|meta\.)dirname\b|["']\.\.["']|\bSplit-Path\b/g);
  return Math.max(0, steps - Number(!startsAtFolder));
}
