import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { plan, type Plan } from '../../changes/plan';
import type { Model } from '../../model/model';
import { groupBy, isRecord } from '../../support/collections';
import { causeOf, UserError } from '../../support/errors';
import { isOutside } from '../../support/paths';
import { patternWith } from '../../support/patterns';
import { redact } from '../../support/secrets';
import { count, list, oneLine, shorten } from '../../support/wording';
import type { DiskFiles } from '../../workspace/disk-files';
import { serializeStored } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';
import { unusedSkills } from '../insight/usage';
import { textIn, timestampIn } from '../record';
import { contentOf, transcriptsNear } from './find-transcripts';
import { objectsIn } from './lines';
import { markersIn } from './markers';
import { fileFor, type Observation } from './observation';
import { sessionPath, SESSIONS, storedSessions, type Session } from './sessions';
import { eventsIn, logFormOf } from './transcript';
import { isLikely, isPossible, lastingAmong, scoreOfTurn, siftedBy, type Turn } from './turns';

/** A longer turn is a task or a pasted log. */
const LONGEST_CORRECTION = 600;
const SHELL_BASICS = /ls|cd|cat|pwd|echo|printf|grep|rg|find|head|tail|sed|awk|wc|which|sort|true|sleep/;
const FILE_BASICS = /mkdir|rm|cp|mv|nl/;
const GIT_BASICS = /git (?:status|diff|log|show|branch|add)/;
const EVERYDAY = patternWith('')`^(?:${SHELL_BASICS}|${FILE_BASICS}|${GIT_BASICS})\b`;
const MOST_KEPT = 200;

/** "npm run build" of "CI=1 npm run build -- --watch". */
function commandHeads(line: string): string[] {
  return (line.slice(0, 1000).split('\n')[0] ?? '')
    .split(/&&|;/)
    .flatMap(
      (part) => /^\s*(?:\w+=\S* +)*([\w./-]+(?: (?:run )?[a-z.][\w./:-]{0,40}(?!\S))?)/.exec(part)?.[1] ?? [],
    )
    .filter((head) => !EVERYDAY.test(head));
}

interface Mined {
  session: Session;
  markers: Observation[];
  turns: Turn[];
}

/** Undefined if the session ran in another project. */
function mine(disk: DiskFiles, transcript: string): Mined | undefined {
  const session: Session = {
    id: '',
    time: statSync(transcript).mtime.toISOString(),
    skills: [],
    requests: [],
    commands: [],
  };
  const markers: Observation[] = [];
  const turns: Turn[] = [];
  const log = logFormOf(transcript);
  let isOwn = log !== 'rollout';
  let isPlaced = false;
  let hasReplied = false;
  let lastSaid = '';
  let before = '';
  let skillInUse: string | null = null;
  const observed = (
    details: Pick<Observation, 'artifact' | 'category' | 'text' | 'evidence'>,
  ): Observation => ({
    source: 'transcript',
    ...details,
    timestamp: session.time,
    session: '',
    log,
  });

  function hear(text: string): void {
    // Codex logs each message twice.
    if (text === lastSaid) return;
    lastSaid = text;
    const score =
      hasReplied && text.length <= LONGEST_CORRECTION ? scoreOfTurn(redact(text), before) : -Infinity;
    const evidence = [`Your words, quoted from a session on ${session.time.slice(0, 10)}`];
    if (isPossible(score))
      turns.push({
        observation: observed({ artifact: skillInUse, category: 'candidate-correction', text, evidence }),
        before,
        score,
      });
    if (isLikely(score)) return;
    if (text.length <= 200) session.requests.push(oneLine(redact(text)));
    skillInUse = null;
  }

  for (const line of objectsIn(
    contentOf(transcript),
    (text) => !/"type":"(?:tool_result|function_call_output|reasoning)"/.test(text.slice(0, 600)),
  )) {
    const { cwd, sessionId, id } =
      line.type === 'session_meta' && isRecord(line.payload) ? line.payload : line;
    if (!isPlaced && typeof cwd === 'string') [isPlaced, isOwn] = [true, !isOutside(disk.relative(cwd))];
    if (isPlaced && !isOwn) return undefined;
    session.id ||= textIn(sessionId) ?? textIn(id) ?? '';
    session.time = timestampIn(line.timestamp) ?? session.time;
    for (const { kind, text } of eventsIn(line)) {
      if (kind === 'user') hear(text);
      else if (kind === 'command')
        session.commands.push(
          ...commandHeads(redact(text)).filter((head) => head !== session.commands.at(-1)),
        );
      else if (kind === 'assistant') {
        markers.push(...markersIn(text).map(observed));
        before = text.slice(-LONGEST_CORRECTION);
      } else {
        session.skills.push((skillInUse = shorten(redact(text), 100)));
        if (session.requests.at(-1) === oneLine(redact(lastSaid))) session.requests.pop();
      }
      hasReplied ||= kind !== 'user';
    }
  }
  const id = session.id || basename(transcript).split('.')[0] || '';
  for (const observation of [...markers, ...turns.map((turn) => turn.observation)]) observation.session = id;
  return isOwn ? { session: { ...session, id }, markers, turns } : undefined;
}

