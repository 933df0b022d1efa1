/** Measurements by name. */
export type Signs = Record<string, number>;

/** A network with one hidden layer, as the training script writes it. */
export interface Network {
  inputs: string[];
  /** For each hidden unit: its weight in the result, its bias, and a weight for each input. */
  units: number[][];
  bias: number;
}

/** Log-odds. */
export const scoreOf = (network: Network, signs: Signs): number =>
  scoreOfValues(
    network,
    network.inputs.map((name) => signs[name] ?? 0),
  );

/** The same, for signs in the order of the inputs. */
export function scoreOfValues({ units, bias }: Network, values: readonly number[]): number {
  let score = bias;
  for (const unit of units) {
    let total = unit[1]!;
    for (let at = 0; at < values.length; at++) total += values[at]! * unit[at + 2]!;
    if (total > 0) score += total * unit[0]!;
  }
  return score;
}

export const chanceOf = (logOdds: number): number => 1 / (1 + Math.exp(-logOdds));

/** The chance of each of several, where it may also be none of them. */
export function chancesAmong(scores: readonly number[]): number[] {
  const top = Math.max(0, ...scores);
  const odds = scores.map((score) => Math.exp(score - top));
  const total = odds.reduce((a, b) => a + b, Math.exp(-top));
  return odds.map((one) => one / total);
}
