import { INSTRUCTION } from '../draft.mts';
import { both, group, key, prose, slip, type Slip } from '../slip.mts';
import { bom, crlf } from './files.mts';

export const openaiYaml = (id: string, title: string, text: string, manualOnly = true): Slip =>
  slip(id, title, 'disable-model-invocation place name', (draft) => {
    draft.others['$folder/$name/agents/openai.yaml'] = `${text}\n`;
    draft.intent.manualOnly = manualOnly;
  });

export const toml = (id: string, title: string, text: string, subject = '$folder/$name.toml'): Slip =>
  slip(id, title, 'all', (draft) => {
    Object.assign(draft, { subject, fields: {}, body: `${text}\n` });
    // A run without a terminal never shows it.
    draft.intent.description = undefined;
  });

export const POLICY = 'policy:\n  allow_implicit_invocation: false';
export const TOML_DESCRIPTION = 'description = "$does. $when."';
export const TOML_PROMPT = `prompt = """\n${INSTRUCTION}\n"""`;

const plainToml = toml('toml', 'A plain TOML file', `${TOML_DESCRIPTION}\n${TOML_PROMPT}`);

export const HOST_FILE_SLIPS = [
  ...group(
    'openai.yaml',
    ['skill'],
    [
      openaiYaml('policy', 'allow_implicit_invocation: false', POLICY),
      openaiYaml(
        'policy-quoted',
        'allow_implicit_invocation: "false"',
        'policy:\n  allow_implicit_invocation: "false"',
      ),
      openaiYaml('policy-no', 'allow_implicit_invocation: no', 'policy:\n  allow_implicit_invocation: no'),
      openaiYaml(
        'policy-top-level',
        'allow_implicit_invocation outside policy',
        'allow_implicit_invocation: false',
      ),
      openaiYaml(
        'policy-bad-yaml',
        'A policy beside a value with ": "',
        `interface:\n  short_description: Sales: weekly\n${POLICY}`,
      ),
      openaiYaml(
        'policy-bad-colour',
        'A policy beside a bad brand_color',
        `interface:\n  brand_color: green\n${POLICY}`,
      ),
      openaiYaml(
        'interface',
        'An openai.yaml with only an interface',
        'interface:\n  display_name: Helper',
        false,
      ),
    ],
    ['codex'],
  ),
  ...group(
    'commands',
    ['command'],
    [
      key('model-list', 'model as a list', 'model: [sonnet, opus]'),
      key('subtask', 'agent and subtask', 'agent: plan\nsubtask: true'),
      key('subtask-yes', 'subtask: yes', 'subtask: yes'),
      key('name-key', 'A name that differs from the file', 'name: $word-helper'),
      prose('arguments', '$ARGUMENTS in the body', 'Work on $ARGUMENTS only.'),
    ],
  ),
];

export const TOML_SLIPS = group(
  'commands',
  ['command'],
  [
    plainToml,
    both('toml-crlf', 'TOML with CRLF line ends', plainToml, crlf),
    both('toml-bom', 'TOML with a byte order mark', plainToml, bom),
    toml('toml-no-description', 'TOML with no description', TOML_PROMPT),
    toml('toml-no-prompt', 'TOML with no key prompt', `${TOML_DESCRIPTION}\ntemplate = "${INSTRUCTION}"`),
    toml('toml-unknown-key', 'TOML with an unknown key', `${TOML_DESCRIPTION}\nversion = 2\n${TOML_PROMPT}`),
    toml(
      'toml-bad-escape',
      'TOML with a bad backslash escape',
      `${TOML_DESCRIPTION}\nprompt = "Match \\d+ first. ${INSTRUCTION}"`,
    ),
    toml(
      'toml-subfolder',
      'TOML in a subfolder',
      `${TOML_DESCRIPTION}\n${TOML_PROMPT}`,
      '$folder/team/$name.toml',
    ),
    toml(
      'toml-as-markdown',
      'Markdown in place of TOML',
      `---\ndescription: $does. $when.\n---\n\n${INSTRUCTION}`,
      '$folder/$name.md',
    ),
  ],
  ['gemini'],
);
