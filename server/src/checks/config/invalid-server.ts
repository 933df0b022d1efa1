import { entriesOf, markFor, nodeAt, textAt, type DataNode } from '../../documents/data-tree';
import { warning } from '../../hosts/fields';
import { choiceOf, MAP } from '../../hosts/wiring/shapes';
import type { ServerRules } from '../../hosts/wiring/types';
import { isRecord } from '../../support/collections';
import { list, quote } from '../../support/wording';
import { looksLikeServer, sitesInFiles, soundFiles } from '../../workspace/wiring';
import type { Workspace } from '../../workspace/workspace';
import { safeFix, unsafeFix, type Check } from '../check';
import { FileFaults, type Fault, type FileReport } from './faults';

/** What some host calls its map of servers. */
const SERVER_KEY = /^(?:mcp[-_]?servers?|servers|mcp)$/i;

const keysOf = ({ transports }: ServerRules): string[] => transports.flatMap(({ keys }) => keys);

function transportFault(faults: FileFaults, rules: ServerRules, server: DataNode): Fault | undefined {
  const { key, keySpan: span } = server;
  const given = rules.transports.filter(({ keys }) => keys.some((one) => nodeAt(server, one)));
  const [transport] = given;
  const types = rules.transports.flatMap((one) => one.types ?? []);
  const type = types.length ? nodeAt(server, 'type') : undefined;
  const [usual] = transport?.types ?? [];

  if (type) {
    const chosen = rules.transports.find((one) => one.types?.includes(String(type.value)));
    const unknown = faults.misfit(type, choiceOf(types.join(' ')));
    if (unknown) return { ...unknown, fixes: usual ? faults.change(unsafeFix, type, usual) : [] };
    if (!chosen || given.includes(chosen)) return undefined;
    return { span: type.span, problem: `A server of this type needs ${list(chosen.keys.map(quote), 'or')}` };
  }
  if (!transport)
    return {
      span,
      problem: `${quote(key)} needs ${list(rules.transports.flatMap(({ keys }) => keys.slice(0, 1)).map(quote), 'or')}`,
    };
  if (rules.refusesTwoTransports && given.length > 1)
    return { span, problem: `${quote(key)} cannot have both ${list(keysOf(rules).map(quote))}` };
  if (!transport.needsType || !usual) return undefined;
  const isOnlyChoice = transport.types?.length === 1 && given.length === 1;
  const meant =
    transport.types?.find((one) => String(nodeAt(server, 'url')?.value).endsWith(`/${one}`)) ?? usual;
  return {
    span,
    problem: `${quote(key)} has a ${list(transport.keys.map(quote), 'or')} but no "type"`,
    remedy: `Add "type": "${meant}".`,
    fixes: faults.set(
      isOnlyChoice ? safeFix : unsafeFix,
      `Set "type" to ${meant}`,
      [...server.at, 'type'],
      meant,
    ),
  };
}

function* serverReports(faults: FileFaults, rules: ServerRules, server: DataNode): Iterable<FileReport> {
  if (!isRecord(server.value)) {
    yield faults.report(rules.invalid, {
      span: markFor(server),
      problem: `${quote(server.key)} must be ${MAP.expects}`,
    });
    return;
  }
  const toggle = rules.toggle && nodeAt(server, rules.toggle.key) ? rules.toggle : undefined;
  const isToggleAlone = toggle && !keysOf(rules).some((key) => nodeAt(server, key));
  const outcome = isToggleAlone ? toggle.alone : (toggle?.fallback ?? rules.invalid);
  if (!outcome) return;

  const transport =
    rules.transports.find(({ types }) => types?.includes(textAt(server, 'type') ?? '')) ??
    rules.transports.find(({ keys }) => keys.some((key) => nodeAt(server, key)));
  const found = [
    transportFault(faults, rules, server) ?? [],
    faults.misfits(server, transport?.fields ?? {}),
  ].flat();
  for (const fault of found) yield faults.report(outcome, fault);
  for (const [key, instead] of found.length ? [] : Object.entries(rules.ignoredKeys ?? {})) {
    const node = nodeAt(server, key);
    if (!node?.children.length) continue;
    yield faults.report(warning('starts the server without it'), {
      span: node.keySpan,
      problem: `${quote(key)} is another host's key`,
      remedy: `Put its content in ${quote(instead)}.`,
      fixes: nodeAt(server, instead) ? [] : faults.rename(safeFix, node, instead),
    });
  }
}

function* misplacedServers(workspace: Workspace): Iterable<FileReport> {
  for (const file of soundFiles(workspace)) {
    const { root, format } = file;
    const { servers, misplacedServers: misplaced } = format;
    // A file with both keys serves two programs.
    if (!misplaced || (servers && nodeAt(root, servers.key))) continue;
    const faults = new FileFaults(workspace, file);
    const map = entriesOf(root).find(
      (node) => SERVER_KEY.test(node.key) && entriesOf(node).some(looksLikeServer),
    );
    const bare =
      servers && !servers.mayBeBare && entriesOf(root).every(looksLikeServer) ? root.children[0] : undefined;
    const stray = map ?? bare;
    if (!stray) continue;
    const problem = `MCP servers belong ${servers ? `under ${quote(servers.key)}` : `in ${misplaced.home}`}`;
    const fixes = servers && map ? faults.rename(unsafeFix, map, servers.key) : [];
    yield faults.report(misplaced.outcome, { span: stray.keySpan, problem, fixes });
  }
}

export const invalidServer: Check = {
  code: 'config/invalid-server',
  summary: 'An MCP server is declared in a form that its host does not read.',
  why: 'Each host has its own keys. It skips the server, or does not start at all.',
  remedy:
    'Declare the server with the keys that this host reads. The message names the key to add, rename or correct.',
  example: {
    '.mcp.json': '{\n  "mcpServers": {\n    "wages": { "url": "https://example.com/mcp" }\n  }\n}\n',
  },

  *library(workspace) {
    yield* misplacedServers(workspace);
    for (const site of sitesInFiles(workspace, workspace.inventory).servers) {
      const { node, rules, format } = site;
      const faults = new FileFaults(workspace, site);
      if (format && Array.isArray(node.value) && node.children.length) {
        const problem = `${quote(node.key)} must be a map from each server's name to its entry`;
        yield faults.report(format.unparsed, { span: node.keySpan, problem });
      }
      // At the top of a file, and under a key such as "_note", a text is a remark.
      const isRemark = ({ key, value }: DataNode): boolean =>
        !isRecord(value) && (node.at.length === 0 || /^[^a-z]/i.test(key));
      for (const server of entriesOf(node))
        if (!isRemark(server)) yield* serverReports(faults, rules, server);
    }
  },
};
