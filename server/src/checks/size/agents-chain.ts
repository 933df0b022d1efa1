import type { Document } from '../../documents/document';
import { sum } from '../../support/collections';
import { child, isInHome, parent, selfAndAncestors } from '../../support/paths';
import { formatNumber, list } from '../../support/wording';
import { chainLimitOf } from '../../workspace/chain-limit';
import type { Check } from '../check';
import { verdictOf } from '../verdict';

const byteLength = (document: Document | undefined): number => Buffer.byteLength(document?.text ?? '');

export const agentsChain: Check = {
  code: 'size/agents-chain',
  summary: 'The AGENTS.md files from the root down to one folder pass 32 KiB together.',
  why: 'Codex cuts the file that crosses the limit, and reads none below it. `project_doc_max_bytes` in `.codex/config.toml` is heeded.',
  remedy: 'Shorten the AGENTS.md files, or raise `project_doc_max_bytes` in `.codex/config.toml`.',
  example: {
    '.codex/config.toml': 'project_doc_max_bytes = 40\n',
    'AGENTS.md': '# Shop\n\nStore money as cents.\n',
    'api/AGENTS.md': '# API\n\nAnswer with a status code.\n',
  },
  runsOnCopies: 'all',
  *artifact({ workspace, artifact, document, path }) {
    const reader = artifact.targets.find(({ format }) => format.chainLimit);
    if (!reader?.format.chainLimit || isInHome(path)) return;
    const fileIn = (folder: string): string[] =>
      ['AGENTS.override.md', 'AGENTS.md']
        .map((name) => child(folder, name))
        .filter((file) => workspace.tree.isFile(file))
        .slice(0, 1);
    const [own, ...above] = selfAndAncestors(parent(path)).flatMap(fileIn);
    const most = chainLimitOf(workspace, reader.format);
    const room = most - sum(above.map((file) => byteLength(workspace.document(file))));
    if (own !== path || room < 0 || byteLength(document) <= room) return;
    const cut = Buffer.from(document.text).subarray(0, room).toString().length;
    const { severity, sentence } = verdictOf(reader, reader.format.chainLimit.outcome);
    const what = above.length ? `With ${list(above)}, this file` : 'This file';
    yield {
      span: document.lineSpan(document.lineAt(cut)),
      severity,
      message: `${what} goes over ${formatNumber(most)} bytes at this line. ${sentence}, and loses ${formatNumber(byteLength(document) - room)} bytes. Shorten it, or raise project_doc_max_bytes.`,
      related: above.map((file) => ({ path: file, message: 'Read before it' })),
    };
  },
};
