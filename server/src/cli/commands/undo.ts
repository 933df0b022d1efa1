import { planUndo, undoLastChange } from '../../changes/history';
import { interruptionIn, recover } from '../../changes/recovery';
import { touchedFiles } from '../../changes/touched-files';
import { DRY_RUN, FORMAT, GLOBAL, type Command } from '../command';
import { confirm, YES } from '../confirm';
import { printJson, tell } from '../output';
import { Project } from '../project';

export const undo: Command = {
  name: 'undo',
  summary: 'Undo the last change, and reopen its feedback',
  flags: { ...FORMAT, ...DRY_RUN, ...GLOBAL },

  async run(args): Promise<0> {
    const project = new Project();
    const { wantsJson } = args;
    const interruption = await project.settleInterruption(args);
    // What was cut off is the last change.
    if (interruption && !interruption.isUndo) {
      if (wantsJson) printJson({ files: [] });
      return 0;
    }
    const plan = planUndo(project.files);
    const files = wantsJson ? touchedFiles(project.files, plan.changes) : [];
    if (args.has('dry-run')) project.preview(plan, args);
    else tell(`Undid "${undoLastChange(project.files, project.confirmedIn(args)).title}".`);
    if (wantsJson) printJson({ files: files.map((path) => project.show(path)) });
    return 0;
  },
};

export const recoverCommand: Command = {
  name: 'recover',
  summary: 'Roll back a change that was interrupted',
  flags: { ...YES, keep: { help: 'Leave the files as they are instead' }, ...DRY_RUN },

  async run(args): Promise<0> {
    const { files } = new Project();
    const { interruption } = interruptionIn(files);
    const keeps = args.has('keep');
    const situation = [interruption?.summary, interruption?.doubt].join(' ').trim();
    if (!interruption) tell('There is no interrupted change to recover.');
    else if (args.has('dry-run')) tell(`${situation} Dry run: nothing was written.`);
    else {
      if (interruption.doubt && !keeps) await confirm(args, 'yes', situation);
      recover(files, { keeps }).forEach(tell);
    }
    return 0;
  },
};
