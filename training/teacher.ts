import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { env, pipeline } from '@huggingface/transformers';

export const TEACHER = 'Xenova/all-MiniLM-L6-v2';
export const TEACHER_DIMENSIONS = 384;

const CACHE = join(__dirname, '.cache');
const TEXTS = join(CACHE, 'texts.jsonl');
const VECTORS = join(CACHE, 'vectors.bin');
const CHARACTERS_A_BATCH = 6000;

env.cacheDir = CACHE;
const load = () => pipeline('feature-extraction', TEACHER, { dtype: 'fp32' });
let teacher: ReturnType<typeof load> | undefined;

export async function teachersTokens(): Promise<string[]> {
  await (teacher ??= load());
  return Object.keys(JSON.parse(readFileSync(join(CACHE, TEACHER, 'tokenizer.json'), 'utf8')).model.vocab);
}

function readCache(): Map<string, Float32Array> {
  if (!existsSync(TEXTS)) return new Map();
  const values = new Float32Array(new Uint8Array(readFileSync(VECTORS)).buffer);
  const lines = readFileSync(TEXTS, 'utf8').trimEnd().split('\n');
  if (lines.length * TEACHER_DIMENSIONS !== values.length) throw new Error(`${CACHE} is damaged. Delete it.`);
  return new Map(
    lines.map((line, at) => [
      JSON.parse(line),
      values.subarray(at * TEACHER_DIMENSIONS, (at + 1) * TEACHER_DIMENSIONS),
    ]),
  );
}

/** The teacher's vector for each text. They are kept on disk, since this is the slow step. */
export async function taught(texts: readonly string[]): Promise<Float32Array[]> {
  mkdirSync(CACHE, { recursive: true });
  const known = readCache();
  // Texts of one length need no padding.
  const due = [...new Set(texts)].filter((text) => !known.has(text)).sort((a, b) => a.length - b.length);
  while (due.length) {
    const batch = due.splice(0, Math.min(256, Math.ceil(CHARACTERS_A_BATCH / (due[0].length + 1))));
    const { data } = await (await (teacher ??= load()))(batch, { pooling: 'mean', normalize: true });
    const values = Float32Array.from(data as Float32Array);
    batch.forEach((text, at) =>
      known.set(text, values.subarray(at * TEACHER_DIMENSIONS, (at + 1) * TEACHER_DIMENSIONS)),
    );
    appendFileSync(VECTORS, new Uint8Array(values.buffer));
    appendFileSync(TEXTS, batch.map((text) => `${JSON.stringify(text)}\n`).join(''));
  }
  return texts.map((text) => known.get(text) as Float32Array);
}
