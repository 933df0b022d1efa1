import { parentPort, workerData } from 'node:worker_threads';
import { check } from '../commands/check';
import { runCommandLine } from '../run';
import type { Job } from '../threads/job';
import { work } from '../threads/worker';

// A worker runs this bundle without arguments.
if (process.argv.length > 2) runCommandLine([check]);
else parentPort?.postMessage(work(workerData as Job));
