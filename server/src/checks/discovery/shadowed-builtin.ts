import { isInPlugin } from '../../workspace/artifact';
import { invocationNameOf } from '../../workspace/identity';
import type { Check } from '../check';

export const shadowedBuiltin: Check = {
  code: 'discovery/shadowed-builtin',
  summary: 'A skill, command or sub-agent has the name of one that ships with the host.',
  why: 'Only one of the two can answer to the name. Replacing a bundled skill may be meant, so that is info.',
  remedy: 'Give yours another name, unless you mean to replace the built-in one.',
  example: { '.claude/commands/clear.md': 'Empty the build folder.\n' },
  *artifact({ workspace, artifact, frontmatter }) {
    // A plugin's names get a prefix.
    if (isInPlugin(artifact)) return;
    const name = invocationNameOf(workspace, artifact);
    const span = artifact.kind === 'command' ? undefined : frontmatter.get('name')?.span;
    for (const { host, format } of artifact.targets) {
      if (format.coreCommands?.includes(name)) {
        yield {
          span,
          severity: 'warning',
          message: `${host.label} already has a /${name}, and only one of the two can use that name. Rename this one.`,
        };
      } else if (format.builtInNames?.includes(name)) {
        yield {
          span,
          severity: 'info',
          message: format.keepsBuiltIns
            ? `${host.label} lists its built-in "${name}" beside this one. Rename it to tell them apart.`
            : `This replaces ${host.label}'s built-in "${name}". Rename it to keep both.`,
        };
      }
    }
  },
};
