import { parseJsonObject } from '../../documents/json';
import { groupBy, maxBy, unique } from '../../support/collections';
import { baseName, extension, parent } from '../../support/paths';
import { redact } from '../../support/secrets';
import { shorten } from '../../support/wording';
import { makeTargetsIn, scriptsIn } from '../../workspace/project-commands';
import type { Workspace } from '../../workspace/workspace';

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
  return (scriptsIn(workspace.document('package.json')) ?? [])
    .filter((name) => WORTH_NAMING.test(name) && !isStub(name))
    .map((name) => `${runner} run ${name}`);
}

function toolCommands(workspace: Workspace): string[] {
  const { tree } = workspace;
  const python = workspace.document('pyproject.toml')?.text ?? '';
  const inPython = tree.isFile('uv.lock') ? 'uv run ' : tree.isFile('poetry.lock') ? 'poetry run ' : '';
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

/** The one-line checks that CI runs. A line with a variable or anything like a secret is left out. */
export function ciCommandsOf(workspace: Workspace): string[] {
  const files = workspace.inventory.files.filter((path) =>
    /^(?:\.github\/workflows\/[^/]+|\.gitlab-ci)\.ya?ml$/.test(path),
  );
  const lines = files.flatMap((path) =>
    [
      ...(workspace.document(path)?.text ?? '').matchAll(
        /^[ -]{0,20}(?:run: |- )([a-z.][\w ./:@-]{3,90})\r?$/gm,
      ),
    ].map(([, line = '']) => line.trim()),
  );
  return unique(
    lines.filter(
      (line) =>
        / .*\b(?:test|lint|check|build|vet|clippy|verify)|^(?:pytest|mypy|tsc)\b/.test(line) &&
        !/install|deploy|publish|: /.test(line) &&
        redact(line) === line,
    ),
  );
}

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
