import { checkFeedback } from './feedback.mts';
import type { Result } from './support.mts';
import { checkSync } from './sync.mts';

/** Runs the agents on what the built command writes, and the command on what they write. Call it inside `isolate()`. */
export async function checkOutputs(): Promise<Result[]> {
  const results: Result[] = [];
  for (const checks of [checkFeedback(), checkSync()])
    for await (const result of checks) results.push(result);
  return results;
}
