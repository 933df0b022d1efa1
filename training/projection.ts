import { addTo, DIMENSIONS, dot, normalise } from '../server/src/meaning/vectors';
import type { Random } from './random';

const ROUNDS = 30;

export function meanOf(vectors: readonly Float32Array[]): Float32Array {
  const mean = new Float32Array(vectors[0].length);
  for (const vector of vectors) addTo(mean, vector, 1 / vectors.length);
  return mean;
}

/** The directions in which the vectors differ most, by orthogonal iteration on their covariance. */
export function principalAxes(vectors: readonly Float32Array[], random: Random): Float32Array[] {
  const mean = meanOf(vectors);
  const covariance = Array.from(mean, () => new Float32Array(mean.length));
  for (const vector of vectors) {
    const centred = addTo(Float32Array.from(vector), mean, -1);
    covariance.forEach((row, at) => addTo(row, centred, centred[at]));
  }
  let axes = Array.from({ length: DIMENSIONS }, () => mean.map(() => random() - 0.5));
  for (let round = 0; round < ROUNDS; round++) {
    axes = axes.map((axis) => Float32Array.from(covariance, (row) => dot(row, axis)));
    axes.forEach((axis, at) => {
      for (const earlier of axes.slice(0, at)) addTo(axis, earlier, -dot(axis, earlier));
      normalise(axis);
    });
  }
  return axes;
}

export function projected(vectors: readonly Float32Array[], axes: readonly Float32Array[]): Float32Array[] {
  const mean = meanOf(vectors);
  return vectors.map((vector) => {
    const centred = addTo(Float32Array.from(vector), mean, -1);
    const result = Float32Array.from(axes, (axis) => dot(axis, centred));
    normalise(result);
    return result;
  });
}
