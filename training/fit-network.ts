import { chancesAmong, type Network, type Signs } from '../server/src/meaning/network';
import { seeded, shuffled } from './random';

/** One choice among candidates, or none of them. A yes or no is a choice with one candidate. */
export interface Choice {
  candidates: Signs[];
  /** Which would be right: one for each candidate, and a last for none. */
  right: boolean[];
  weight?: number;
}

export interface Schedule {
  units: number;
  passes: number;
  /** Several networks, fitted from different starts, are averaged into one. */
  members: number;
  decay: number;
}

const RATE = 0.004;
const BATCH = 32;

const rounded = (value: number): number => Number(value.toPrecision(4));

function fitMember(
  rows: Float64Array[][],
  choices: readonly Choice[],
  { units, passes, decay }: Schedule,
  seed: number,
): Float64Array {
  const random = seeded(seed);
  const width = rows[0][0].length + 2;
  const weights = Float64Array.from({ length: units * width + 1 }, () => (random() - 0.5) * 0.3);
  const bias = weights.length - 1;
  const slope = weights.map(() => 0);
  const momentum = weights.map(() => 0);
  const squares = weights.map(() => 0);
  const hiddenOf = (row: Float64Array): number[] =>
    Array.from({ length: units }, (_, unit) => {
      let total = weights[unit * width + 1];
      for (let at = 0; at < row.length; at++) total += row[at] * weights[unit * width + 2 + at];
      return Math.max(0, total);
    });

  function learn(index: number): void {
    const { right, weight = 1 } = choices[index];
    const hidden = rows[index].map(hiddenOf);
    const chances = chancesAmong(
      hidden.map((values) =>
        values.reduce((total, value, unit) => total + value * weights[unit * width], weights[bias]),
      ),
    );
    const none = Math.max(0, 1 - chances.reduce((a, b) => a + b));
    const ofRight = [...chances, none].reduce((total, chance, at) => total + (right[at] ? chance : 0), 1e-12);
    rows[index].forEach((row, candidate) => {
      const error = (weight * chances[candidate] * (1 - Number(right[candidate]) / ofRight)) / BATCH;
      slope[bias] += error;
      hidden[candidate].forEach((value, unit) => {
        if (value === 0) return;
        const inner = error * weights[unit * width];
        slope[unit * width] += error * value;
        slope[unit * width + 1] += inner;
        for (let at = 0; at < row.length; at++) slope[unit * width + 2 + at] += inner * row[at];
      });
    });
  }

  // Adam, with a rate that falls to nothing.
  let step = 0;
  const steps = passes * Math.ceil(choices.length / BATCH);
  for (let pass = 0; pass < passes; pass++) {
    const order = shuffled([...choices.keys()], random);
    while (order.length) {
      order.splice(0, BATCH).forEach(learn);
      const rate = RATE * (1 - step++ / steps) * Math.sqrt(1 - 0.999 ** step);
      for (let at = 0; at < weights.length; at++) {
        const gradient = slope[at] + (at === bias ? 0 : decay * weights[at]);
        momentum[at] = 0.9 * momentum[at] + 0.1 * gradient;
        squares[at] = 0.999 * squares[at] + 0.001 * gradient ** 2;
        weights[at] -= (rate * momentum[at]) / (Math.sqrt(squares[at]) + 1e-8);
      }
      slope.fill(0);
    }
  }
  return weights;
}

export function fitNetwork(choices: readonly Choice[], schedule: Schedule): Network {
  const all = choices.flatMap(({ candidates }) => candidates);
  const inputs = Object.keys(all[0]);
  const average = (of: (signs: Signs) => number): number =>
    all.reduce((total, one) => total + of(one), 0) / all.length;
  const means = inputs.map((name) => average((signs) => signs[name]));
  const spreads = inputs.map(
    (name, at) => Math.sqrt(average((signs) => (signs[name] - means[at]) ** 2)) || 1,
  );
  const rows = choices.map(({ candidates }) =>
    candidates.map((signs) =>
      Float64Array.from(inputs, (name, at) => (signs[name] - means[at]) / spreads[at]),
    ),
  );
  const { members, units } = schedule;
  const fitted = Array.from({ length: members }, (_, seed) => fitMember(rows, choices, schedule, seed));
  const width = inputs.length + 2;
  return {
    inputs,
    units: fitted
      .flatMap((weights) =>
        Array.from({ length: units }, (_, unit) => [...weights.subarray(unit * width, (unit + 1) * width)]),
      )
      // Decay leaves some units with nothing to say.
      .filter(([out]) => Math.abs(out) > 0.01)
      .map(([out, bias, ...own]) => {
        const scaled = own.map((weight, at) => weight / spreads[at]);
        return [
          out / members,
          scaled.reduce((total, weight, at) => total - weight * means[at], bias),
          ...scaled,
        ].map(rounded);
      }),
    bias: rounded(fitted.reduce((total, weights) => total + weights[weights.length - 1], 0) / members),
  };
}
