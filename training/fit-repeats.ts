import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { clustersOf } from '../server/src/feedback/insight/clusters';
import { groupBy, sum } from '../server/src/support/collections';
import { seeded, shuffled } from './random';

/** What is in one group is reviewed together, so a wrong group costs more than a missed one. */
const LEAST_PRECISION = 0.8;

const pairsAmong = (amount: number): number => (amount * (amount - 1)) / 2;

/** The least likeness at which two turns count as one complaint. */
export function fitRepeats(): number {
  const lines = readFileSync(join(__dirname, 'repeats.tsv'), 'utf8').trim().split('\n');
  const rows = shuffled(lines, seeded(1)).map((line) => {
    const [project = '', complaint = '', text = ''] = line.split('\t');
    return { project, complaint: `${project} ${complaint}`, text };
  });
  const truePairsIn = (some: typeof rows): number =>
    sum([...groupBy(some, ({ complaint }) => complaint).values()].map(({ length }) => pairsAmong(length)));
  for (let least = 0.2; least < 1; least = Number((least + 0.01).toFixed(2))) {
    const groups = [...groupBy(rows, ({ project }) => project).values()].flatMap((own) =>
      clustersOf(own, ({ text }) => [text], undefined, least),
    );
    const right = sum(groups.map(truePairsIn));
    const precision = right / sum(groups.map(({ length }) => pairsAmong(length)));
    if (precision < LEAST_PRECISION) continue;
    console.log({ least, precision, recall: right / truePairsIn(rows) });
    return least;
  }
  throw new Error('No likeness is precise enough.');
}
