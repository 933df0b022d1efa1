import { stemOf } from '../../support/words';

/** Words that any description may use, whatever it is about. The word vectors weigh them like any other. */
const EMPTY_WORDS = `
able activate across actual actually advanced advisor advice agent already always appropriate approach around ask aspect assist assistant
automatic automatically available avoid based basic best better beyond bring call capability case certain claude clear codex come
common complete complex comprehensive concept concrete consistent copilot core correct cover current custom deep default detail
detailed different directly doing driven e eg effective efficient either else end enough ensure entire especially essential every
exact example existing expert expertise explicit explicitly feature first focus follow full fully fundamental g general get give
go going good great guidance guide guideline handle handling help helper high ie improvement include including instead intent involve
item just keep key keyword kind know knowledge large let level leverage look lot made main mandatory many master mention method
methodology modern much multi multiple necessary need new next now offer often operation option output overall part pattern perform
phrase please powerful practical practice pro proactive proactively professional proper properly provide purpose quick quickly rather
ready real really reference regarding related relevant request require result right robust said same say see senior set several show
simple single skill small solution specialist specialize specific specifically standard start step still strong structured suite
support sure system systematic take task technique tell thing think three tip tool toolkit topic try two type typical use useful user
using usage utility various want way well whole work working workflow yet don doesn isn didn ve re ll m d
apply manage management manager engineer engineering developer development process principle strategy framework professional grade cursor plugin
`;

let stems: Set<string> | undefined;

export const isEmptyStem = (stem: string): boolean =>
  (stems ??= new Set(EMPTY_WORDS.trim().split(/\s+/).map(stemOf))).has(stem);