export function mineTranscripts(
  disk: DiskFiles,
): Omit<Mined, 'session'> & { sessions: Session[]; problems: string[] } {
  const problems: string[] = [];
  const mined = transcriptsNear(disk).flatMap((transcript) => {
    try {
      return mine(disk, transcript) ?? [];
    } catch (error) {
      problems.push(`${transcript} cannot be read: ${causeOf(error)}.`);
      return [];
    }
  });
  // A sub-agent's transcript is part of its session.
  const sessions = [
    ...groupBy(
      mined.map(({ session }) => session),
      ({ id }) => id,
    ).values(),
  ].map((parts) => {
    const all = (key: 'skills' | 'requests' | 'commands'): string[] =>
      parts.flatMap((part) => part[key]).slice(0, MOST_KEPT);
    return { ...parts[0], skills: all('skills'), requests: all('requests'), commands: all('commands') };
  });
  return {
    sessions,
    markers: mined.flatMap(({ markers }) => markers),
    turns: mined.flatMap(({ turns }) => turns),
    problems,
  };
}

/** Without a model, or if it fails, the turns are sifted offline. */
export async function planImport(workspace: Workspace, disk: DiskFiles, model?: Model): Promise<Plan> {
  const { sessions, markers, turns, problems } = mineTranscripts(disk);
  const sifted = await (model && siftedBy(model, turns))?.catch((error: unknown) => {
    if (!(error instanceof UserError)) throw error;
    problems.push(`${error.message} Corrections were picked out without the model.`);
    return undefined;
  });
  const observations = [...markers, ...(sifted ?? lastingAmong(turns))];
  return plan(workspace, 'Import from transcripts', (staged) => {
    const fresh = observations.filter((observation) => {
      const { path, bytes } = fileFor(observation);
      if (staged.readBytes(path)) return false;
      staged.put(path, bytes);
      return true;
    });
    const damaged = storedSessions(workspace.files).problems.map(({ path }) => path);
    for (const session of sessions)
      if (!damaged.includes(sessionPath(session.id)))
        staged.put(sessionPath(session.id), serializeStored(session));
    if (sessions.length) staged.put(`${SESSIONS}/.gitignore`, Buffer.from('*\n'));
    const candidates = fresh.filter(({ category }) => category === 'candidate-correction').length;
    const found = `${count(fresh.length - candidates, 'new marker')} and ${count(candidates, 'new candidate correction')} in ${count(sessions.length, 'session')}.`;
    const known = [...sessions, ...storedSessions(workspace.files).records];
    const unused = sessions.length ? unusedSkills(workspace, known) : [];
    return [
      sessions.length ? found : 'No Claude Code or Codex transcript of this project was found.',
      ...(unused.length ? [`No transcript used ${list(unused, 'or', 10)}.`] : []),
      ...problems,
    ];
  });
}
