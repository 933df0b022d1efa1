import { baseName, isInHome } from '../../support/paths';
import { count } from '../../support/wording';
import { CONFIG_PATH } from '../../workspace/config';
import type { Check } from '../check';
import { excessOver } from './advice';

export const longMemory: Check = {
  code: 'size/long-memory',
  summary: 'A CLAUDE.md is over 200 lines, or 120 in a sub-folder.',
  why: 'It is sent with every request, and the longer it is, the less of it is followed. Up to one and a half times that is a note, unless the config sets the limit.',
  remedy:
    'Keep only what applies to every task. Move procedures into skills, and advice about particular files into rules with `paths`.',
  example: {
    [CONFIG_PATH]: '{ "version": 1, "limits": { "memoryLines": 3 } }\n',
    'CLAUDE.md': '# Shop\n\n- Use pnpm.\n- Store money as cents.\n',
  },
  runsOnCopies: 'links',

  *artifact({ workspace, artifact, document, path }) {
    if (artifact.kind !== 'memory' || !baseName(path).startsWith('CLAUDE')) return;
    const isNested = artifact.scope !== '' && !isInHome(path);
    const excess = excessOver(
      workspace.config,
      isNested ? 'nestedMemoryLines' : 'memoryLines',
      document.lineCount,
    );
    if (!excess) return;
    const when = isNested ? 'along with the root file for all work in this folder' : 'on every request';
    yield {
      span: document.lineSpan(excess.most),
      severity: excess.severity,
      message: `The file has ${count(document.lineCount, 'line')}, and ${excess.phrase}. Claude Code loads it ${when}. Move procedures into skills, and the rest into rules with "paths".`,
    };
  },
};
