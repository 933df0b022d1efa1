import type { Document } from '../../documents/document';
import { itemsOf, type Item } from '../../documents/list-items';
import { fieldOf } from '../../hosts';
import { quote } from '../../support/wording';
import { isInPlugin } from '../../workspace/artifact';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';

export const ANY_COMMAND = /^(?:Bash|PowerShell)(?:\((?:\*|\*?:\*|(?:(?:ba|z)?sh|sudo|eval)[: ]\*)\))?$|^\*$/;

/** The tools that an artifact may use without asking. */
export function grantsIn(document: Document): Item[] {
  return ['allowed-tools', 'allowedTools'].flatMap((key) =>
    itemsOf(document, document.frontmatter.get(key), /[,\s]/),
  );
}

export const broadGrant: Check = {
  code: 'security/broad-grant',
  summary: 'Every shell command is allowed without asking.',
  why: '`allowed-tools` does not limit the agent: it skips the permission prompt. With a bare `Bash`, text that the agent reads can get anything run. In your own skill that is your choice, and a note; adopt rates it as a risk.',
  remedy:
    'List only the commands that are needed, such as `Bash(git status:*)`. In a sub-agent, replace `bypassPermissions` with a mode that asks first.',
  example: { [EXAMPLE_SKILL]: exampleSkill('allowed-tools: Read Bash') },
  *artifact({ artifact, document, frontmatter }) {
    const isRead = artifact.targets.some(
      ({ format }) => fieldOf(format, 'allowed-tools') ?? fieldOf(format, 'allowedTools'),
    );
    const grant = isRead ? grantsIn(document).find(({ text }) => ANY_COMMAND.test(text)) : undefined;
    if (grant) {
      const message = `${quote(grant.text)} lets the agent run any command without asking while this is active. Name the commands, as in Bash(git status:*).`;
      yield { span: grant.span, severity: 'info', message, habit: { name: 'grant' } };
    }
    if (
      artifact.kind === 'agent' &&
      !isInPlugin(artifact) &&
      frontmatter.text('permissionMode') === 'bypassPermissions'
    ) {
      yield {
        span: frontmatter.get('permissionMode')?.span,
        severity: 'warning',
        message: 'This sub-agent does everything without asking. Use acceptEdits, or limit its tools.',
      };
    }
  },
};
