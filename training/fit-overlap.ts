import { chanceOf, scoreOf, type Network } from '../server/src/meaning/network';
import { groupBy, maxBy } from '../server/src/support/collections';
import type { PairExample } from './examples';
import { fitNetwork } from './fit-network';

const SCHEDULE = { units: 12, passes: 25, members: 3, decay: 0.004 };
const FOLDS = 4;
/** The goals that set the thresholds. The libraries here have more overlaps than most, which flatters precision. */
const OVERLAPS_SHOWN = 0.54;
const WARNINGS_RIGHT = 0.8;

interface Scored extends PairExample {
  chance: number;
}

function fit(examples: readonly PairExample[]): Network {
  const choices = examples.flatMap(({ signs, overlaps }) =>
    signs ? [{ candidates: [signs], right: [overlaps, !overlaps] }] : [],
  );
  return fitNetwork(choices, SCHEDULE);
}

/** Each example as a network sees it that was fitted without its library. */
function crossValidated(examples: readonly PairExample[]): Scored[] {
  const groups = [...groupBy(examples, ({ group }) => group).values()];
  return Array.from({ length: FOLDS }, (_, fold) => {
    const network = fit(groups.filter((__, at) => at % FOLDS !== fold).flat());
    return groups
      .filter((__, at) => at % FOLDS === fold)
      .flat()
      .map((example) => ({
        ...example,
        chance: example.signs ? chanceOf(scoreOf(network, example.signs)) : 0,
      }));
  }).flat();
}

/** Precision and recall at each threshold, from the highest down. */
function curveOf(scored: readonly Scored[]): { from: number; precision: number; recall: number }[] {
  const total = scored.filter(({ overlaps }) => overlaps).length;
  let right = 0;
  return scored
    .toSorted((a, b) => b.chance - a.chance)
    .map(({ chance, overlaps }, at) => {
      right += Number(overlaps);
      return { from: Number(chance.toPrecision(3)), precision: right / (at + 1), recall: right / total };
    });
}

export function fitOverlap(examples: readonly PairExample[]) {
  const scored = crossValidated(examples);
  const inLibraries = curveOf(scored.filter(({ set }) => set === 'library'));
  const amongFew = curveOf(scored.filter(({ set }) => set !== 'library'));
  const shown = inLibraries.find(({ recall }) => recall >= OVERLAPS_SHOWN);
  const warned = inLibraries.findLast(({ precision }) => precision >= WARNINGS_RIGHT);
  const few = maxBy(amongFew, ({ precision, recall }) => (precision * recall) / (precision + recall));
  console.log('Cross-validated:', { shown, warned, few });
  // Two skills that are further apart than nearly all that were rightly shown are not worth the close look.
  const cosines = scored.flatMap(({ overlaps, chance, signs }) =>
    overlaps && signs && chance >= (shown?.from ?? 0) ? [signs.whole] : [],
  );
  const leastCosine = Number(cosines.sort((a, b) => a - b)[Math.floor(cosines.length / 200)].toPrecision(2));
  return {
    network: fit(examples),
    leastCosine,
    note: shown?.from,
    noteAmongFew: few?.from,
    warning: warned?.from ?? 1,
  };
}
