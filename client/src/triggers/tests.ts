import * as vscode from 'vscode';
import type { ModelChoice, TestOutcome } from '../../../server/src/protocol';
import { registerCommands } from '../commands';
import { oneLine, plainLabel } from '../messages';
import { chooseModel } from '../model';
import type { Overview } from '../overview';
import type { Server } from '../server';

const childrenOf = (items: vscode.TestItemCollection): vscode.TestItem[] =>
  [...items].map(([, item]) => item);

/** Trigger tests in the Testing view. A skill's item has its URI as its id. */
export class TriggerTests implements vscode.Disposable {
  readonly controller = vscode.tests.createTestController('skillwright', 'Trigger tests');
  readonly #owned: vscode.Disposable;
  #shown = '';

  constructor(
    private readonly server: Server,
    private readonly overview: Overview,
  ) {
    const { Run } = vscode.TestRunProfileKind;
    this.controller.createRunProfile(
      'Offline estimate',
      Run,
      async (request, token) => void (await this.run(request, token)),
      true,
    );
    this.controller.createRunProfile(
      'Judge with a model',
      Run,
      async (request, token) => {
        const model = await chooseModel(server, 'descriptions');
        if (model) await this.run(request, token, model);
      },
      false,
    );
    this.#owned = vscode.Disposable.from(
      this.controller,
      overview.onDidChange(() => this.#list()),
      ...registerCommands({
        'tests.run': async (uri: string) => {
          const item = this.controller.items.get(uri);
          await vscode.commands.executeCommand('workbench.view.testing.focus');
          if (item) await this.run(new vscode.TestRunRequest([item]));
        },
      }),
    );
  }

  dispose(): void {
    this.#owned.dispose();
  }

  async run(
    request: vscode.TestRunRequest,
    token?: vscode.CancellationToken,
    model?: ModelChoice,
  ): Promise<TestOutcome[]> {
    const run = this.controller.createTestRun(request);
    const isAmong = (items: readonly vscode.TestItem[] | undefined, item: vscode.TestItem): boolean =>
      items?.some((one) => one === item || one === item.parent) ?? false;
    const all: TestOutcome[] = [];
    try {
      for (const skill of childrenOf(this.controller.items)) {
        const cases = childrenOf(skill.children);
        const wanted = cases.filter(
          (item) => (!request.include || isAmong(request.include, item)) && !isAmong(request.exclude, item),
        );
        if (wanted.length === 0 || token?.isCancellationRequested) continue;
        wanted.forEach((item) => run.started(item));
        const results = await this.server.ask('skillwright/runTests', { uri: skill.id, model }, token);
        for (const item of wanted) {
          const result = 'refused' in results ? undefined : results[cases.indexOf(item)];
          if ('refused' in results && !token?.isCancellationRequested)
            run.errored(item, new vscode.TestMessage(results.refused));
          else if (result?.outcome === 'failed')
            run.failed(
              item,
              new vscode.TestMessage(
                `"${result.query}": ${result.message} (${model ? 'by a model' : 'an offline estimate'})`,
              ),
            );
          else if (result?.outcome === 'passed') run.passed(item);
          else run.skipped(item);
          if (result)
            run.appendOutput(
              `${oneLine(`${skill.label}, "${result.query}": ${result.outcome}. ${result.message}`, 600)}\r\n`,
              undefined,
              item,
            );
          if (result) all.push(result);
        }
      }
    } finally {
      run.end();
    }
    return all;
  }

  #list(): void {
    const skills = this.overview.projects.flatMap(({ artifacts }) =>
      artifacts.flatMap(({ uri, name, tests }) => (tests ? { uri, name, tests } : [])),
    );
    const json = JSON.stringify(skills);
    if (json === this.#shown) return;
    this.#shown = json;
    this.controller.items.replace(
      skills.map(({ uri, name, tests }) => {
        const file = vscode.Uri.parse(tests.uri);
        const skill = this.controller.createTestItem(uri, plainLabel(name), file);
        tests.cases.forEach(({ query, shouldTrigger, line }, index) => {
          const item = this.controller.createTestItem(`${index} ${oneLine(query)}`, plainLabel(query), file);
          item.description = shouldTrigger ? 'should fire' : 'should not fire';
          item.range = new vscode.Range(line, 0, line, 0);
          skill.children.add(item);
        });
        return skill;
      }),
    );
  }
}
