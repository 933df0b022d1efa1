import { edit } from '../../changes/operations';
import { itemsOf, type Item } from '../../documents/list-items';
import { info, warning } from '../../hosts/fields';
import type { HostFormat } from '../../hosts/index';
import type { Outcome } from '../../hosts/types';
import type { AgentRules } from '../../hosts/wiring/types';
import { unique } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { list, quote } from '../../support/wording';
import { unsafeFix, type Check, type Report, type Subject } from '../check';
import { verdictOf } from '../verdict';

/** Without what follows in brackets, as in `Agent(reviewer)`. */
const nameIn = ({ text }: Item): string => text.replace(/\([^]*/, '');

const successorsOf = ({ toolsInstead }: AgentRules, name: string): readonly string[] =>
  (Object.hasOwn(toolsInstead, name) && toolsInstead[name]) || [];

const meantBy = (rules: AgentRules, name: string): string | undefined =>
  successorsOf(rules, name)[0] ?? likelyMisspelling(name, rules.tools);

function toolsUnder({ document, frontmatter }: Subject, rules: AgentRules, key: string): Item[] {
  const entry = frontmatter.get(key);
  const isReadable = entry?.style !== 'broken' && (rules.takesText ?? Array.isArray(entry?.value));
  return isReadable ? itemsOf(document, entry, rules.takesText ? /[,\s]/ : /$^/) : [];
}

function reportOn(
  subject: Subject,
  reader: HostFormat,
  rules: AgentRules,
  unknown: Item[],
  outcome: Outcome,
): Report {
  const { severity, sentence } = verdictOf(reader, outcome);
  const names = unique(unknown.map(nameIn));
  const meant = names.flatMap((name) => meantBy(rules, name) ?? []);
  const edits = unknown.flatMap((item) => {
    const text = meantBy(rules, nameIn(item));
    const isFound = subject.document.slice(item.span) === item.text;
    return text && isFound
      ? { start: item.span.start, end: item.span.start + nameIn(item).length, text }
      : [];
  });
  const isMendable = edits.length === unknown.length && severity !== 'info';
  const remedy = isMendable
    ? `Write ${list(meant.map(quote), 'and', 6)}.`
    : `Correct or remove ${names.length > 1 ? 'them' : 'it'}.`;
  return {
    span: unknown[0]?.span,
    severity,
    message: `There is no tool ${list(names.map(quote), 'or', 6)}. ${sentence}. ${remedy}`,
    fixes: isMendable ? [unsafeFix(`Change to ${list(meant, 'and', 3)}`, edit(subject.path, ...edits))] : [],
  };
}

function* reportsOn(subject: Subject, reader: HostFormat, rules: AgentRules): Iterable<Report> {
  const isUnknown = (item: Item): boolean =>
    !rules.tools.includes(nameIn(item)) && !rules.toolPattern.test(nameIn(item));
  const granted = toolsUnder(subject, rules, 'tools');
  const unknown = granted.filter(isUnknown);
  if (unknown.length) {
    const names = granted.map(nameIn);
    const isCovered = (item: Item): boolean =>
      (unknown.length < granted.length && rules.helperTools?.includes(nameIn(item))) ||
      successorsOf(rules, nameIn(item)).some((tool) => names.includes(tool));
    const lost = rules.noToolLeft ? unknown.filter((item) => !isCovered(item)) : unknown;
    const outcome = (unknown.length === granted.length && rules.noToolLeft) || rules.unknownTool;
    yield lost.length
      ? reportOn(subject, reader, rules, lost, outcome)
      : reportOn(subject, reader, rules, unknown, info('uses the other tools on the list instead'));
  }
  // To withhold a tool that does not exist is harmless, unless a real one was meant.
  const misspelt = (rules.denyKey ? toolsUnder(subject, rules, rules.denyKey) : []).filter(
    (item) => isUnknown(item) && !successorsOf(rules, nameIn(item)).length && meantBy(rules, nameIn(item)),
  );
  if (misspelt.length)
    yield reportOn(subject, reader, rules, misspelt, warning('does not block any tool by that name'));
}

export const unknownTool: Check = {
  code: 'frontmatter/unknown-tool',
  summary: 'A sub-agent lists a tool that its host does not have.',
  why: 'Claude Code drops the name, and will not start a sub-agent that has no tool left. Gemini CLI does not load the agent.',
  remedy: 'Use the name that this host gives the tool, or take it off the list.',
  example: {
    '.gemini/agents/auditor.md':
      '---\nname: auditor\ndescription: Checks the books.\ntools: [Read]\n---\n\nCheck them.\n',
  },
  runsOnCopies: 'links',

  *artifact(subject) {
    const { kind, targets } = subject.artifact;
    for (const reader of kind === 'agent' ? targets : []) {
      const rules = reader.host.wiring?.agents;
      if (rules) yield* reportsOn(subject, reader, rules);
    }
  },
};
