import { GLOBAL_FILES } from '../../changes/change-set';
import { parseJsonObject } from '../../documents/json';
import { isRecord } from '../../support/collections';
import { isInHome, isOutside } from '../../support/paths';
import { redact } from '../../support/secrets';
import { classify } from '../../workspace/artifact';
import type { Workspace } from '../../workspace/workspace';
import { storedSessions } from '../capture/sessions';
import {
  categoryIn,
  textIn,
  textsIn,
  timestampIn,
  type FeedbackRecord,
  type FeedbackSeverity,
  type SourceResult,
} from '../record';
import { readJsonFolder } from './json-folder';

export const REFLECTIONS = '~/.codex/reflection';

type Data = Record<string, unknown>;

const PRIORITIES: Record<string, FeedbackSeverity> = { P0: 'high', P1: 'medium', P2: 'low' };
const recordsIn = (value: unknown): Data[] => [value].flat().filter(isRecord);
const isAbsolute = (path: string): boolean => /^(?:[/\\]|[a-z]:[/\\])/i.test(path);

/** A reflection names no project, so only its absolute paths and its session can tie it to one. */
function parse(
  { files, tree }: Workspace,
  data: Data,
  path: string,
  ownSessions: ReadonlySet<string>,
): FeedbackRecord[] {
  const improvements = recordsIn(data.concrete_improvements);
  const debts = recordsIn(data.top_instruction_debts);
  const placed = (paths: unknown): string[] =>
    textsIn(paths)
      .filter(isAbsolute)
      .map((one) => files.relative(one));
  const named = [
    ...improvements.map(({ target_files: targets }) => targets),
    recordsIn(data.metadata)[0]?.files_created,
  ].flatMap(placed);
  const session = textIn(data.session_id);
  const isOwn = named.some((one) => !isOutside(one)) || ownSessions.has(session ?? '');
  const other = named.find((one) => isOutside(one) && !isInHome(one));
  const memory = ['AGENTS.md', 'CLAUDE.md'].find((name) => tree.isFile(name)) ?? null;
  const common = {
    source: 'reflection',
    path,
    scope: '',
    session,
    timestamp:
      timestampIn(data.session_end_iso) ??
      timestampIn(data.session_start_iso) ??
      timestampIn(/(\d{4}\/\d\d\/\d\d)\/[^/]+$/.exec(path)?.[1]),
    evidence: textsIn(data.summary_one_liner).map(redact),
    elsewhere: isOwn ? undefined : (/^(?:\.\.\/)*[^/]+/.exec(other ?? '')?.[0] ?? ''),
  };
  const record = (
    words: unknown,
    fix: unknown,
    details: Pick<FeedbackRecord, 'artifact' | 'category' | 'severity' | 'isBackground'>,
  ): FeedbackRecord[] => {
    const suggestion = textIn(fix);
    const text = textIn(words) ?? suggestion;
    return text
      ? [{ ...common, ...details, text: redact(text), suggestion: suggestion && redact(suggestion) }]
      : [];
  };
  const targetOf = ({ target_files: targets, surface }: Data): string | null =>
    placed(targets).find((one) => GLOBAL_FILES.includes(one) || (!isOutside(one) && classify(one, [], []))) ??
    (surface === 'AGENTS' && isOwn ? memory : null);
  return [
    ...improvements.flatMap((one) =>
      record(one.description, one.how_to_apply, {
        artifact: targetOf(one),
        category: categoryIn(one.classification ?? 'instruction-gap'),
        severity: PRIORITIES[String(one.priority).toUpperCase()] ?? 'low',
      }),
    ),
    ...debts.flatMap((one) =>
      record(one.problem, one.best_fix, {
        artifact: targetOf(one),
        category: 'instruction-gap',
        severity: one.confidence === 'high' ? 'medium' : 'low',
      }),
    ),
    ...textsIn(data.what_failed_or_was_painful).flatMap((text) =>
      record(text, undefined, { artifact: null, category: 'failure', severity: 'low', isBackground: true }),
    ),
  ];
}

export function readReflections(workspace: Workspace): SourceResult {
  let own: Set<string> | undefined;
  const ownSessions = (): Set<string> =>
    (own ??= new Set(storedSessions(workspace.files).records.map(({ id }) => id)));
  return readJsonFolder(
    workspace.files,
    REFLECTIONS,
    (text, path) => parse(workspace, parseJsonObject(text), path, ownSessions()),
    3,
  );
}
