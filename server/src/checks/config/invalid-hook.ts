import { entriesOf, itemsIn, markFor, nodeAt, textAt, type DataNode } from '../../documents/data-tree';
import { info } from '../../hosts/fields';
import { HOSTS } from '../../hosts/index';
import { choiceOf, TEXT } from '../../hosts/wiring/shapes';
import type { HookRules } from '../../hosts/wiring/types';
import { isRecord } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { child } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { hookSiteIn, sitesInFiles, soundFiles, type HookSite } from '../../workspace/wiring';
import type { Workspace } from '../../workspace/workspace';
import { safeFix, unsafeFix, type Check } from '../check';
import { FileFaults, type Fault, type FileReport } from './faults';

function handlerFaults(faults: FileFaults, rules: HookRules, handler: DataNode): Fault[] {
  if (!isRecord(handler.value))
    return [
      {
        span: markFor(handler),
        problem: 'A handler must be a map, such as {"type": "command", "command": …}',
      },
    ];
  const types = Object.entries(rules.handlers);
  const type = nodeAt(handler, 'type');
  if (!type) {
    const [meant] = types.find(([, keys]) => keys.length && keys.every((key) => nodeAt(handler, key))) ?? [];
    const fixes = meant
      ? faults.set(unsafeFix, `Set "type" to ${meant}`, [...handler.at, 'type'], meant)
      : [];
    return [{ span: handler.keySpan, problem: 'This handler has no "type"', fixes }];
  }
  const unknown = faults.misfit(type, choiceOf(Object.keys(rules.handlers).join(' ')));
  if (unknown) return [unknown];
  const needed = rules.handlers[String(type.value)] ?? [];
  const lacking = needed.filter((key) => !nodeAt(handler, key)).map(quote);
  if (lacking.length) return [{ span: type.span, problem: `A handler of this type needs ${list(lacking)}` }];
  return faults.misfits(handler, {
    ...rules.fields,
    ...Object.fromEntries(needed.map((key) => [key, TEXT])),
  });
}

function unwrappedHandler(faults: FileFaults, group: DataNode): Fault {
  const isHandler =
    isRecord(group.value) && (nodeAt(group, 'type') ?? nodeAt(group, 'command')) !== undefined;
  if (!isHandler)
    return { span: markFor(group), problem: 'Each item under an event must be a map with a "hooks" list' };
  const { matcher, ...handler } = group.value as Record<string, unknown>;
  return {
    span: group.keySpan,
    problem: 'This handler is directly under its event',
    remedy: 'Put it in a "hooks" list: {"hooks": [ … ]}.',
    fixes: faults.set(safeFix, 'Put it in a "hooks" list', group.at, { matcher, hooks: [handler] }),
  };
}

function matcherFault(
  faults: FileFaults,
  rules: HookRules,
  matcher: DataNode | undefined,
): Fault | undefined {
  const fault = faults.misfit(matcher, rules.matcher);
  const names = itemsIn(matcher).map(({ value }) => value);
  if (!fault || !matcher || !names.length || !names.every((name) => typeof name === 'string')) return fault;
  return {
    ...fault,
    remedy: 'Join the names with "|".',
    fixes: faults.change(safeFix, matcher, names.join('|')),
  };
}

function isPattern(matcher: string): boolean {
  try {
    return matcher === '*' || Boolean(new RegExp(matcher));
  } catch {
    return false;
  }
}

function* eventReports(faults: FileFaults, site: HookSite, event: DataNode): Iterable<FileReport> {
  const { rules, losses, format } = site;
  const guard = rules.guardEvents?.includes(event.key) ? losses.guard : undefined;
  const malformed = guard ?? losses.malformed;
  // In frontmatter, the field's schema covers all but what is inside each item.
  if (format && !Array.isArray(event.value) && event.value !== null)
    yield faults.report(malformed, {
      span: event.keySpan,
      problem: `${quote(event.key)} must be a list of {"matcher", "hooks"} items`,
      fixes: nodeAt(event, 'hooks') ? faults.set(safeFix, 'Put it in a list', event.at, [event.value]) : [],
    });

  for (const group of itemsIn(event).filter(({ value }) => format ?? isRecord(value))) {
    const handlers = nodeAt(group, 'hooks');
    if (!handlers) {
      yield faults.report(guard ?? losses.skipped, unwrappedHandler(faults, group));
      continue;
    }
    const matcher = nodeAt(group, 'matcher');
    const found = [
      matcherFault(faults, rules, matcher),
      Array.isArray(handlers.value)
        ? undefined
        : { span: handlers.keySpan, problem: '"hooks" must be a list of handlers' },
      ...itemsIn(handlers).flatMap((handler) => handlerFaults(faults, rules, handler)),
    ];
    for (const fault of found) if (fault) yield faults.report(malformed, fault);
    if (rules.badPattern && !isPattern(textAt(matcher) ?? '')) {
      const problem = 'This matcher is not a valid regular expression';
      yield faults.report(rules.badPattern, {
        span: matcher?.span,
        problem,
        remedy: 'To match any text, write ".*".',
      });
    }
    for (const type of itemsIn(handlers).flatMap((handler) => nodeAt(handler, 'type') ?? [])) {
      const problem = 'This type of handler is not supported yet';
      if (rules.idleHandlers?.includes(String(type.value)))
        yield faults.report(losses.skipped, { span: type.span, problem });
    }
  }
}

