import { splitWords } from '../server/src/meaning/tokens';
import { sentencesOf, type Library, type Material, type Skill } from './material';
import { sample, seeded } from './random';

const MOST_TOKENS = 34_000;
const MOST_PROSE = 45_000;
const MOST_REQUESTS_A_LIBRARY = 8000;
const LEAST_USES = 4;

export const spoken = ({ name, text }: Skill): string => `${name.replace(/[-_]/g, ' ')}. ${text}`;

const textsOf = ({ skills, requests }: Library): string[] => [
  ...[...skills.values()].flatMap((skill) => [
    spoken(skill).slice(0, 500),
    skill.name.replace(/[-_]/g, ' '),
    ...sentencesOf(skill.text).map((sentence) => sentence.slice(0, 200)),
    ...skill.text
      .split(/[,;:()"—]|\. /)
      .filter((item) => /^ ?\S+(?: \S+){1,5} ?$/.test(item))
      .slice(0, 4),
  ]),
  ...sample(requests, MOST_REQUESTS_A_LIBRARY, seeded(1)).map(({ query }) => query.slice(0, 300)),
];

/** What the table learns to read as the teacher does. Nothing held out is among it. */
export function lessonsIn({ libraries, pairs, prose }: Material): string[] {
  const texts = [
    ...libraries.filter(({ isHeldOut }) => !isHeldOut).flatMap(textsOf),
    ...pairs.flatMap(({ isHeldOut, a, b }) =>
      isHeldOut ? [] : [a.text.slice(0, 300), b.text.slice(0, 300)],
    ),
    ...sample(prose, MOST_PROSE, seeded(2)),
  ];
  return [...new Set(texts.map((text) => text.trim()))].filter((text) => /[a-z]{3}/i.test(text));
}

/** The teacher's English tokens, and then the commonest whole words that it would cut into pieces. */
export function vocabularyFor(teachers: readonly string[], texts: readonly string[]): string[] {
  const known = new Set(
    teachers.filter((token) => /^(?:##)?(?:[a-z]+|\d{1,2}|[a-z]\d|\d[a-z])$/.test(token)),
  );
  const uses = new Map<string, number>();
  for (const word of texts.flatMap((text) => [...new Set(splitWords(text))]))
    if (!known.has(word) && /^[a-z][a-z\d]+$/.test(word)) uses.set(word, (uses.get(word) ?? 0) + 1);
  const added = [...uses].filter(([, times]) => times >= LEAST_USES).sort((a, b) => b[1] - a[1]);
  return [...known, ...added.map(([word]) => word)].slice(0, MOST_TOKENS);
}
