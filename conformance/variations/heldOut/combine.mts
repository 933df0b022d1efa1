import { pick } from '../random.mts';
import { both, group, key, type PlacedSlip, type Slip } from '../slip.mts';
import { accents, bom, bomAndCrlf, crlf, noFinalNewline } from '../slips/files.mts';
import { reversed } from '../slips/yaml.mts';
import type { Kind } from '../types.mts';

const ENCODINGS = [crlf, crlf, bom, bomAndCrlf, noFinalNewline];

/** Keys as they stand in ordinary files, around whatever else is the matter. */
const EVERYDAY_KEYS = [
  key('with-licence', 'a licence', 'license: Apache-2.0'),
  key('with-version', 'a version', 'version: "2.1.0"'),
  key('with-metadata', 'a metadata map', 'metadata:\n  author: data-team\n  version: "1.4"'),
  key('with-tools-list', 'a list of allowed tools', 'allowed-tools:\n  - Read\n  - Bash(npm test:*)'),
  key('with-tools-flow', 'allowed tools in brackets', 'allowed-tools: [Read, Grep, Glob]'),
  key('with-hint', 'an argument hint', 'argument-hint: <ticket> [--dry-run]'),
  key('with-tags', 'tags', 'tags: [ops, weekly]'),
  key('with-manual', 'manual-only', 'disable-model-invocation: true', { manualOnly: true }),
];

const COMPANIONS: Record<Kind, Slip[]> = {
  skill: [...ENCODINGS, ...EVERYDAY_KEYS, reversed],
  command: [...ENCODINGS, ...EVERYDAY_KEYS, reversed],
  agent: [
    ...ENCODINGS,
    reversed,
    key('with-model', 'an inherited model', 'model: inherit'),
    key('with-temperature', 'a temperature', 'temperature: 0.1'),
  ],
  rule: [
    ...ENCODINGS,
    reversed,
    accents,
    key('with-description', 'a description', 'description: "Team style"'),
  ],
  memory: ENCODINGS,
};

const COUNTS: Record<Kind, number> = { skill: 100, command: 14, agent: 34, rule: 18, memory: 12 };

const partsOf = ({ part }: Slip): string[] => part.split(' ');

function goTogether(slips: Slip[]): boolean {
  const parts = slips.flatMap(partsOf);
  if (parts.includes('all') || new Set(parts).size < parts.length) return false;
  // A hidden skill shows no name, and a new name moves the file.
  const has = (part: string): boolean => parts.includes(part);
  return !(has('name') && (has('place') || has('disable-model-invocation')));
}

/** One slip from the pool, now and then a second, and one or two everyday companions. */
function draw(kind: Kind, pool: PlacedSlip[], seed: string): PlacedSlip | undefined {
  const main = pick(pool, seed);
  const second = pick(pool, `${seed} second`);
  const shape = pick(['one companion', 'one companion', 'two companions', 'two slips'], `${seed} shape`);
  const slips: Slip[] = [main, pick(COMPANIONS[kind], `${seed} companion`)];
  if (shape === 'two companions') slips.push(pick(COMPANIONS[kind], `${seed} another`));
  if (shape === 'two slips' && !second.hosts) slips.splice(1, 1, second);
  if (!goTogether(slips)) return undefined;
  // The order of keys is changed once they are all there.
  slips.sort((a, b) => Number(a.part === 'order') - Number(b.part === 'order'));
  const id = slips
    .map((slip) => slip.id)
    .sort()
    .join('+');
  const combined = both(id, slips.map(({ title }) => title).join(' + '), ...slips);
  return group(main.topic, [kind], [combined], main.hosts)[0];
}

/** Seeded combinations of the pool's slips, none of which an earlier set has. */
export function combinations(seed: string, pool: PlacedSlip[], earlier: PlacedSlip[]): PlacedSlip[] {
  return (Object.keys(COUNTS) as Kind[]).flatMap((kind) => {
    const isOfKind = ({ kinds }: PlacedSlip): boolean => kinds.includes(kind);
    const used = new Set(earlier.filter(isOfKind).map(({ id }) => id));
    const candidates = pool.filter(isOfKind);
    const drawn: PlacedSlip[] = [];
    for (let attempt = 0; drawn.length < COUNTS[kind]; attempt++) {
      const slip = draw(kind, candidates, `${seed} ${kind} ${attempt}`);
      if (!slip || used.has(slip.id)) continue;
      used.add(slip.id);
      drawn.push(slip);
    }
    return drawn;
  });
}
