import { piecesOf, splitWords } from '../server/src/meaning/tokens';
import { addTo, DIMENSIONS, dot, normalise, zero, type Vector } from '../server/src/meaning/vectors';

export type Tokens = number[];

/** Two texts that belong together. Those with one `topic` are no counter-examples to each other. */
export interface Match {
  left: Tokens;
  right: Tokens;
  topic: unknown;
}

const TEMPERATURE = 0.1;

/** The table while it is fitted: a text is the sum of its tokens' vectors, and each row learns by Adagrad. */
export class Student {
  readonly rows: Map<string, number>;
  readonly #squares: Float32Array;

  constructor(
    readonly tokens: readonly string[],
    readonly vectors: Vector[],
  ) {
    this.rows = new Map(tokens.map((token, row) => [token, row]));
    this.#squares = new Float32Array(tokens.length);
  }

  copy(): Student {
    return new Student(
      this.tokens,
      this.vectors.map((vector) => vector.slice()),
    );
  }

  tokensOf(text: string): Tokens {
    return splitWords(text).flatMap((word) => piecesOf(word, this.rows) ?? []);
  }

  #read(tokens: Tokens): { vector: Vector; length: number } {
    const vector = zero();
    for (const row of tokens) addTo(vector, this.vectors[row]);
    return { vector, length: normalise(vector) || 1 };
  }

  /** Turns a text's direction towards `pull`. */
  #turn(
    tokens: Tokens,
    { vector, length }: { vector: Vector; length: number },
    pull: Vector,
    rate: number,
  ): void {
    const step = addTo(pull.slice(), vector, -dot(pull, vector));
    const size = dot(step, step) / length ** 2;
    for (const row of tokens) {
      this.#squares[row] += size;
      addTo(this.vectors[row], step, rate / length / Math.sqrt(this.#squares[row] + 0.1));
    }
  }

  imitate(tokens: Tokens, target: Vector, rate: number): void {
    this.#turn(tokens, this.#read(tokens), target, rate);
  }

  /** Draws each left text to its own right one, and away from the others in the batch. */
  contrast(batch: readonly Match[], rate: number): void {
    const lefts = batch.map(({ left }) => this.#read(left));
    const rights = batch.map(({ right }) => this.#read(right));
    const rightPulls = batch.map(zero);
    batch.forEach(({ left, topic }, at) => {
      const odds = rights.map(({ vector }, other) =>
        other !== at && batch[other].topic === topic
          ? 0
          : Math.exp(dot(lefts[at].vector, vector) / TEMPERATURE),
      );
      const total = odds.reduce((a, b) => a + b);
      const pull = zero();
      odds.forEach((one, other) => {
        const force = Number(other === at) - one / total;
        addTo(pull, rights[other].vector, force);
        addTo(rightPulls[other], lefts[at].vector, force);
      });
      this.#turn(left, lefts[at], pull, rate);
    });
    batch.forEach(({ right }, at) => this.#turn(right, rights[at], rightPulls[at], rate));
  }

  /** The file that `parseTable` reads, scaled so that the words of `typical` weigh 1 on average. */
  toBytes(typical: Tokens): Buffer {
    const lengths = typical.map((row) => Math.sqrt(dot(this.vectors[row], this.vectors[row])));
    const unit = lengths.reduce((a, b) => a + b) / lengths.length;
    const size = this.tokens.length;
    const head = Buffer.alloc(4 + 4 * size);
    const values = new Int8Array(size * DIMENSIONS);
    head.writeUInt32LE(size);
    this.vectors.forEach((vector, row) => {
      const scale = Math.max(...vector.map(Math.abs)) / 127 || 1;
      head.writeFloatLE(scale / unit, 4 + 4 * row);
      values.set(
        vector.map((value) => Math.round(value / scale)),
        row * DIMENSIONS,
      );
    });
    return Buffer.concat([
      head,
      new Uint8Array(values.buffer),
      Buffer.from(this.tokens.join('\n'), 'latin1'),
    ]);
  }
}
