import { adopt, update } from './adopt';
import type { Command } from '../command';
import { feedbackAdd, feedbackImport, feedbackSkills, hookInstall, hookRemove, hookStop } from './capture';
import { check } from './check';
import { feedback } from './feedback';
import { history } from './history';
import { auditCommand, retro } from './insight';
import { lsp } from './lsp';
import { catalog, deleteCommand, rename } from './manage';
import { mcp } from './mcp';
import { newCommands } from './new';
import { overlapsCommand } from './overlaps';
import { refine } from './refine';
import { routeCommand } from './route';
import { contribute, exportCommand } from './share';
import { install, outdated, searchCommand } from './sources';
import { status, syncCommands } from './sync';
import { test } from './test';
import { recoverCommand, undo } from './undo';
import { verifyCommand } from './verify';

export const COMMANDS: readonly Command[] = [
  check,
  verifyCommand,
  routeCommand,
  overlapsCommand,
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
  searchCommand,
  adopt,
  install,
  outdated,
  update,
  exportCommand,
  contribute,
  catalog,
  ...syncCommands,
  status,
  undo,
  recoverCommand,
  lsp,
  mcp,
];
