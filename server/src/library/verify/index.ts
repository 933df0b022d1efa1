import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { AGENTS } from '../../hosts/index';
import type { Listing } from '../../hosts/inspection';
import type { Host } from '../../hosts/types';
import { removeIfFree } from '../../model/command';
import type { Comparison, Verification, VerifiedAgent } from '../../protocol';
import { compareText } from '../../support/collections';
import { causeOf, errorCode, UserError } from '../../support/errors';
import { resolveLinks } from '../../workspace/disk-files';
import type { Workspace } from '../../workspace/workspace';
import { candidatesIn, type Candidate } from './candidates';
import { compare } from './compare';
import { Mirror } from './mirror';
import { findAgent, foldersOnPath, liesIn } from '../../workspace/programs';
import { readListing } from './read-listing';
import { runListing } from './run-listing';
import { agentSummary, SCOPE } from './summary';
import { prepareSurroundings } from './surroundings';

export interface VerifyOptions {
  /** The absolute folders from which no program may be started. */
  roots: readonly string[];
  env: NodeJS.ProcessEnv;
  signal: AbortSignal;
  /** For each agent. */
  seconds?: number;
}

type Inquiry = Required<VerifyOptions> & {
  workspace: Workspace;
  candidates: readonly Candidate[];
  pathFolders: string[];
};

/** In the order in which agents are shown. */
const STATUSES: readonly VerifiedAgent['status'][] = ['answered', 'failed', 'not-found', 'left-out'];

interface Outcome {
  agent: VerifiedAgent;
  comparisons?: Map<Candidate, Comparison>;
}

async function ask(
  inquiry: Inquiry,
  host: Host,
  listing: Listing,
  program: string,
): Promise<Map<Candidate, Comparison>> {
  const { workspace, seconds, signal } = inquiry;
  const candidates = inquiry.candidates.filter(
    ({ kind, content }) => listing.kinds.includes(kind) && 'bytes' in content,
  );
  const scratch = resolveLinks(mkdtempSync(join(tmpdir(), 'skillwright-verify-')));
  try {
    const mirror = new Mirror(scratch, workspace.tree, candidates);
    const env = prepareSurroundings(scratch, listing, inquiry.env, inquiry.pathFolders);
    const { stdout, stderr } = await runListing(listing, {
      program,
      cwd: mirror.root,
      env,
      scratch,
      seconds,
      signal,
    });
    return compare(workspace, candidates, {
      host,
      listing,
      mirror,
      stderr,
      listed: readListing(stdout, listing.output),
    });
  } finally {
    removeIfFree(scratch);
  }
}

async function inspect(inquiry: Inquiry, host: Host): Promise<Outcome> {
  const { inspection } = host;
  const agent = (status: VerifiedAgent['status'], message: string): VerifiedAgent => ({
    host: host.id,
    label: host.label,
    status,
    message,
  });
  if (!inspection)
    return {
      agent: agent(
        'left-out',
        'Skipped, since there is no known way to list what it loads without the risk of starting something.',
      ),
    };
  const name = `"${inspection.program}"`;
  const program = findAgent(inspection.program, inquiry.pathFolders, inquiry.roots);
  if (!program)
    return {
      agent: agent('not-found', `Not asked, since there is no ${name} on PATH outside this workspace.`),
    };
  try {
    const comparisons = await ask(inquiry, host, inspection, program);
    return { agent: agent('answered', agentSummary([...comparisons.values()])), comparisons };
  } catch (error) {
    if (!(error instanceof UserError) && !errorCode(error)) throw error;
    const what = error instanceof UserError ? error.message : `could not be asked: ${causeOf(error)}`;
    return { agent: agent('failed', `${name} ${what.replace(/\.$/, '')}.`) };
  }
}

/** Asks each agent on PATH what it loads from a copy of the workspace's saved files. */
export async function verify(
  workspace: Workspace,
  { seconds = 60, ...options }: VerifyOptions,
): Promise<Verification> {
  const { roots, env, signal } = options;
  if (liesIn(roots, tmpdir()))
    throw new UserError(
      `The temporary folder ${tmpdir()} is inside this workspace, so an agent started there could run the project's hooks. Set TMPDIR (on Windows, TEMP) to another folder.`,
    );
  const candidates = candidatesIn(
    workspace,
    AGENTS.flatMap(({ inspection }) => inspection?.kinds ?? []),
  );
  const pathFolders = foldersOnPath(env.PATH ?? '', roots);
  const inquiry = { ...options, seconds, workspace, candidates, pathFolders };
  const outcomes = await Promise.all(AGENTS.map((host) => inspect(inquiry, host)));
  if (signal.aborted) throw new UserError('The verification was cancelled.');

  const files = candidates
    .map((candidate) => ({
      path: candidate.path,
      kind: candidate.kind,
      results: outcomes.flatMap(({ comparisons }) => comparisons?.get(candidate) ?? []),
    }))
    .filter(({ results }) => results.length);
  const rank = ({ results }: { results: Comparison[] }): number =>
    results.some(({ disagrees }) => disagrees) ? 0 : 1;
  return {
    agents: STATUSES.flatMap((status) =>
      outcomes.map(({ agent }) => agent).filter((agent) => agent.status === status),
    ),
    files: files.sort((a, b) => rank(a) - rank(b) || compareText(a.path, b.path)),
    withheld: candidates.flatMap(({ path, content }) =>
      'withheld' in content ? { path, reason: `Not shown to any agent, since ${content.withheld}.` } : [],
    ),
    scope: SCOPE,
  };
}
