import { edit } from '../../changes/operations';
import { spanAt, spanContaining } from '../../documents/text';
import { likelyMisspelling } from '../../support/nearest';
import { child } from '../../support/paths';
import { quote } from '../../support/wording';
import { isGeneratorSource } from '../../workspace/artifact';
import { question } from '../../workspace/facts';
import { isProjectOwn } from '../../workspace/identity';
import { commandsIn } from '../../workspace/project-commands';
import { unsafeFix, type Check } from '../check';

const COMMAND = /(?:(?:npm|pnpm|bun) run(?:-script)?|(make)) ([a-z][\w:-]{0,80})(?=$|[\s`;&])/gim;
const STAND_IN = /^(?:script|name|target|command|task|foo|x+|sure)$|[:-]$/i;

const commandsOf = question('commands', (workspace) => commandsIn(workspace, workspace.inventory));

export const deadCommand: Check = {
  code: 'reference/dead-command',
  summary: 'The text names a package script or a make target that the project lacks.',
  why: 'The agent runs it, fails, and guesses another. Skills are often written for any project, so there it is info.',
  remedy: 'Change the text to a command that the project has, or add the script or target.',
  example: {
    'CLAUDE.md': '# Shop\n\nLint with `npm run lint:all`.\n',
    'package.json': '{ "scripts": { "lint": "eslint" } }\n',
  },
  *artifact({ workspace, artifact, document, path }) {
    if (!isProjectOwn(artifact) || document.syntax !== 'markdown' || workspace.options.only) return;
    const commands = commandsOf(workspace);
    if (!commands.script && !commands['make target']) return;
    const seen = new Set<string>();
    for (const { 0: whole, 1: make, 2: name = '', index } of document.text.matchAll(COMMAND)) {
      if (!/(?:^ {0,8}|\n {0,8}|[`$;&] ?)$/.test(document.text.slice(Math.max(0, index - 10), index)))
        continue;
      const line = document.lineText(document.lineAt(index)).slice(0, 1000);
      const isCode = document.kindAt(index) === 'code' || spanContaining(document.markdown.codeSpans, index);
      if (
        !isCode ||
        seen.has(name) ||
        STAND_IN.test(name) ||
        /e\.g\.|\b(?:example|if|or|no|not|never|cd)\b|--if-present| -[Cf] /i.test(line)
      )
        continue;
      const kind = make ? 'make target' : 'script';
      const known = commands[kind];
      if (!known || known.includes(name) || workspace.tree.exists(child(artifact.scope, name))) continue;
      seen.add(name);
      const span = spanAt(index + whole.length - name.length, name.length);
      const meant = likelyMisspelling(name, known) ?? known.find((other) => other === name.split(':')[0]);
      const isAboutProject = artifact.kind === 'memory' || artifact.kind === 'rule' || name.includes(':');
      yield {
        span,
        severity: isAboutProject && !isGeneratorSource(artifact) ? 'warning' : 'info',
        message: `The project has no ${kind} ${quote(name)}, so this command fails. ${meant ? `Did you mean ${quote(meant)}?` : 'Correct it, or remove it.'}`,
        fixes: meant ? [unsafeFix(`Change it to ${meant}`, edit(path, { ...span, text: meant }))] : [],
      };
    }
  },
};
