import { both, field, group, key, scoped } from '../slip.mts';
import { crlf } from './files.mts';

export const SOURCES = 'src/$word/**/*.ts';
export const DOCS = 'docs/$word/*.md';
export const ANYWHERE = '**/$word/**/*.ts';

const bareStar = scoped('scope-bare-star', 'A bare glob that opens with "*"', `$scope: ${ANYWHERE}`, [
  ANYWHERE,
]);
const list = scoped('scope-list', 'Globs as a list', `$scope:\n  - "${DOCS}"\n  - "${SOURCES}"`, [
  DOCS,
  SOURCES,
]);

export const RULE_SLIPS = [
  ...group(
    'scoping',
    ['rule'],
    [
      bareStar,
      list,
      both('scope-bare-star-crlf', 'A bare glob that opens with "*", under CRLF', bareStar, crlf),
      scoped('scope-bare', 'A bare glob that opens with a letter', `$scope: ${SOURCES}`, [SOURCES]),
      scoped('scope-bare-star-item', 'A bare list item that opens with "*"', `$scope:\n  - ${ANYWHERE}`, [
        ANYWHERE,
      ]),
      scoped('scope-flow-list', 'Globs as a list on one line', `$scope: ["${DOCS}", "${SOURCES}"]`, [
        DOCS,
        SOURCES,
      ]),
      scoped('scope-commas', 'Globs separated by commas', `$scope: "${DOCS}, ${SOURCES}"`, [DOCS, SOURCES]),
      scoped('scope-quoted-commas', 'Quoted globs separated by commas', `$scope: "${DOCS}", "${SOURCES}"`, [
        DOCS,
        SOURCES,
      ]),
      scoped('scope-braces', 'A glob with braces', '$scope: "src/$word/**/*.{js,ts}"', [
        'src/$word/**/*.{js,ts}',
      ]),
      scoped('scope-dot-slash', 'A glob that starts with "./"', `$scope: "./${SOURCES}"`, [`./${SOURCES}`]),
      scoped('scope-folder', 'A folder in place of a glob', '$scope: "src/$word/"', ['src/$word/']),
      scoped(
        'scope-base-name',
        'A glob with no folder',
        '$scope: "*.$word.ts"',
        ['*.$word.ts'],
        'src/index.$word.ts',
      ),
      scoped(
        'scope-unclosed-bracket',
        'A glob with an unclosed "["',
        '$scope: "src/$word/[old/*.ts"',
        ['src/$word/[old/*.ts'],
        'src/$word/[old/index.ts',
      ),
      scoped('scope-tab', 'A list of globs indented by a tab', `$scope:\n\t- "${SOURCES}"`, [SOURCES]),
      scoped('scope-globs-key', "Cursor's key globs", `globs: "${SOURCES}"\nalwaysApply: false`, [SOURCES]),
      field('scope-everything', 'The glob "**"', 'scope', '$scope: "**"', { paths: undefined }),
      field('scope-empty-list', 'An empty list of globs', 'scope', '$scope: []', { paths: undefined }),
      field('scope-absent', 'A description and no globs', 'scope', 'description: House style', {
        paths: undefined,
      }),
      key('rule-description', 'A description beside the globs', 'description: House style for $word'),
      key('rule-colon', 'A description with ": " beside the globs', 'description: Style: the $word way'),
      key(
        'rule-wrapped-colon',
        'A wrapped description with ": " beside the globs',
        'description: House style.\n  Covers: $word',
      ),
    ],
  ),
  ...group(
    'scoping',
    ['rule'],
    [scoped('scope-apply-to-key', "Copilot's key applyTo", `applyTo: "${SOURCES}"`, [SOURCES])],
    ['claude-code'],
  ),
  ...group(
    'scoping',
    ['rule'],
    [scoped('scope-paths-key', "Claude Code's key paths", `paths: "${SOURCES}"`, [SOURCES])],
    ['copilot-cli'],
  ),
  ...group(
    'scoping',
    ['skill'],
    [
      scoped('scope-list', 'A skill with paths', `paths:\n  - "${SOURCES}"`, [SOURCES]),
      scoped('scope-bare-star', 'A skill with a bare glob in paths', `paths: ${ANYWHERE}`, [ANYWHERE]),
    ],
  ),
];
