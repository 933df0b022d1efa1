import { itemsIn, nodeAt, textAt, textsIn, type DataNode } from '../../documents/data-tree';
import { warning } from '../../hosts/fields';
import type { ServerRules, VariableForm } from '../../hosts/wiring/types';
import { relative } from '../../support/paths';
import { quote } from '../../support/wording';
import type { Launch } from '../../workspace/launches';
import { soundFiles } from '../../workspace/wiring';
import type { Workspace } from '../../workspace/workspace';
import { EXAMPLE_SKILL, exampleSkill, unsafeFix, type Check } from '../check';
import type { FileFaults, FileReport } from './faults';
import { forEachLaunch } from './scripts';

/** Capitals, and a word's start, tell a variable from a dollar sign in a password or a pattern. */
const FORMS: Record<VariableForm, RegExp> = {
  bare: /(?<=^|[\s=])\$([A-Z][A-Z\d_]{2,})(?=$|[\s/:])/g,
  braced: /\$\{([A-Z][A-Z\d_]*)(?::-[^}]{0,200})?\}/g,
  'dollar-env': /\$\{env:(\w+)\}/g,
  env: /(?<!\$)\{env:(\w+)\}/g,
  workspace: /\$\{workspaceFolder\}/g,
  input: /\$\{input:([\w.-]+)\}/g,
};

/** Arguments which show that the program expands variables itself. */
const EXPANDS_ITSELF = /^(?:-l?i?c|\/c|-command|mcp-remote(?:@.*)?)$/i;

const PASSED_ON = ['command', 'args', 'env', 'environment', 'url', 'httpUrl', 'headers', 'http_headers'];

const textsPassedOn = ({ noun, owner, texts }: Launch): DataNode[] =>
  noun === 'hook' ? texts : owner.children.filter(({ key }) => PASSED_ON.includes(key)).flatMap(textsIn);

function replacementFor({ site }: Launch, name: string): string | undefined {
  const { own, skillFolder, project, rules } = site;
  const { variables } = rules;
  if (name === variables.skillFolder && own !== undefined && skillFolder !== undefined)
    return [`\${${variables.own}}`, relative(own, skillFolder)].filter(Boolean).join('/');
  return name === variables.own && project !== undefined && variables.project
    ? `\${${variables.project}}`
    : undefined;
}

/** The host's own variables, used where it does not set them. */
function* outOfPlace(launch: Launch, faults: FileFaults): Iterable<FileReport> {
  const { site, noun, line } = launch;
  const { setOnlyIn = {}, needsArgs } = site.rules.variables;
  const unset = Object.entries(setOnlyIn).flatMap(([name, settings]) =>
    settings.includes(site.setting) ? [] : name,
  );
  const isUnset = (name: string): boolean =>
    unset.some((one) => (one.endsWith('*') ? name.startsWith(one.slice(0, -1)) : name === one));

  for (const node of textsPassedOn(launch)) {
    const text = String(node.value);
    const uses = new Map(
      [...text.matchAll(/\$\{([\w.]+)\}|\$(\w+)/g)].map((use) => [use[0], use[1] ?? use[2] ?? '']),
    );
    for (const [written, name] of uses) {
      const exact = faults.find(node.span, written);
      const span = exact ?? node.span;
      if (needsArgs && line !== undefined && name.startsWith(needsArgs)) {
        const problem = `${written} is filled in only in a handler with "args"`;
        yield faults.report(warning('cannot run the hook'), {
          span,
          problem,
          remedy: 'Move it into "args".',
        });
      }
      // A command that sets or tests the variable allows for its absence.
      if (!isUnset(name) || new RegExp(`${name}(?:=|:?-)|-[nz] "?\\$\\{?${name}`).test(text)) continue;
      const meant = replacementFor(launch, name);
      yield faults.report(warning(`runs the ${noun} without it`), {
        span,
        problem: `${written} has no value in this ${noun}`,
        remedy: meant ? `Write ${meant}.` : 'Write a path that does not need it.',
        fixes: meant ? faults.replace(unsafeFix, `Change it to ${meant}`, exact, meant) : [],
      });
    }
  }
}

function inputsOf(workspace: Workspace, path: string): (string | undefined)[] {
  const root = soundFiles(workspace).find((file) => file.path === path)?.root;
  return itemsIn(nodeAt(root, 'inputs')).map((input) => textAt(input, 'id'));
}

/** Variables in a server's entry that are spelt as another host spells them. */
function* misspelt(
  launch: Launch,
  rules: ServerRules,
  faults: FileFaults,
  workspace: Workspace,
): Iterable<FileReport> {
  const hasShell = launch.texts.some(({ value }) => EXPANDS_ITSELF.test(String(value)));
  for (const node of textsPassedOn(launch)) {
    for (const [form, pattern] of Object.entries(FORMS) as [VariableForm, RegExp][]) {
      const isExpanded = rules.expands.includes(form);
      const isForShell = hasShell && launch.texts.includes(node) && (form === 'bare' || form === 'braced');
      if (isForShell || (isExpanded && form !== 'input')) continue;
      for (const [written, name] of String(node.value).matchAll(pattern)) {
        const exact = faults.find(node.span, written);
        const span = exact ?? node.span;
        if (isExpanded) {
          if (inputsOf(workspace, launch.site.path).includes(name)) continue;
          const problem = `No item of "inputs" has the id ${quote(name ?? '')}`;
          yield faults.report(warning('has no value to fill in'), { span, problem, remedy: 'Add one.' });
          continue;
        }
        const meant = name && form !== 'input' ? rules.spelling?.replace('NAME', name) : undefined;
        yield faults.report(warning('does not fill it in'), {
          span,
          problem: `${quote(written.replace(/:-.*/, ':-…}'))} is another program's syntax for a variable`,
          remedy: meant
            ? `Write ${meant}.`
            : ((name && rules.advice) ?? 'Write the value itself, or use an environment variable.'),
          fixes: meant ? faults.replace(unsafeFix, `Change it to ${meant}`, exact, meant) : [],
        });
      }
    }
  }
}

export const unsetVariable: Check = {
  code: 'config/unset-variable',
  summary: 'A hook or an MCP server uses a variable that its host does not fill in there.',
  why: 'The command gets an empty path, or the name of the variable in place of a token.',
  remedy:
    'Use a variable that the host sets in this file, spelt the way that host expects. The message suggests one if there is one.',
  example: {
    [EXAMPLE_SKILL]: exampleSkill(
      'hooks:\n  Stop:\n    - hooks:\n        - type: command\n          command: sh ${CLAUDE_SKILL_DIR}/tidy.sh',
    ),
    '.claude/skills/payroll/tidy.sh': 'rm -f wages.tmp\n',
  },
  ...forEachLaunch(function* (launch, faults, workspace) {
    const { rules } = launch.site;
    yield* outOfPlace(launch, faults);
    if ('expands' in rules) yield* misspelt(launch, rules, faults, workspace);
  }),
};
