import { spanAt } from '../../documents/text';
import { parseAnyYaml } from '../../documents/yaml';
import { isRecord } from '../../support/collections';
import { redact } from '../../support/secrets';
import type { Workspace } from '../../workspace/workspace';
import { isCheck } from './command-purpose';
import { invocationOf } from './invocation';
import { scriptsAt } from './project-facts';
import { folderAfter, shellCommandsIn, type ShellCommand } from './shell-commands';

type Fields = Record<string, unknown>;

const MOST_CHARACTERS = 120;
const SHELL = /^(?:bash|sh|zsh|pwsh|powershell|cmd)\b/;

const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {});
const runDefaultsOf = ({ defaults }: Fields): Fields => fieldsOf(fieldsOf(defaults).run);

function githubCommands(workflow: Fields): ShellCommand[] {
  const jobs = isRecord(workflow.jobs) ? Object.values(workflow.jobs).map(fieldsOf) : [workflow];
  return jobs.flatMap((job) =>
    (Array.isArray(job.steps) ? job.steps : []).flatMap((step) => {
      const settings = { ...runDefaultsOf(workflow), ...runDefaultsOf(job), ...fieldsOf(step) };
      const { run, shell = 'sh', 'working-directory': folder = '.' } = settings;
      if (typeof run !== 'string' || typeof folder !== 'string' || !SHELL.test(String(shell))) return [];
      return shellCommandsIn(run, folderAfter('', folder));
    }),
  );
}

/** A job with what it inherits, nearest last. */
function withInherited(pipeline: Fields, job: Fields, depth = 0): Fields {
  const named = [job.extends].flat().map((name) => (typeof name === 'string' ? pipeline[name] : undefined));
  const parents = depth < 3 ? [...named, job['<<']].flat().filter(isRecord).slice(0, 10) : [];
  return parents.reduceRight((own, one) => ({ ...withInherited(pipeline, one, depth + 1), ...own }), job);
}

function gitlabCommands(pipeline: Fields): ShellCommand[] {
  const linesIn = (value: unknown): string =>
    [value]
      .flat(3)
      .filter((line) => typeof line === 'string')
      .join('\n');
  const defaults = { before_script: pipeline.before_script, ...fieldsOf(pipeline.default) };
  return Object.entries(pipeline).flatMap(([name, own]) => {
    if (name.startsWith('.') || !isRecord(own)) return [];
    const job: Fields = { ...defaults, ...withInherited(pipeline, own) };
    // Both run in one shell, so a `cd` in the first holds for the second.
    const before = linesIn(job.before_script);
    const preparations = shellCommandsIn(before, '').length;
    return shellCommandsIn(`${before}\n${linesIn(job.script)}`, '').slice(preparations);
  });
}

function commandsInFile(workspace: Workspace, path: string): ShellCommand[] {
  const text = workspace.document(path)?.text ?? '';
  const { entries } = parseAnyYaml(text, spanAt(0, text.length));
  const fields = Object.fromEntries(entries.map(({ key, value }) => [key, value]));
  return path.startsWith('.github/') ? githubCommands(fields) : gitlabCommands(fields);
}

/** Whether it works outside CI as it is written, and holds nothing like a secret. */
function isQuotable({ words }: ShellCommand): boolean {
  const line = words.join(' ');
  return line.length <= MOST_CHARACTERS && !/[$`<>]/.test(line) && redact(line) === line;
}

/** The checks and builds that CI runs, each with its folder. */
export function ciCommandsOf(workspace: Workspace): ShellCommand[] {
  return workspace.inventory.files
    .filter((path) => /^(?:\.github\/workflows\/[^/]+|\.gitlab-ci)\.ya?ml$/.test(path))
    .flatMap((path) => commandsInFile(workspace, path))
    .filter((command) => isQuotable(command) && workspace.tree.isFolder(command.folder))
    .filter((command) => {
      const invocation = invocationOf(command);
      return isCheck(invocation, scriptsAt(workspace, invocation.folder));
    });
}
