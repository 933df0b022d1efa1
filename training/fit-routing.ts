import { chancesAmong, scoreOf, type Network } from '../server/src/meaning/network';
import type { RoutingExample } from './examples';
import { fitNetwork, type Choice } from './fit-network';

const SCHEDULE = { units: 12, passes: 10, members: 2, decay: 0.002 };
/** The goals that set the two thresholds. They are strict, since libraries that were not trained on come out worse. */
const SILENT_WHEN_NOTHING_FITS = 0.8;
const TESTS_FAILED_WRONGLY = 0.025;

function choicesOf({ request: { skill, shouldTrigger }, candidates }: RoutingExample): Choice[] {
  const named = [...candidates.map(({ name }) => name === skill), !skill];
  const right = shouldTrigger ? named : named.map((isIt) => !isIt);
  return right.includes(true) ? [{ candidates: candidates.map(({ signs }) => signs), right }] : [];
}

const quantile = (values: number[], share: number): number =>
  Number(values.toSorted((a, b) => a - b)[Math.floor(share * values.length)].toPrecision(3));

export function fitRouting(examples: readonly RoutingExample[]): {
  network: Network;
  fits: number;
  sure: number;
} {
  const network = fitNetwork(examples.flatMap(choicesOf), SCHEDULE);
  const ranked = examples.map(({ request, candidates }) => {
    const chances = chancesAmong(candidates.map(({ signs }) => scoreOf(network, signs)));
    const best = Math.max(...chances);
    const isOwn = candidates[chances.indexOf(best)].name === request.skill;
    return { request, best, isOwn, any: chances.reduce((a, b) => a + b), size: candidates.length };
  });
  // In a small library it is easy to see that nothing fits.
  const unfit = ranked.filter(({ request, size }) => !request.skill && size >= 20);
  const tests = ranked.filter(({ request }) => !request.isReworded);
  const doubts = tests.map(({ request, best, isOwn }) => (isOwn === request.shouldTrigger ? 0 : best));
  const fits = quantile(
    unfit.map(({ any }) => any),
    SILENT_WHEN_NOTHING_FITS,
  );
  return { network, fits, sure: quantile(doubts, 1 - TESTS_FAILED_WRONGLY) };
}
