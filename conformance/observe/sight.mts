import type { Run } from '../lib/run.mts';
import type { Ability, Variation } from '../variations/types.mts';

export interface Entry {
  name: string;
  /** A second name that the listing gives. */
  alias?: string;
  description: string;
}

export interface Started {
  prompt: string;
  tools: Ability[];
  /** Whether it has a tool that no limited variation asks for. */
  isUnlimited: boolean;
}

/** What one host showed of one project. A part that the host does not have is left out. */
export interface Sight {
  /** The first request. */
  prompt: string;
  /** The last request, after the model has read the files that scoped variations apply to. */
  laterPrompt?: string;
  skills: Entry[];
  laterSkills?: Entry[];
  commands?: Entry[];
  agents?: Entry[];
  /** Text that names each skill and command that the user can start. */
  startable?: string;
  /** The globs that the model is told to fetch a rule for, by the rule's path. */
  offeredRules?: Map<string, string>;
  /** Each sub-agent or command as it ran. */
  started?: Started[];
}

export type Feature = 'manualOnly' | 'modelOnly' | 'whenToUse' | 'skillPaths' | 'imports';

export interface Observer {
  supports(feature: Feature, variation: Variation): boolean;
  /** Throws `DidNotStart` if the agent sent nothing. */
  look(cwd: string, variations: Variation[]): Promise<Sight>;
}

export class DidNotStart extends Error {
  constructor(readonly run: Run) {
    super(`The agent did not start: ${run.stderr}`);
  }
}
