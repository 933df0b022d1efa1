import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseTable, TABLE_FILE, useTable } from '../server/src/meaning/table';
import {
  libraryExamples,
  pairExamples,
  routingExamples,
  type PairExample,
  type RoutingExample,
} from './examples';
import { fitOverlap } from './fit-overlap';
import { fitRouting } from './fit-routing';
import { imitateTeacher, sharpened } from './fit-table';
import { readMaterial, type Library } from './material';

const SOURCE = join(__dirname, '../server/src');
const FOLDS = 3;
/** More requests than this are a set of tools, which teaches the table but is unlike a library of skills. */
const MOST_REQUESTS = 10_000;

const rewordedIn = ({ requests }: Library): number => requests.filter(({ isReworded }) => isReworded).length;

async function main(folders: string[]): Promise<void> {
  if (folders.length === 0) throw new Error('Usage: npm run train -- <folder>…');
  const material = readMaterial([...folders, join(__dirname, 'data')]);
  const libraries = material.libraries
    .filter(({ isHeldOut }) => !isHeldOut)
    .sort((a, b) => rewordedIn(b) - rewordedIn(a));
  const pairs = material.pairs.filter(({ isHeldOut }) => !isHeldOut);
  const schooled = await imitateTeacher(material);
  writeFileSync(join(SOURCE, 'meaning', TABLE_FILE), sharpened(schooled, libraries, pairs));

  // A table flatters the examples that it was fitted on, so each is read with one that has not seen it.
  const routing: RoutingExample[] = [];
  const overlap: PairExample[] = [];
  for (let fold = 0; fold < FOLDS; fold++) {
    const own = libraries.filter(
      ({ requests }, at) => at % FOLDS === fold && requests.length < MOST_REQUESTS,
    );
    const others = libraries.filter((library) => !own.includes(library));
    useTable(
      parseTable(
        sharpened(
          schooled,
          others,
          pairs.filter((_, at) => at % FOLDS !== fold),
        ),
      ),
    );
    routing.push(...own.filter(({ requests }) => requests.length).flatMap(routingExamples));
    overlap.push(...own.filter(({ labels }) => labels).flatMap(libraryExamples));
    overlap.push(...pairExamples(pairs.filter((_, at) => at % FOLDS === fold)));
  }
  const weights = { routing: fitRouting(routing), overlap: fitOverlap(overlap) };
  writeFileSync(
    join(SOURCE, 'triggers/weights.json'),
    `${JSON.stringify(weights).replaceAll('],', '],\n')}\n`,
  );
}

void main(process.argv.slice(2));
