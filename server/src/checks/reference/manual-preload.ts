import { itemsOf } from '../../documents/list-items';
import type { HostId } from '../../hosts/types';
import { contains, isInHome } from '../../support/paths';
import { quote } from '../../support/wording';
import { isInPlugin, type Artifact } from '../../workspace/artifact';
import { artifactsByName, fitsMention } from '../../workspace/names';
import type { Workspace } from '../../workspace/workspace';
import { EXAMPLE_SKILL, exampleSkill, type Check } from '../check';
import { verdictOf } from '../verdict';

/** The skills that a host could take a name in a sub-agent's list for. */
function skillsMeant(workspace: Workspace, agent: Artifact, host: HostId, written: string): Artifact[] {
  const [name = '', qualifier] = written.split(':').reverse();
  const isInReach = (skill: Artifact): boolean =>
    isInPlugin(skill)
      ? skill.scope === agent.scope
      : contains(skill.scope, agent.path) || isInHome(skill.path);
  return (artifactsByName(workspace).get(name) ?? []).filter(
    (skill) =>
      skill.targets.some((reader) => reader.host.id === host) &&
      fitsMention(workspace, skill, { label: 'skill', form: 'marked', qualifier }) &&
      (qualifier !== undefined || isInReach(skill)),
  );
}

export const manualPreload: Check = {
  code: 'reference/manual-preload',
  summary: 'A sub-agent preloads a skill that only the user may start.',
  why: 'Claude Code starts the sub-agent without the skill, and says nothing.',
  remedy:
    "Remove `disable-model-invocation` from the skill, or take the skill off the sub-agent's `skills` list.",
  example: {
    '.claude/agents/auditor.md':
      '---\nname: auditor\ndescription: Checks the books.\nskills: [payroll]\n---\n\nCheck them.\n',
    [EXAMPLE_SKILL]: exampleSkill('disable-model-invocation: true'),
  },

  *library(workspace) {
    for (const agent of workspace.inventory.artifacts.filter(({ kind }) => kind === 'agent')) {
      const [reader] = agent.targets;
      const preload = reader.host.wiring?.agents?.preload;
      const document = preload && workspace.document(agent.path);
      if (!preload || !document) continue;
      const { key, manualFlag, outcome } = preload;
      const { severity, sentence } = verdictOf(reader, outcome);

      for (const { text, span } of itemsOf(document, document.frontmatter.get(key))) {
        const skills = skillsMeant(workspace, agent, reader.host.id, text);
        const isManual = ({ path }: Artifact): boolean =>
          workspace.document(path)?.frontmatter.flag(manualFlag) === true;
        if (skills.length === 0 || !skills.every(isManual)) continue;
        yield {
          path: agent.path,
          span,
          severity,
          message: `${quote(text)} has "${manualFlag}: true", so it cannot be preloaded. ${sentence}. Remove that field from the skill, or the skill from this list.`,
          related: skills.map(({ path }) => ({
            path,
            span: workspace.document(path)?.frontmatter.get(manualFlag)?.keySpan,
            message: 'Only the user may start it',
          })),
        };
      }
    }
  },
};
