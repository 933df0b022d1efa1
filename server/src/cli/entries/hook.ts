// Also the script that "Set up feedback capture" copies into a project's .skillwright folder.
import { basename, dirname } from 'node:path';
import { runStopHook } from '../../feedback/capture/stop-hook';
import { STORE } from '../../workspace/stored';

void runStopHook({ root: basename(__dirname) === STORE ? dirname(__dirname) : undefined });
