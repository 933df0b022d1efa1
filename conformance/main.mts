import { AGENT_IDS } from './lib/agents.mts';
import { isolate } from './lib/isolation.mts';
import type { Part } from './lib/part.mts';
import { factsPart } from './observe/facts.mts';
import { loadingPart } from './observe/loading.mts';
import { extrasPart, mcpPart, modelsPart, outputsPart } from './outputs/index.mts';
import { SET_NAMES } from './variations/index.mts';
import { verifyPart } from './verify.mts';

const PARTS: Part[] = [
  ...SET_NAMES.map(loadingPart),
  factsPart,
  outputsPart,
  modelsPart,
  mcpPart,
  extrasPart,
  verifyPart,
];

const words = process.argv.slice(2);
const partNames = PARTS.map(({ name }) => name);
const unknown = words.find((word) => !['--record', ...AGENT_IDS, ...partNames].includes(word));
if (unknown !== undefined) {
  console.error(`"${unknown}" is not a host or a part.

Usage: npm run conformance -- [--record] [host…] [part…]
Hosts: ${AGENT_IDS.join(', ')}
Parts: ${partNames.join(', ')}`);
  process.exit(2);
}

/** Those that the command line names, or else all. */
function chosen<T>(items: T[], nameOf: (item: T) => string): T[] {
  const named = items.filter((item) => words.includes(nameOf(item)));
  return named.length > 0 ? named : items;
}

isolate();

const record = words.includes('--record');
for (const part of chosen(PARTS, ({ name }) => name)) {
  for (const host of chosen(AGENT_IDS, String)) {
    const label = `${part.name}, ${host}`;
    try {
      const found = await part.run(host, record);
      for (const line of found) console.log(`${label}: ${line}`);
      if (found.length > 0) process.exitCode ??= 1;
      else console.log(`${label}: ${record ? 'recorded' : 'as expected'}`);
    } catch (error) {
      console.error(`${label} could not be run: ${error instanceof Error ? error.message : String(error)}`);
      process.exitCode = 2;
    }
  }
}
