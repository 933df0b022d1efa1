import { check } from '../commands/check';
import { runCommandLine } from '../run';

runCommandLine([check]);
