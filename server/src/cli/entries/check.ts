import { parentPort, workerData } from 'node:worker_threads';
import { check } from '../commands/check';
import { runCommandLine } from '../run';
import type { Job } from '../threads/job';
import { work } from '../threads/worker';

if (parentPort) parentPort.postMessage(work(workerData as Job));
else runCommandLine([check]);
