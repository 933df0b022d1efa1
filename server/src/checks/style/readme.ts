import { child } from '../../support/paths';
import { folderOf } from '../../workspace/artifact';
import type { Check } from '../check';
import { convention } from './convention';

export const readme: Check = convention(
  'readme',
  {
    code: 'style/readme',
    summary: 'A skill lacks a README that is required, or has one that is banned.',
    remedy:
      'Add a README.md if the project requires one. If the project bans it, move what the agent needs into SKILL.md and delete the README.',
    setting: 'required',
  },
  function* ({ workspace, artifact }, rule) {
    const path = workspace.tree.findIgnoringCase(child(folderOf(artifact), 'README.md'));
    if (!path && rule === 'required')
      yield { message: 'This project requires a README.md in every skill. Add one.' };
    if (path && rule === 'banned')
      yield {
        path,
        message: 'This project does not allow a README.md in a skill. Move its content into SKILL.md.',
      };
  },
);
