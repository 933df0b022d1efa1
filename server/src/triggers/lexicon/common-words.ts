/** Words that any description may use, whatever it is about. */
export const EMPTY_WORDS = `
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

/** The agents that skills are written for, which descriptions list as a matter of course. */
export const EMPTY_PHRASES = [
  'claude code',
  'gemini cli',
  'codex cli',
  'github copilot',
  'best practice',
  'production ready',
  'use case',

  'from template',
];

/** Words that say little alone: two skills that share one need not be alike. */
export const BROAD_WORDS = `
access account action activity ai app application area asset automate automation base behavior block business change checklist class
client cloud code coding collection command company component connect content context control convention create customer data
decision define delivery directory document domain element engine enterprise environment event execution external field file flow folder form format
function gap goal idea implementation information infrastructure input insight instruction integration interactive interface internal
issue job language layer library lifecycle line link list local logic loop map message mode model module name native note number object
open order organization page parallel path people phase pipeline platform point policy post problem product production program project
quality query question report resource response role rule runtime scale scalable scope script sdk section server service session
setting share site software source stack stage state status structure style team technical technology template text time track value version
view web website
`;
