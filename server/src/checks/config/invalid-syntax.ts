import { edit } from '../../changes/operations';
import type { DataFault } from '../../documents/data-tree';
import { Document } from '../../documents/document';
import type { Span } from '../../documents/text';
import { isRecord } from '../../support/collections';
import { causeOf } from '../../support/errors';
import type { ConfigFile } from '../../workspace/config-files';
import { dataOf } from '../../workspace/wiring';
import type { Workspace } from '../../workspace/workspace';
import { safeFix, unsafeFix, type Check, type Fix } from '../check';
import { FileFaults, type Fault } from './faults';

/** With its whole line, if nothing else is on it. */
function withLine(document: Document, span: Span): Span {
  const line = document.lineAt(span.start);
  if (document.lineText(line).trim() !== document.slice(span).trim()) return span;
  return { start: document.lineSpan(line).start, end: document.lineSpan(line + 1).start };
}

function removal(path: string, document: Document, { surplus }: DataFault): Fix[] {
  if (!surplus) return [];
  const cuts = edit(path, ...surplus.spans.map((span) => ({ ...withLine(document, span), text: '' })));
  return [
    surplus.kind === 'comma' ? safeFix('Remove the comma', cuts) : unsafeFix('Remove the comments', cuts),
  ];
}

function faultIn(workspace: Workspace, file: ConfigFile, document: Document): Fault | undefined {
  const { path, format } = file;
  const { root, fault } = dataOf(workspace, file);
  if (format.refusesByteOrderMark && document.byteOrderMark)
    return {
      span: document.lineSpan(0),
      problem: 'This file starts with a byte-order mark',
      remedy: 'Save it as UTF-8 without one.',
      fixes: [safeFix('Save it as UTF-8', { type: 'save-as-utf8', path })],
    };
  if (fault) {
    const problem = `This is not valid ${format.syntax === 'toml' ? 'TOML' : 'JSON'}: ${fault.detail}`;
    return { span: fault.span, problem, fixes: removal(path, document, fault) };
  }
  if (!root) return format.needsContent ? { problem: 'This file is empty' } : undefined;
  return isRecord(root.value)
    ? undefined
    : { span: root.keySpan, problem: 'This file must contain a single object, in { }' };
}

export const invalidSyntax: Check = {
  code: 'config/invalid-syntax',
  summary: 'A settings file, plugin manifest, hooks file or MCP file does not parse.',
  why: 'The host loses everything in it. Comments and trailing commas are reported only where the host refuses them.',
  remedy: 'Correct the syntax at the marked place. In JSON, look first for a comment or a trailing comma.',
  example: {
    '.claude/settings.json': '{\n  // Keep the listing short.\n  "disableBundledSkills": true\n}\n',
  },

  *library(workspace) {
    for (const file of workspace.inventory.configFiles) {
      const { path, format } = file;
      const document = workspace.load(path);
      if (!(document instanceof Document)) {
        yield { path, severity: 'warning', message: `This file was not checked: ${causeOf(document)}` };
        continue;
      }
      const fault = faultIn(workspace, file, document);
      if (fault) yield new FileFaults(workspace, file).report(format.unparsed, fault);
    }
  },
};
