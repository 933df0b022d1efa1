import { zipSync } from 'fflate';
import { sameContent, type FileChange } from '../changes/change-set';
import type { Plan } from '../changes/plan';
import { describeFinding } from '../checks/compare-findings';
import type { Finding } from '../checks/finding';
import { everyFinding } from '../checks/run';
import { Document } from '../documents/document';
import { decode } from '../documents/encoding';
import type { HostId } from '../hosts/types';
import { sum, unique } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { isExecutable, withExecutable } from '../support/modes';
import { child, join, parent, relative } from '../support/paths';
import { secretsIn } from '../support/secrets';
import { list, quote } from '../support/wording';
import { bytesOf, shippedFiles } from '../workspace/all-files';
import { folderOf, hostOf, SKILL_FILE, type Artifact } from '../workspace/artifact';
import { CONFIG_PATH } from '../workspace/config';
import type { WritableFiles } from '../workspace/files';
import { defaultNameOf, nameOf } from '../workspace/identity';
import { MemoryFiles } from '../workspace/memory-files';
import { hostPath } from '../workspace/places';
import { Workspace } from '../workspace/workspace';
import type { Bundle } from './adopt/bundle';

export const SECRET_FILE =
  /(?:^|\/)(?:\.env(?!\.(?:example|sample|template)$)(?:\.[\w.-]+)?|id_(?:rsa|ed25519|ecdsa)|\.npmrc|\.netrc|(?:credentials|secrets?)\.(?:json|ya?ml)|[^/]+\.(?:pem|key|p12|pfx|local\.md))$/i;
const MOST_UPLOAD_BYTES = 30 * 1024 * 1024;

/** The findings of a skill on its own, as the receiver will see it. */
function findingsAlone(files: Bundle, name: string, target: HostId): Finding[] {
  const home = parent(hostPath(target, 'skill', name) ?? `${name}/${SKILL_FILE}`);
  const contents = Object.fromEntries([...files].map(([path, { bytes }]) => [child(home, path), bytes]));
  const workspace = new Workspace(
    new MemoryFiles({
      ...contents,
      [CONFIG_PATH]: JSON.stringify({ targets: target === 'claude-upload' ? [target] : [] }),
    }),
  );
  return everyFinding(workspace).map((finding) => ({
    ...finding,
    path: child(name, relative(home, finding.path)),
  }));
}

/** One skill as its folder; several, or any rule, as a pack with `skills/` and `rules/`. Throws on an error or a secret. */
export function exportBundle(
  workspace: Workspace,
  artifacts: readonly Artifact[],
  target?: HostId,
): { bundle: Bundle; notes: string[] } {
  const isPack = artifacts.length > 1 || artifacts[0]?.kind !== 'skill';
  if (isPack && target === 'claude-upload') throw new UserError('An upload to Claude.ai holds one skill.');
  const bundle: Bundle = new Map();
  const [notes, errors]: [string[], string[]] = [[], []];
  for (const artifact of artifacts) {
    if (artifact.kind !== 'skill' && artifact.kind !== 'rule')
      throw new UserError(`Only skills and rules are exported, and ${artifact.path} is neither.`);
    const name = defaultNameOf(workspace, artifact);
    const paths = artifact.kind === 'skill' ? shippedFiles(workspace, artifact) : [artifact.path];
    const files: Bundle = new Map();
    for (const path of paths) {
      const bytes = bytesOf(workspace, path);
      if (!bytes) throw new UserError(`${path} cannot be read.`);
      if (SECRET_FILE.test(path)) {
        notes.push(`${path} is left out, since it may hold secrets.`);
        continue;
      }
      const document = new Document(decode(bytes));
      errors.push(
        ...secretsIn(document.text).map(
          ({ start, kind }) => `${path}:${document.lineAt(start) + 1} holds what looks like ${kind}.`,
        ),
      );
      files.set(relative(folderOf(artifact), path), {
        bytes,
        isExecutable: isExecutable(workspace.files.modeOf(path)),
      });
    }
    const findings = artifact.kind === 'skill' ? findingsAlone(files, name, target ?? hostOf(artifact)) : [];
    for (const finding of findings.filter(({ severity }) => severity !== 'info'))
      (finding.severity === 'error' ? errors : notes).push(describeFinding(finding));
    const home = artifact.kind === 'rule' ? 'rules' : isPack ? `skills/${name}` : name;
    for (const [path, file] of files) {
      if (bundle.has(child(home, path))) errors.push(`Two of them are named ${quote(name)}.`);
      bundle.set(child(home, path), file);
    }
  }
  if (
    target === 'claude-upload' &&
    sum([...bundle.values()].map(({ bytes }) => bytes.length)) > MOST_UPLOAD_BYTES
  )
    errors.push('Claude.ai takes at most 30 MB.');
  if (errors.length) throw new UserError(['Nothing was exported.', ...unique(errors)].join('\n'));
  return { bundle, notes };
}

/** `output` is a ZIP if it ends like one, and otherwise a folder. Nothing that is there is overwritten. */
export function planExport(
  workspace: Workspace,
  artifacts: readonly Artifact[],
  output: string,
  target?: HostId,
): Plan {
  const { bundle, notes } = exportBundle(workspace, artifacts, target);
  const entries = [...bundle].map(([path, { bytes, isExecutable }]): [string, [Uint8Array, object]] => [
    path,
    [bytes, { os: 3, attrs: (isExecutable ? 0o100755 : 0o100644) << 16 }],
  ]);
  const files: Bundle = /\.(?:zip|skill)$/i.test(output)
    ? new Map([['', { bytes: zipSync(Object.fromEntries(entries)), isExecutable: false }]])
    : bundle;
  const changes = [...files].map(([name, { bytes, isExecutable }]): FileChange => ({
    path: join(output, name),
    before: undefined,
    after: bytes,
    modeAfter: withExecutable(undefined, isExecutable),
  }));
  const taken = changes.find(({ path }) => workspace.files.readBytes(path));
  if (taken) throw new UserError(`${taken.path} exists already.`);
  return {
    title: `Export ${list(
      artifacts.map((one) => nameOf(workspace, one)),
      'and',
      2,
    )}`,
    changes,
    notes,
  };
}

/** For an export to a place outside the workspace, which no change set reaches. It only creates files. */
export function writeOutside(files: WritableFiles, { changes }: Plan): void {
  try {
    for (const { path, after, modeAfter } of changes) if (after) files.write(path, after, modeAfter);
  } catch (error) {
    for (const { path, after } of changes) if (sameContent(files.readBytes(path), after)) files.remove(path);
    throw new UserError(`The export cannot be written: ${causeOf(error)}.`);
  }
}
