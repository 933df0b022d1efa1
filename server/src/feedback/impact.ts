import { diffArrays } from 'diff';
import type { FileChange } from '../changes/change-set';
import { workspaceAfter } from '../changes/plan';
import { describeFinding, newFindings } from '../checks/compare-findings';
import { Document } from '../documents/document';
import { encode, plainText } from '../documents/encoding';
import { LIST_ITEM } from '../documents/markdown';
import { estimateTokens } from '../documents/text';
import { riskSignsOf } from '../library/adopt/review/rate';
import { describeSigns } from '../library/adopt/review/report';
import type { RiskSign } from '../library/adopt/review/sign';
import { unique } from '../support/collections';
import { causeOf } from '../support/errors';
import { baseName, isMarkdown, parent } from '../support/paths';
import { patternWith } from '../support/patterns';
import { count, quote } from '../support/wording';
import { runTests, testedSkills } from '../triggers/test-runs';
import { nameOf } from '../workspace/identity';
import type { Workspace } from '../workspace/workspace';
import { changedLines, livesOnIn } from './changed-lines';
import { lineThatOpposes, lineThatSays } from './derive/guideline';
import { nearestTo, statementsIn } from './derive/statements';
import { needsInput, type Proposal } from './proposals';
import { testChanges } from './settle';
import { editableArtifacts } from './target';

/** What a reviewer should know of an edit before approving it. */
export interface Impact {
  concerns: string[];
  /** By how many estimated tokens the file grows. */
  growth: number;
}

const MOST_CONCERNS = 8;

function brokenTests(before: Workspace, after: Workspace): string[] {
  return testedSkills(after).flatMap((skill) => {
    const old = before.inventory.byPath.get(skill.path);
    const known = new Map((old ? runTests(before, old) : []).map(({ query, outcome }) => [query, outcome]));
    return runTests(after, skill)
      .filter(({ query, outcome }) => outcome !== 'passed' && (known.get(query) ?? 'passed') === 'passed')
      .map(
        ({ query, message }) =>
          `The trigger test ${quote(query)} of ${quote(nameOf(after, skill))} would not pass. ${message}`,
      );
  });
}

function echoes(workspace: Workspace, path: string, before: string, after: string): string[] {
  const bodyLines = (text: string): string[] => new Document(plainText(text)).body.split(/\r\n?|\n/);
  const changes = diffArrays(bodyLines(before), bodyLines(after));
  const added = changes
    .flatMap((change) => (change.added ? change.value : []))
    .filter((line) => /^[^#`]/.test(line))
    .slice(0, 20);
  const removed = new Set(changes.flatMap((change) => (change.removed ? change.value : [])));
  const rules = editableArtifacts(workspace).filter(
    (one) => one.kind === 'rule' || one.kind === 'memory' || one.path === path,
  );
  return added.flatMap((line) => {
    const guideline = line.replace(LIST_ITEM, '');
    return rules.flatMap((rule) => {
      const document = workspace.document(rule.path);
      const remark = (at: number | undefined, verb: string): string[] =>
        at === undefined || !document || removed.has(document.lineText(at))
          ? []
          : [`${rule.path}:${at + 1} ${verb}: ${quote(document.lineText(at).replace(LIST_ITEM, ''))}`];
      return document
        ? [
            ...remark(lineThatSays(document, guideline), 'already says this'),
            ...remark(lineThatOpposes(document, guideline), 'may say the opposite'),
          ]
        : [];
    });
  });
}

const HESITATES = /(?:okay|ok|wait|hmm+|actually|so),/;
const PLANS = /let me\b|let's (?:see|think)|i(?: think| need to| should| will|'ll)\b/;
const NARRATES = /the (?:feedback|draft) (?:says|asks|wants)|here(?:'s| is) the (?:updated|revised)/;
const THINKS_ALOUD = patternWith('i')`^\W*(?:${HESITATES}|${PLANS}|${NARRATES})`;
/** From this score, feedback is about a line. */
const ABOUT = 0.3;

/** What is amiss in the lines that no offline edit accounts for. */
function excesses({ start, notes }: Proposal, text: string): string[] {
  const { added, removed } = changedLines(start, text);
  const derived = new Set(
    notes.flatMap(({ change, isOffered }) =>
      isOffered || !change ? [] : [...change.added, ...change.removed],
    ),
  );
  const statements = statementsIn(new Document(plainText(start)));
  const lost = removed.filter((line) => !derived.has(line) && !livesOnIn(line, added.join(' ')));
  const concerned = (lost.length ? notes : []).flatMap(({ item }) => {
    const near = nearestTo(`${item.text} ${item.replaces ?? ''}`, statements);
    return near && near.score > ABOUT ? near.statement.text : [];
  });
  const unasked = lost.filter((line) => !concerned.some((statement) => line.includes(statement)));
  const thought = added.find((line) => !derived.has(line) && THINKS_ALOUD.test(line));
  return [
    ...(unasked[0]
      ? [
          `It removes ${count(unasked.length, 'line')} that the feedback does not mention, such as ${quote(unasked[0])}.`,
        ]
      : []),
    ...(thought ? [`${quote(thought)} reads like reasoning, not like an instruction.`] : []),
  ];
}

/** Text from outside the project gets the review that adopting gives. */
function risksIn({ path = '', before, notes }: Proposal, text: string): string[] {
  if (!notes.some(({ item }) => item.patch)) return [];
  const signsIn = (version: string): RiskSign[] =>
    riskSignsOf(
      new Map([[baseName(path), { bytes: Buffer.from(version), isExecutable: false }]]),
      parent(path),
    );
  const known = new Set(
    (before === undefined ? [] : signsIn(before)).map((sign) => `${sign.reason} ${sign.text}`),
  );
  return describeSigns(
    signsIn(text).filter((sign) => sign.risk !== 'low' && !known.has(`${sign.reason} ${sign.text}`)),
  );
}

/** Tries the proposal, or the reviewer's `text` in its place, on a copy of the workspace. */
export function impactOf(workspace: Workspace, proposal: Proposal, text = proposal.after): Impact {
  const { path, before = '' } = proposal;
  if (path === undefined || (needsInput(proposal) && text === proposal.after))
    return { concerns: [], growth: 0 };
  let tests: FileChange[];
  try {
    tests = testChanges(workspace.files, proposal);
  } catch (error) {
    return { concerns: [causeOf(error)], growth: 0 };
  }
  const after = workspaceAfter(workspace, [
    { path, after: encode({ ...(workspace.document(path) ?? plainText('')), text }) },
    ...tests,
  ]);
  const findings = newFindings(workspace, after).filter(
    ({ code, severity, path: where }) =>
      !/^(?:trigger\/failing-test|sync\/)/.test(code) && (severity !== 'info' || where === path),
  );
  const concerns = unique([
    ...risksIn(proposal, text),
    ...excesses(proposal, text),
    ...findings.map(describeFinding),
    ...brokenTests(workspace, after),
    ...(isMarkdown(path) ? echoes(workspace, path, before, text) : []),
  ]);
  return {
    concerns: concerns.slice(0, MOST_CONCERNS),
    growth: isMarkdown(path) ? estimateTokens(text) - estimateTokens(before) : 0,
  };
}
