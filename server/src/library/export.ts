import { zipSync } from 'fflate';
import { PRESENT, sameContent, type FileChange } from '../changes/change-set';
import type { Plan } from '../changes/plan';
import { describeFinding } from '../checks/compare-findings';
import type { Finding } from '../checks/finding';
import { everyFinding } from '../checks/run';
import { Document } from '../documents/document';
import { decode } from '../documents/encoding';
import { HOSTS } from '../hosts';
import type { HostId } from '../hosts/types';
import { sum, unique } from '../support/collections';
import { causeOf, UserError } from '../support/errors';
import { child, join, parent, relative } from '../support/paths';
import { patternWith } from '../support/patterns';
import { secretsIn } from '../support/secrets';
import { list, quote } from '../support/wording';
import { bytesOf } from '../workspace/all-files';
import { folderOf, hostOf, SKILL_FILE, type Artifact } from '../workspace/artifact';
import { CONFIG_PATH } from '../workspace/config';
import type { WritableFiles } from '../workspace/files';
import { defaultNameOf, nameOf } from '../workspace/identity';
import { MemoryFiles } from '../workspace/memory-files';
import { hostPath } from '../workspace/places';
import { isLocalName, privacyOf } from '../workspace/privacy';
import { describeLeftOut, shipmentOf } from '../workspace/shipping';
import { Workspace } from '../workspace/workspace';

const ENV_FILE = /\.env(?!\.(?:example|sample|template)$)(?:\.[\w.-]+)?/;
const LOGIN_FILE = /id_(?:rsa|ed25519|ecdsa)|\.npmrc|\.netrc|(?:credentials|secrets?)\.(?:json|ya?ml)/;
const PRIVATE_EXTENSION = /[^/]+\.(?:pem|key|p12|pfx|local\.md)/;
export const SECRET_FILE = patternWith('i')`(?:^|\/)(?:${ENV_FILE}|${LOGIN_FILE}|${PRIVATE_EXTENSION})$`;
const MOST_UPLOAD_BYTES = 30 * 1024 * 1024;

/** By path within the export. A folder has no bytes. */
type Contents = Map<string, { bytes?: Uint8Array; mode: number }>;

const isUpload = (target?: HostId): boolean => target !== undefined && HOSTS[target].role === 'upload';

/** The findings of a skill on its own, as the receiver will see it. */
function findingsAlone(files: Contents, name: string, target: HostId): Finding[] {
  const home = parent(hostPath(target, 'skill', name) ?? `${name}/${SKILL_FILE}`);
  const contents = Object.fromEntries(
    [...files].flatMap(([path, { bytes }]) => (bytes ? [[child(home, path), bytes]] : [])),
  );
  const workspace = new Workspace(
    new MemoryFiles({
      ...contents,
      [CONFIG_PATH]: JSON.stringify({ targets: isUpload(target) ? [target] : [] }),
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
): { bundle: Contents; notes: string[] } {
  const isPack = artifacts.length > 1 || artifacts[0]?.kind !== 'skill';
  if (isPack && isUpload(target)) throw new UserError('An upload to Claude.ai can contain only one skill.');
  const bundle: Contents = new Map();
  const notes: string[] = [];
  const errors: string[] = [];
  for (const artifact of artifacts) {
    if (artifact.kind !== 'skill' && artifact.kind !== 'rule')
      throw new UserError(`Only skills and rules are exported, and ${artifact.path} is neither.`);
    const name = defaultNameOf(workspace, artifact);
    if (isLocalName(artifact.path)) {
      notes.push(...describeLeftOut([artifact.path]));
      continue;
    }
    if (privacyOf(workspace).isIgnored(artifact.path))
      notes.push(`Git ignores ${artifact.path}. It is exported because you named it.`);
    const shipment = artifact.kind === 'skill' ? shipmentOf(workspace, artifact) : undefined;
    notes.push(...describeLeftOut(shipment?.leftOut ?? []));
    const files: Contents = new Map();
    const add = (path: string, bytes?: Uint8Array): unknown =>
      files.set(relative(folderOf(artifact), path), { bytes, mode: workspace.files.modeOf(path) ?? 0o644 });
    for (const folder of shipment?.folders ?? []) if (!workspace.tree.entries(folder).size) add(folder);
    for (const path of [artifact.path, ...(shipment?.files ?? [])]) {
      const bytes = bytesOf(workspace, path);
      if (!bytes) throw new UserError(`${path} cannot be read.`);
      if (SECRET_FILE.test(path)) {
        notes.push(`${path} is left out, since it may contain secrets.`);
        continue;
      }
      const document = new Document(decode(bytes));
      errors.push(
        ...secretsIn(document.text).map(
          ({ start, kind }) => `${path}:${document.lineAt(start) + 1} contains what looks like ${kind}.`,
        ),
      );
      add(path, bytes);
    }
    const findings = artifact.kind === 'skill' ? findingsAlone(files, name, target ?? hostOf(artifact)) : [];
    for (const finding of findings.filter(({ severity }) => severity !== 'info'))
      (finding.severity === 'error' ? errors : notes).push(describeFinding(finding));
    const skillHome = isPack ? `skills/${name}` : name;
    const home = artifact.kind === 'rule' ? 'rules' : skillHome;
    for (const [path, file] of files) {
      if (bundle.has(child(home, path))) errors.push(`Two of them are named ${quote(name)}.`);
      bundle.set(child(home, path), file);
    }
  }
  if (
    isUpload(target) &&
    sum([...bundle.values()].map(({ bytes }) => bytes?.length ?? 0)) > MOST_UPLOAD_BYTES
  )
    errors.push('Claude.ai takes at most 30 MB.');
  if (bundle.size === 0) errors.push(...notes);
  if (errors.length) throw new UserError(['Nothing was exported.', ...unique(errors)].join('\n'));
  return { bundle, notes };
}

function zipOf(bundle: Contents): Uint8Array {
  const entries = [...bundle].map(([path, { bytes, mode }]): [string, [Uint8Array, object]] => [
    bytes ? path : `${path}/`,
    [bytes ?? PRESENT, { os: 3, attrs: ((bytes ? 0o100000 : 0o40000) | mode) << 16 }],
  ]);
  return zipSync(Object.fromEntries(entries));
}

/** `output` is a ZIP if it ends like one, and otherwise a folder. Nothing that is there is overwritten. */
export function planExport(
  workspace: Workspace,
  artifacts: readonly Artifact[],
  output: string,
  target?: HostId,
): Plan {
  const { bundle, notes } = exportBundle(workspace, artifacts, target);
  const changes: FileChange[] = /\.(?:zip|skill)$/i.test(output)
    ? [{ path: output, before: undefined, after: zipOf(bundle) }]
    : [...bundle].map(([name, { bytes, mode }]) => ({
        kind: bytes ? undefined : 'folder',
        path: join(output, name),
        before: undefined,
        after: bytes ?? PRESENT,
        modeAfter: mode,
      }));
  const taken = changes.find(({ path, kind }) => !kind && workspace.files.modeOf(path) !== undefined);
  if (taken) throw new UserError(`${taken.path} already exists.`);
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
    for (const { path, kind, after = PRESENT, modeAfter } of changes) {
      if (kind) files.makeFolder(path, modeAfter);
      else files.write(path, after, modeAfter);
    }
  } catch (error) {
    for (const { path, kind, after } of changes)
      if (!kind && sameContent(files.readBytes(path), after)) files.remove(path);
    throw new UserError(`The export cannot be written: ${causeOf(error)}.`);
  }
}
