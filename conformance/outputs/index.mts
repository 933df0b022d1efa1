import { buildCommand } from '../lib/command.mts';
import type { Part } from '../lib/part.mts';
import { checkAsModel } from './as-model.mts';
import { checkFeedback } from './feedback.mts';
import { checkSync } from './sync.mts';

/** Runs the agents on what the built command writes, and the command on what they write. */
export const outputsPart: Part = {
  name: 'outputs',
  async run(host) {
    buildCommand();
    const faults: string[] = [];
    for (const checks of [checkFeedback(host), checkSync(host)])
      for await (const found of checks) faults.push(...found);
    return faults;
  },
};

/** Runs the command with each agent that can serve it as a model. */
export const modelsPart: Part = {
  name: 'models',
  async run(host) {
    buildCommand();
    const faults: string[] = [];
    for await (const found of checkAsModel(host)) faults.push(...found);
    return faults;
  },
};
