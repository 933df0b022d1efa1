import { planUndo, undoLastChange } from '../../changes/history';
import { UserError } from '../../support/errors';
import { DRY_RUN, FORMAT, GLOBAL, type Command } from '../command';
import { printJson, tell } from '../output';
import { Project } from '../project';

export const undo: Command = {
  name: 'undo',
  summary: 'Take back the last change, and reopen its feedback',
  flags: { ...FORMAT, ...DRY_RUN, ...GLOBAL },

  run(args) {
    const project = new Project();
    const { wantsJson } = args;
    const changeSet = args.has('dry-run')
      ? planUndo(project.files)
      : undoLastChange(project.files, project.confirmedIn(args));
    if (!changeSet) throw new UserError('There is no change to undo.');
    if (args.has('dry-run')) project.write(changeSet, args);
    else tell(`Undid "${changeSet.title}".`);
    if (wantsJson) printJson({ files: changeSet.changes.map(({ path }) => project.show(path)) });
    return 0;
  },
};
