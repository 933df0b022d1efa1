import { plan, type Plan } from '../../changes/plan';
import type { HostId } from '../../hosts/types';
import { placeFor } from '../../workspace/places';
import type { Workspace } from '../../workspace/workspace';

const REFLECT = `---
name: reflect
description: Records what went wrong in this session, for a later retrospective. Use when the user says "reflect on this session". For rule proposals, use retro instead.
---

# Reflect

1. Go through this session. Note where the user corrected you, and where an instruction was missing or wrong.
2. Write one JSON file at \`reflection/YYYY/MM/DD/HHMMSSmmmZ.json\` (UTC) in the folder that \`CODEX_HOME\` names, or else in \`~/.codex\`. Never overwrite one.
3. Leave out secrets. Say where you saved it, or that you could not.

\`\`\`json
{
  "session_id": "the id of this session",
  "session_end_iso": "2026-01-31T17:00:00Z",
  "summary_one_liner": "At most twenty words",
  "what_worked": ["…"],
  "what_failed_or_was_painful": ["…"],
  "root_causes": ["…"],
  "concrete_improvements": [
    {
      "type": "guardrail",
      "surface": "AGENTS",
      "classification": "repo_specific",
      "description": "What went wrong",
      "how_to_apply": "The sentence to add, as an instruction",
      "target_files": ["the absolute path of the file to change"],
      "priority": "P1"
    }
  ]
}
\`\`\`

The classification is \`instruction_gap\`, \`repo_specific\`, \`environment_mismatch\` or \`one_off\`, and the priority runs from P0 to P2. Give absolute paths: nothing else ties the file to this project.
`;

const RETRO = `---
name: retro
description: Drafts lasting project rules from the corrections in this conversation. Use when the user says "draft rule proposals".
---

# Retro

1. List what the user corrected or had to explain. Keep only what will hold next month, and what the code does not show.
2. Read the project's rules, and drop what they say already. Prefer an edit to a new file.
3. Write the rest to \`.nocommit/retro-proposals.md\`, in the form below. Change no rule yourself.
4. If nothing is left, write the line "No proposals" instead.

\`\`\`markdown
# Retro Proposals (Draft)

## Proposal 1: A short title
**Target:** \`the rule's path from the project root\` (edit)
**Source:** "the user's own words"
**Why it's durable:** One sentence.
**Change:**
The sentence to add. For a target marked (new), the whole file.
\`\`\`
`;

export function planReflectionSkills(workspace: Workspace, host?: HostId): Plan {
  return plan(workspace, 'Install the reflect and retro skills', (staged) =>
    Object.entries({ reflect: REFLECT, retro: RETRO }).flatMap(([name, text]) => {
      const path = placeFor(workspace, 'skill', name, host);
      if (staged.readBytes(path)) return `${path} exists, and is left as it is.`;
      staged.putText(path, text);
      return [];
    }),
  );
}
