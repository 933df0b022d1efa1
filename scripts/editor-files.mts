// What the editor must know of the hosts before the server runs, from their tables.
import { readFileSync } from 'node:fs';
import { FORMATS, HOSTS } from '../server/src/hosts/index';
import { AGENT_FOLDERS } from '../server/src/hosts/locations';
import { WIRING_PATTERNS } from '../server/src/hosts/wiring/index';
import { STORE } from '../server/src/workspace/stored';

const sorted = (items: string[]): string[] => [...new Set(items)].sort();

/** VS Code's globs do not nest braces, so each choice is spelt out. */
function spelledOut(pattern: string): string[] {
  const [whole, choices] = /\{([^}]*)\}/.exec(pattern) ?? [];
  return whole && choices
    ? choices.split(',').flatMap((choice) => spelledOut(pattern.replace(whole, choice)))
    : [pattern];
}

const hosts = Object.values(HOSTS);
const patterns = FORMATS.flatMap(({ format }) => format.locations)
  .filter(({ base }) => !base)
  .flatMap(({ pattern }) => spelledOut(pattern));

/** By path: VS Code gives these files five different language ids, and some none. */
function documentPatterns(): string[] {
  const generators = hosts.filter(({ role }) => role === 'generator').map(({ id }) => `.${id}`);
  return [
    '**/*.{md,mdc,mdx}',
    ...['skills', STORE, ...generators].map((folder) => `**/${folder}/**`),
    ...sorted(patterns.filter((pattern) => !/\.mdc?$/.test(pattern))).map((pattern) => `**/${pattern}`),
    ...sorted(WIRING_PATTERNS.flatMap(spelledOut)),
  ];
}

function activationEvents(): string[] {
  const lastParts = patterns.map((pattern) => pattern.split('/').at(-1) ?? '');
  // A name that any project may have says nothing.
  const names = sorted(['skill.md', ...lastParts.filter((name) => !/^\*\.(?:md|txt|toml)$/.test(name))]);
  const inGitHub = patterns.flatMap((pattern) => /^\.github\/\w+(?=\/)/.exec(pattern) ?? []);
  const folders = [...AGENT_FOLDERS].filter((folder) => folder !== '.github');
  const markers = hosts.flatMap(({ pluginMarker }) => pluginMarker ?? []);
  return [
    // A CLAUDE.md that is opened with no folder is plain Markdown to the editor.
    ...['markdown', 'skill', 'instructions', 'prompt', 'chatagent'].map(
      (language) => `onLanguage:${language}`,
    ),
    // A review's diff is reopened after a reload.
    'onFileSystem:skillwright-proposal',
    `workspaceContains:**/{${names.join(',')}}`,
    ...sorted([...folders, ...inGitHub, ...markers, STORE]).map((folder) => `workspaceContains:${folder}`),
  ];
}

const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

/** The text of each generated file, by path. */
export function editorFiles(): Map<string, string> {
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  const uploadTarget = hosts.find(({ role }) => role === 'upload')?.id;
  return new Map([
    ['package.json', asJson({ ...manifest, activationEvents: activationEvents() })],
    ['client/src/generated/hosts.json', asJson({ documentPatterns: documentPatterns(), uploadTarget })],
  ]);
}
