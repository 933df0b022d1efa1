import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { signsOfTurn } from '../server/src/feedback/capture/turn-signs';
import { chanceOf, type Signs } from '../server/src/meaning/network';
import { fitRepeats } from './fit-repeats';

// A logistic regression that tells a lasting correction from any other turn.

interface Example {
  signs: Signs;
  isLasting: boolean;
}

const FOLDER = join(__dirname, 'turns');
const PENALTIES = [0.0001, 0.0003];
const LEAST_SEEN = 3;
const STEPS = 600;
/** The precision and recall that are wanted. The threshold leaves the most room above both. */
const GOAL = { precision: 0.75, recall: 0.65 };

const examplesIn = (name: string): Example[] =>
  readFileSync(join(FOLDER, name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => {
      const [label, before = '', turn = ''] = line.split('\t');
      return { signs: signsOfTurn(turn, before), isLasting: label === 'durable' };
    });

function fit(examples: readonly Example[], penalty: number): Signs {
  const seen = new Map<string, number>();
  for (const { signs } of examples) for (const name in signs) seen.set(name, (seen.get(name) ?? 0) + 1);
  const names = [...seen].flatMap(([name, times]) => (times >= LEAST_SEEN ? name : []));
  const indexOf = new Map(names.map((name, at) => [name, at]));
  const rows = examples.map(({ signs, isLasting }) => {
    const own = Object.keys(signs).filter((name) => indexOf.has(name));
    return { at: own.map((name) => indexOf.get(name)!), values: own.map((name) => signs[name]!), isLasting };
  });
  const weights = new Float64Array(names.length);
  const speed = new Float64Array(names.length);
  for (let step = 0; step < STEPS; step++) {
    const slope = weights.map((weight) => penalty * weight);
    for (const { at, values, isLasting } of rows) {
      const error =
        chanceOf(at.reduce((total, index, n) => total + weights[index]! * values[n]!, 0)) - Number(isLasting);
      at.forEach((index, n) => (slope[index]! += (error * values[n]!) / rows.length));
    }
    slope.forEach((value, at) => (weights[at]! -= speed[at] = 0.95 * speed[at]! + value));
  }
  return Object.fromEntries(
    names.map((name, at) => [name, Number(weights[at]!.toFixed(2))]).filter(([, weight]) => weight),
  );
}

const scoreOf = (weights: Signs, signs: Signs): number =>
  Object.entries(signs).reduce(
    (total, [name, value]) => total + (Object.hasOwn(weights, name) ? weights[name]! : 0) * value,
    0,
  );

const writers = readdirSync(FOLDER).sort().map(examplesIn);
// Each writer's turns are scored by weights that have not seen that writer.
const trials = PENALTIES.flatMap((penalty) => {
  const scored = writers
    .flatMap((own) => {
      const weights = fit(writers.filter((other) => other !== own).flat(), penalty);
      return own.map(({ signs, isLasting }) => ({ score: scoreOf(weights, signs), isLasting }));
    })
    .sort((a, b) => b.score - a.score);
  const lasting = scored.filter(({ isLasting }) => isLasting).length;
  let found = 0;
  return scored.map(({ score, isLasting }, at) => {
    found += Number(isLasting);
    const precision = found / (at + 1);
    const recall = found / lasting;
    const room = Math.min(
      (precision - GOAL.precision) / (1 - GOAL.precision),
      (recall - GOAL.recall) / (1 - GOAL.recall),
    );
    return { penalty, threshold: Number(score.toFixed(2)), precision, recall, room };
  });
});
const best = trials.reduce((a, b) => (b.room > a.room ? b : a));
console.log(best);
// From here up lie nearly all lasting corrections, so these turns are worth a second look.
const doubtful = trials.find(({ penalty, recall }) => penalty === best.penalty && recall >= 0.95)?.threshold;
const result = {
  threshold: best.threshold,
  doubtful,
  alike: fitRepeats(),
  weights: fit(writers.flat(), best.penalty),
};
writeFileSync(
  join(__dirname, '../server/src/feedback/capture/turn-weights.json'),
  `${JSON.stringify(result)}\n`,
);
