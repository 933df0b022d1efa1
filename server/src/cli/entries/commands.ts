import {
  feedbackAdd,
  feedbackImport,
  feedbackSkills,
  hookInstall,
  hookRemove,
  hookStop,
} from '../commands/capture';
import { check } from '../commands/check';
import { feedback } from '../commands/feedback';
import { history } from '../commands/history';
import { auditCommand, retro } from '../commands/insight';
import { lsp } from '../commands/lsp';
import { catalog, deleteCommand, rename } from '../commands/manage';
import { newCommands } from '../commands/new';
import { refine } from '../commands/refine';
import { routeCommand } from '../commands/route';
import { adopt, contribute, exportCommand, update } from '../commands/share';
import { status, syncCommands } from '../commands/sync';
import { test } from '../commands/test';
import { recoverCommand, undo } from '../commands/undo';
import { runCommandLine } from '../run';

runCommandLine([
  check,
  routeCommand,
  test,
  feedback,
  feedbackAdd,
  feedbackImport,
  feedbackSkills,
  hookInstall,
  hookRemove,
  hookStop,
  refine,
  retro,
  auditCommand,
  history,
  ...newCommands,
  rename,
  deleteCommand,
  adopt,
  update,
  exportCommand,
  contribute,
  catalog,
  ...syncCommands,
  status,
  undo,
  recoverCommand,
  lsp,
]);
