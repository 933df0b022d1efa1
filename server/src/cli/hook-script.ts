// The entry of the script that "Set up feedback capture" copies into a project's .skillwright folder.
import { dirname } from 'node:path';
import { runStopHook } from '../feedback/capture/stop-hook';

void runStopHook({ root: dirname(__dirname) });
