import { parseJsonObject } from '../../documents/json';
import { groupBy, isRecord, maxBy, unique } from '../../support/collections';
import { baseName, child, extension, parent } from '../../support/paths';
import { redact } from '../../support/secrets';
import { shorten } from '../../support/wording';
import { makeTargetsIn } from '../../workspace/project-commands';
import type { Workspace } from '../../workspace/workspace';
import { isChore } from './command-purpose';

// What a repository proves about itself, for a memory file.

const WORTH_NAMING =
  /^(?:dev|start|build|test|lint|format|fmt|check|type-?check|types|e2e|migrate|generate)(?::[\w-]+)?$/;
const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun', 'bun.lockb': 'bun' };
const MANIFEST =
  /^(?:package\.json|pyproject\.toml|Cargo\.toml|go\.mod|pom\.xml|build\.gradle(?:\.kts)?|[\w.-]+\.csproj)$/;

function manifestAt(workspace: Workspace, path: string): Record<string, unknown> {
  try {
    return parseJsonObject(workspace.document(path)?.text ?? '');
  } catch {
    return {};
  }
}

/** The scripts of the package in a folder. Undefined if there is none that can be read. */
export function scriptsAt(workspace: Workspace, folder: string): Record<string, unknown> | undefined {
  const { scripts } = manifestAt(workspace, child(folder, 'package.json'));
  return isRecord(scripts) ? scripts : undefined;
}

export function summaryAt(workspace: Workspace, path: string): string | undefined {
  const { description } = manifestAt(workspace, path);
  const text =
    typeof description === 'string'
      ? description
      : /^description = "([^"\n]{1,300})"/m.exec(workspace.document(path)?.text ?? '')?.[1];
  return text && shorten(redact(text).replace(/[@<`]/g, ''), 160);
}

function scriptCommands(workspace: Workspace): string[] {
  const { packageManager } = manifestAt(workspace, 'package.json');
  const runner =
    /^(?:npm|pnpm|yarn|bun)/.exec(String(packageManager))?.[0] ??
    Object.entries(LOCK_FILES).find(([file]) => workspace.tree.isFile(file))?.[1] ??
    'npm';
  const isStub = (name: string): boolean =>
    name === 'test' && !!workspace.document('package.json')?.text.includes('no test specified');
  return Object.entries(scriptsAt(workspace, '') ?? {})
    .filter(([name, body]) => WORTH_NAMING.test(name) && !isStub(name) && !isChore(name, body))
    .map(([name]) => `${runner} run ${name}`);
}

function toolCommands(workspace: Workspace): string[] {
  const { tree } = workspace;
  const python = workspace.document('pyproject.toml')?.text ?? '';
  const manager = ['uv', 'poetry'].find((name) => tree.isFile(`${name}.lock`));
  const inPython = manager ? `${manager} run ` : '';
  const proofs: [boolean, ...string[]][] = [
    [tree.isFile('Cargo.toml'), 'cargo build', 'cargo test'],
    [tree.isFile('go.mod'), 'go build ./...', 'go test ./...'],
    [python.includes('pytest') || tree.isFile('pytest.ini'), `${inPython}pytest`],
    [python.includes('[tool.ruff') || tree.isFile('ruff.toml'), `${inPython}ruff check .`],
    [tree.isFile('pom.xml'), `${tree.isFile('mvnw') ? './mvnw' : 'mvn'} verify`],
    [tree.isFile('gradlew'), './gradlew build'],
    [
      [...tree.entries('').keys()].some((name) => /\.(?:slnx?|csproj)$/.test(name)),
      'dotnet build',
      'dotnet test',
    ],
  ];
  const targets = (file: string, tool: string): string[] =>
    (makeTargetsIn(workspace.document(file)) ?? [])
      .filter((name) => WORTH_NAMING.test(name))
      .map((name) => `${tool} ${name}`);
  return [
    ...targets('Makefile', 'make'),
    ...targets('justfile', 'just'),
    ...proofs.flatMap(([isProved, ...commands]) => (isProved ? commands : [])),
  ];
}

export const commandsOf = (workspace: Workspace): string[] =>
  unique([...scriptCommands(workspace), ...toolCommands(workspace)]);

/** Each top-level folder, with what most of its files are. */
export function layoutOf({ inventory }: Workspace): string[] {
  const files = inventory.files.filter(
    (path) => /^\w[\w .-]*\//.test(path) && extension(path) && !inventory.isIgnored(path),
  );
  return [...groupBy(files, (path) => path.split('/')[0])].map(
    ([folder, own]) =>
      `\`${folder}/\`: mostly ${maxBy(groupBy(own, extension), ([, same]) => same.length)?.[0]} files`,
  );
}

export function modulesOf(workspace: Workspace): string[] {
  const manifests = workspace.inventory.files.filter(
    (path) =>
      /^\w[\w./-]*\/[^/]+$/.test(path) &&
      MANIFEST.test(baseName(path)) &&
      !/(?:^|\/)(?:tests?|fixtures|examples?|templates?|skills|vendor)\//.test(path),
  );
  return [...groupBy(manifests, parent)].map(([folder, [path]]) =>
    [`\`${folder}/\``, summaryAt(workspace, path)].filter(Boolean).join(': '),
  );
}
