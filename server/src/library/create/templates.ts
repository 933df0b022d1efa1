import { child, isMarkdown, stem } from '../../support/paths';
import { STORE } from '../../workspace/stored';
import type { Workspace } from '../../workspace/workspace';

export const PROJECT_TEMPLATES = `${STORE}/templates`;

const GENERAL: Record<string, string> = {
  task: `## Steps

1. Gather what the request needs, and ask for anything that is missing.
2. Do the work, following the conventions of the files nearby.
3. Check the result, and say what was done and what was not.`,
  reference: `Consult this when the subject comes up. It holds facts and conventions, not steps.

## Conventions

- Where this page and the code disagree, follow the code and say so.`,
  router: `Hand the request to the one skill that fits. Do none of the work here.

## Steps

1. Find which part of the project the request is about.
2. Start the skill for that part, with the request as it was made.
3. If none fits, or two do, ask the user.`,
  brand: `Follow this in anything that a customer sees. Where a value is not given here, ask for it; invent none.

## Colours

| Role | Value | Use |
| --- | --- | --- |
| Primary | Not chosen yet | Buttons, links and headings |
| Accent | Not chosen yet | One highlight on a page |
| Text and background | Not chosen yet | Keep their contrast at 4.5 to 1 or more |

## Fonts

| Role | Font | Fallback |
| --- | --- | --- |
| Headings | Not chosen yet | sans-serif |
| Body | Not chosen yet | sans-serif |

## Voice

- Write plainly, in the active voice, and address the reader as "you".
- Use the product's own name for each thing, and use it every time.`,
  commit: `## Steps

1. Read the staged and the unstaged changes. Split unrelated ones into separate commits.
2. Run the project's checks, and stop if one fails.
3. Stage files by name. Leave out secrets and build output.
4. Write a short subject in the style of the recent log, and a body that says why.
5. Commit. If a hook refuses, mend the cause; never bypass it.

Push or amend only when asked.`,
};

/** Each document: its key under `output` in workflow.json, its sections, and its checklist. */
const DOCUMENTS: Record<string, [folder: string, sections: string, checks: string[]]> = {
  adr: [
    'adr',
    'Status, Context, Options, Decision, Consequences',
    [
      'Its number is one above the highest in the folder.',
      'The context favours no option.',
      'At least two real options are weighed.',
      'The decision gives its reason.',
      'At least one consequence is a cost.',
    ],
  ],
  rfc: [
    'rfc',
    'Summary, Motivation, Proposal, Alternatives, Rollout, Open questions',
    [
      'The problem is stated apart from the solution.',
      'Doing nothing is among the alternatives.',
      'It says who decides, and by when.',
    ],
  ],
  prd: [
    'prd',
    'Problem, Users, Goals, Non-goals, Requirements, Success measures',
    [
      'Each requirement can be tested.',
      'Each measure has a number and a date.',
      'The non-goals are written down.',
      'It says what is needed, not how to build it.',
    ],
  ],
  design: [
    'design',
    'Goals, Architecture, Data, Interfaces, Failure modes, Security, Rollout',
    [
      'It has a context or container diagram.',
      'Each trade-off names what is given up.',
      'It says how to roll back.',
    ],
  ],
  diagram: [
    'architecture',
    'Scope, a Mermaid C4 diagram, Legend',
    [
      'It stays at one level of detail.',
      'Every arrow has a label.',
      'It has at most about fifteen elements.',
      'External systems are marked as such.',
    ],
  ],
  runbook: [
    'runbooks',
    'Symptoms, Diagnosis, Remedy, Verification, Rollback, Escalation',
    [
      'Every command can be pasted as it is, and has its expected output.',
      'Escalation hangs on a time or a condition.',
      'Someone new to the service could follow it.',
    ],
  ],
  postmortem: [
    'postmortems',
    'Summary, Impact, Timeline, Root cause, Contributing factors, Actions',
    [
      'It blames systems, never people.',
      'The timeline gives times with their zone.',
      'It names more than one factor.',
      'Each action has an owner and a date.',
    ],
  ],
  spike: [
    'spikes',
    'Question, Time box, What was tried, Findings, Recommendation',
    [
      'It answers one question.',
      'The findings rest on something that was run or measured.',
      'It ends with a recommendation, and what is still unknown.',
    ],
  ],
};

function documentBody([folder, sections, checks]: (typeof DOCUMENTS)[string]): string {
  return `## Steps

1. If the project root has a workflow.json, write into the folder that its \`output.${folder}\` names, and start from a fitting file in its \`templates\` folder. Otherwise write into docs/${folder}.
2. Read the documents that are there, and the code concerned. Ask for what they do not show; invent nothing.
3. Write these sections: ${sections}.
4. Go through the checklist, then show the draft.

## Checklist

${checks.map((check) => `- ${check}`).join('\n')}`;
}

/** By name. A project's own template replaces one of ours of that name. */
export function templatesIn(workspace: Workspace): Map<string, string> {
  const ours = [
    ...Object.entries(GENERAL),
    ...Object.entries(DOCUMENTS).map(([name, parts]) => [name, documentBody(parts)] as const),
  ];
  const own = [...workspace.tree.entries(PROJECT_TEMPLATES).keys()].filter(isMarkdown).flatMap((name) => {
    const text = workspace.document(child(PROJECT_TEMPLATES, name))?.text;
    return text === undefined ? [] : [[stem(name), text] as const];
  });
  return new Map([...ours.map(([name, body]) => [name, `# {{title}}\n\n${body}\n`] as const), ...own]);
}

const PURPOSES = new Map(
  Object.entries({
    task: 'Steps to follow. Take this if in doubt',
    reference: 'Facts and conventions to look up',
    router: 'Hands each request to another skill',
    brand: 'Your colours, fonts and voice',
    commit: 'Makes a git commit',
    adr: 'Writes a record of an architecture decision',
    rfc: 'Writes a proposal for others to comment on',
    prd: 'Writes the requirements of a product',
    design: 'Writes a technical design',
    diagram: 'Draws an architecture diagram in Mermaid',
    runbook: 'Writes the steps to take in an incident',
    postmortem: 'Writes up an incident afterwards',
    spike: 'Writes up a short investigation',
  }),
);

export const purposeOfTemplate = (name: string): string => PURPOSES.get(name) ?? `From ${PROJECT_TEMPLATES}`;
