import type { Vector } from '../server/src/meaning/vectors';
import { contentStems, isFunctionWord, wordsOf } from '../server/src/support/words';
import { splitDescription } from '../server/src/triggers/description';
import { sentencesOf, type Library, type Material, type Pair } from './material';
import { principalAxes, projected } from './projection';
import { sample, seeded, shuffled } from './random';
import { Student, type Match, type Tokens } from './student';
import { taught, teachersTokens } from './teacher';
import { lessonsIn, spoken, vocabularyFor } from './texts';

const IMITATION = { passes: 4, rate: 0.15 };
/** After each batch, some of the teacher's lessons are repeated, so that they are not forgotten. */
const CONTRAST = { passes: 4, rate: 0.4, batch: 48, reminders: 20 };
const MOST_MATCHES_A_LIBRARY = 2500;
/** A token that makes up this share of all text starts at half weight. */
const COMMON = 0.001;

export interface Schooled {
  student: Student;
  lessons: { tokens: Tokens; target: Vector }[];
}

/** A table that reads text as the teacher does. */
export async function imitateTeacher(material: Material): Promise<Schooled> {
  const random = seeded(3);
  const texts = lessonsIn(material);
  const tokens = vocabularyFor(await teachersTokens(), [...texts, ...material.prose]);
  const targets = await taught(texts);
  const axes = principalAxes(sample(targets, 20_000, random), random);
  const student = new Student(
    tokens,
    projected(await taught(tokens.map((one) => one.replace('##', ''))), axes),
  );
  const lessons = projected(targets, axes).map((target, at) => ({
    tokens: student.tokensOf(texts[at]),
    target,
  }));

  const used = lessons.flatMap((lesson) => lesson.tokens);
  const shares = new Float32Array(tokens.length);
  for (const row of used) shares[row] += 1 / used.length;
  student.vectors.forEach((vector, row) => {
    const weight = (COMMON / (COMMON + shares[row])) * (tokens[row].startsWith('##') ? 0.5 : 1);
    vector.forEach((value, at) => (vector[at] = value * weight));
  });
  for (let pass = 0; pass < IMITATION.passes; pass++)
    for (const lesson of shuffled(lessons, random))
      student.imitate(lesson.tokens, lesson.target, IMITATION.rate);
  return { student, lessons };
}

function matchesIn(
  student: Student,
  { skills, requests, labels = [] }: Library,
): { sure: Match[]; more: Match[] } {
  const claimedBy = (name: string): string => {
    const { text } = skills.get(name) ?? { text: '' };
    return spoken({ name, text: splitDescription(text).claimed.join(' ') });
  };
  const match = (left: string, right: string, topic: string): Match => ({
    left: student.tokensOf(left.slice(0, 400)),
    right: student.tokensOf(right.slice(0, 700)),
    topic: skills.get(topic),
  });
  const asked = requests.flatMap(({ query, skill, shouldTrigger, isReworded }) =>
    skill && shouldTrigger ? [{ isReworded, ...match(query, claimedBy(skill), skill) }] : [],
  );
  const contested = labels.flatMap(({ a, request }) => (request ? [match(request, claimedBy(a), a)] : []));
  const inner = [...skills.values()].flatMap(({ name, text }) => {
    const { claimed } = splitDescription(text);
    const [first = '', ...rest] = claimed.flatMap(sentencesOf);
    const isSubstantial = contentStems(rest.join(' ')).length > 3;
    return [
      match(name, claimed.join(' '), name),
      ...(isSubstantial ? [match(rest.join(' '), `${name} ${first}`, name)] : []),
    ];
  });
  return {
    sure: asked.filter(({ isReworded }) => isReworded),
    more: [...asked.filter(({ isReworded }) => !isReworded), ...contested, ...inner],
  };
}

/** The table, taught on top which requests and descriptions belong together. */
export function sharpened(
  { student: base, lessons }: Schooled,
  libraries: readonly Library[],
  pairs: readonly Pair[],
): Buffer {
  const random = seeded(4);
  const student = base.copy();
  const groups = libraries.map((library) => matchesIn(student, library));
  const paraphrases = pairs
    .filter(({ overlaps, set }) => overlaps && set === 'plain')
    .map(({ a, b }) => ({ left: student.tokensOf(spoken(a)), right: student.tokensOf(spoken(b)), topic: a }));
  for (let pass = 0; pass < CONTRAST.passes; pass++) {
    // Skills of one library are the hardest to tell apart, so they share batches.
    const all = shuffled([...groups, { sure: paraphrases, more: [] }], random).flatMap(({ sure, more }) =>
      shuffled([...sure, ...sample(more, MOST_MATCHES_A_LIBRARY, random)], random),
    );
    const batches = [];
    while (all.length) batches.push(all.splice(0, CONTRAST.batch));
    for (const batch of shuffled(batches, random)) {
      student.contrast(batch, CONTRAST.rate);
      for (let left = CONTRAST.reminders; left > 0; left--) {
        const { tokens, target } = lessons[Math.floor(random() * lessons.length)];
        student.imitate(tokens, target, IMITATION.rate);
      }
    }
  }
  const words = libraries.flatMap(({ skills }) => [...skills.values()].flatMap(({ text }) => wordsOf(text)));
  return student.toBytes(
    words.flatMap((word) => (isFunctionWord(word) ? [] : (student.rows.get(word) ?? []))),
  );
}