function unknownEvent(workspace: Workspace, faults: FileFaults, site: HookSite, event: DataNode): FileReport {
  const { rules, losses, own, host, format } = site;
  const meant = likelyMisspelling(event.key, rules.events);
  const isShared =
    format &&
    own !== undefined &&
    HOSTS[host].wiring?.plugins?.sharedWith?.some((sign) => workspace.tree.exists(child(own, sign)));
  const isFree = meant !== undefined && !nodeAt(site.node, meant);
  const advice =
    event.key === 'hooks'
      ? 'Put the events directly in the outer "hooks".'
      : `Its events are ${list(rules.events, 'and', 5)}.`;
  return faults.report(
    isShared && !meant && event.key !== 'hooks' ? info('leaves this hook to other agents') : losses.skipped,
    {
      span: event.keySpan,
      problem: `There is no event ${quote(event.key)}`,
      remedy: meant ? `Did you mean ${quote(meant)}?` : advice,
      fixes: isFree ? faults.rename(unsafeFix, event, meant) : [],
    },
  );
}

function* reportsOn(workspace: Workspace, site: HookSite): Iterable<FileReport> {
  const { node, rules, losses, format } = site;
  const faults = new FileFaults(workspace, site);
  if (format && !isRecord(node.value) && (node.children.length || typeof node.value === 'string')) {
    const problem = '"hooks" must be a map from each event to a list';
    yield faults.report(format.hooks?.unwrapped ?? losses.malformed, { span: node.keySpan, problem });
  }
  for (const event of entriesOf(node)) {
    // Having no comments, JSON is given keys such as "_note".
    const isRemark =
      event.children.length === 0 || /^[^a-z]/i.test(event.key) || rules.otherKeys?.includes(event.key);
    if (rules.events.includes(event.key)) yield* eventReports(faults, site, event);
    else if (!isRemark) yield unknownEvent(workspace, faults, site, event);
  }
}

function* eventsAtTheTop(workspace: Workspace): Iterable<FileReport> {
  for (const file of soundFiles(workspace)) {
    const { root, format, host } = file;
    const stray = entriesOf(root).find(({ key }) => HOSTS[host].wiring?.hooks?.events.includes(key));
    if (!stray || !format.hooks) continue;
    const faults = new FileFaults(workspace, file);
    const isAllHooks = entriesOf(root).every(({ value }) => Array.isArray(value));
    yield faults.report(nodeAt(root, 'hooks') ? format.hooks.skipped : format.hooks.unwrapped, {
      span: stray.keySpan,
      problem: 'Events must be inside an outer "hooks" key',
      fixes: isAllHooks ? faults.set(safeFix, 'Put them inside "hooks"', [], { hooks: root.value }) : [],
    });
  }
}

export const invalidHook: Check = {
  code: 'config/invalid-hook',
  summary: 'A hook has an event, a matcher or a handler that its host does not accept.',
  why: 'The hook never runs. Under PreToolUse, Claude Code drops the whole settings file or plugin as well.',
  remedy:
    'Correct the event, matcher or handler that the message names. Each event holds a list of items, and each item has its handlers in a `hooks` list.',
  example: {
    '.claude/settings.json':
      '{\n  "hooks": {\n    "Stop": [{ "type": "command", "command": "npm test" }]\n  }\n}\n',
  },

  artifact({ workspace, artifact, document }) {
    const site = hookSiteIn(workspace, artifact, document);
    return site ? reportsOn(workspace, site) : [];
  },
  *library(workspace) {
    yield* eventsAtTheTop(workspace);
    for (const site of sitesInFiles(workspace, workspace.inventory).hooks) yield* reportsOn(workspace, site);
  },
};
