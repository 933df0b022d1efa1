import { isAbsolute } from 'node:path';
import { unifiedDiff } from '../changes/change-set';
import { checkWorkspace, summarised } from '../checks/run';
import { CATEGORIES } from '../feedback/capture/add';
import { readFeedback } from '../feedback/items';
import { findTarget } from '../feedback/target';
import { tryDescription } from '../library/try-description';
import { UserError } from '../support/errors';
import { contains } from '../support/paths';
import { redact } from '../support/secrets';
import { SEVERITY_RANK } from '../support/severity';
import { quote } from '../support/wording';
import type { Session } from './session';

type Schema = Record<string, unknown>;

/** The SDK validates what is given against `properties` before `run` sees it. */
interface Tool {
  name: string;
  description: string;
  properties: Record<string, Schema>;
  required?: string[];
  stores?: boolean;
  run: (session: Session, given: never) => object | Promise<object>;
}

const MOST_LISTED = 50;
const WAITS = 'Stored for review. The user decides on it under "Refine rules".';

const text = (description: string, maxLength = 1000): Schema => ({
  type: 'string',
  minLength: 1,
  maxLength,
  description,
});
const listOf = (items: Schema, minItems = 0): Schema => ({ type: 'array', items, minItems, maxItems: 20 });
const recordOf = (properties: Record<string, Schema>, required: string[]): Schema => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

/** Agents mostly give absolute paths, and feedback is shared with other machines. */
const portable = (session: Session, file: string): string => (isAbsolute(file) ? session.pathOf(file) : file);

export const TOOLS: readonly Tool[] = [
  {
    name: 'check_files',
    description:
      'Finds faults in skills and rules, such as bad frontmatter, dead references and overlapping descriptions. Call it after you write one.',
    properties: {
      paths: listOf(text('A file or folder, from the project root. Without any, the whole project.')),
    },
    run(session, { paths = [] }: { paths?: string[] }) {
      const { workspace } = session;
      const asked = paths.map((path) => session.pathOf(path));
      const missing = asked.find((path) => path && !workspace.tree.exists(path));
      if (missing) throw new UserError(`${quote(missing)} does not exist.`);
      const own = checkWorkspace(workspace).filter(
        ({ path }) => !asked.length || asked.some((one) => contains(one, path)),
      );
      const findings = summarised(workspace, own)
        .toSorted((a, b) => SEVERITY_RANK[b.severity] - SEVERITY_RANK[a.severity])
        .map(({ path, range, severity, code, message }) => ({
          path,
          line: range.start.line + 1,
          severity,
          code,
          message,
        }));
      return { total: findings.length, findings: findings.slice(0, MOST_LISTED) };
    },
  },
  {
    name: 'test_description',
    description:
      "Estimates which skills a skill's description would overlap with, and which skill each request would start. It writes nothing.",
    properties: {
      name: text('The name of the skill, which need not exist yet.', 200),
      description: text('The description to try. Without it, the one that the skill has.', 4000),
      requests: listOf(text('A request as a user would type it.')),
    },
    required: ['name'],
    run: ({ workspace }, given: Parameters<typeof tryDescription>[1]) => tryDescription(workspace, given),
  },
  {
    name: 'record_verdicts',
    description:
      "Records whether pairs of skills overlap, for the user's review. They do if both descriptions plainly claim one realistic request, and neither says which to use.",
    properties: {
      verdicts: listOf(
        recordOf(
          {
            a: text("A skill's name."),
            b: text("Another's."),
            request: text('A request that both would take. Leave it out if they do not overlap.'),
          },
          ['a', 'b'],
        ),
        1,
      ),
    },
    required: ['verdicts'],
    stores: true,
    async run(session, { verdicts }: { verdicts: { a: string; b: string; request?: string }[] }) {
      await session.store({ type: 'proposeVerdicts', verdicts });
      return { status: WAITS };
    },
  },
  {
    name: 'list_feedback',
    description: "Lists the open feedback on this project's skills and rules, the most pressing first.",
    properties: {},
    run({ workspace }) {
      const { open } = readFeedback(workspace);
      const answered = new Set(open.flatMap(({ draft }) => draft?.answers ?? []));
      const own = open.filter(({ draft, verdict }) => !draft && !verdict);
      const items = own
        .toSorted((a, b) => Number(answered.has(a.id)) - Number(answered.has(b.id)))
        .slice(0, MOST_LISTED)
        .map((item) => ({
          id: item.id,
          file: findTarget(workspace, item)?.path ?? null,
          category: item.category,
          text: redact(item.text),
          rule: item.suggestion && redact(item.suggestion),
          times: item.count,
          hasEdit: answered.has(item.id),
        }));
      return { total: own.length, items };
    },
  },
  {
    name: 'add_feedback',
    description:
      'Notes that a skill or rule was wrong or missing. If you know the edit, use propose_edit instead.',
    properties: {
      text: text('What went wrong. For a trigger, put the request in double quotes.', 2000),
      file: text('The name or path of the skill or rule. Leave it out if none covers this.', 300),
      category: { type: 'string', enum: CATEGORIES },
      rule: text('The lasting instruction, as the file should say it.'),
      replaces: text('The line that the rule is to replace.'),
    },
    required: ['text'],
    stores: true,
    async run(
      session,
      given: { text: string; file?: string; category?: string; rule?: string; replaces?: string },
    ) {
      const { text, file, category = CATEGORIES[0], rule: suggestion, replaces } = given;
      const name = file && portable(session, file);
      const { notes } = await session.store({
        type: 'addFeedback',
        name,
        text,
        category,
        suggestion,
        replaces,
        isFromAgent: true,
      });
      return { status: WAITS, notes };
    },
  },
  {
    name: 'propose_edit',
    description:
      "Proposes an edit to a skill or rule, for the user's review. The edit is tried on a copy, and the answer lists what it would break. A second try replaces the first.",
    properties: {
      file: text('The name or path of the skill or rule.', 300),
      reason: text('What went wrong, in one sentence.'),
      edits: listOf(
        recordOf(
          {
            find: text(
              'Text that appears exactly once in the file. In the frontmatter, only the description may change.',
              10_000,
            ),
            replace: { type: 'string', maxLength: 10_000 },
          },
          ['find', 'replace'],
        ),
        1,
      ),
      answers: listOf(text('The id of open feedback that this settles.', 40)),
    },
    required: ['file', 'reason', 'edits'],
    stores: true,
    async run(
      session,
      given: { file: string; reason: string; edits: { find: string; replace: string }[]; answers?: string[] },
    ) {
      const { proposal, concerns } = await session.store({
        type: 'proposeEdit',
        answers: [],
        ...given,
        file: portable(session, given.file),
      });
      const status = concerns.length
        ? 'Stored, but the user will see these concerns. Fix the edit and propose it again.'
        : WAITS;
      return {
        status,
        concerns,
        diff: redact(unifiedDiff(proposal.path ?? '', proposal.before, proposal.after)),
      };
    },
  },
];
