import type * as vscode from 'vscode';
import { feedbackCommands } from './commands';
import { serveEditorModels } from './model';
import { Overview } from './overview';
import { Review } from './review/review';
import { Server } from './server';
import { SingleSquiggle } from './single-squiggle';
import { triggerCommands } from './triggers/commands';
import { TriggerTests } from './triggers/tests';
import { createFeedbackTree } from './views/feedback';
import { createLibraryTree } from './views/library';
import { StatusBar } from './views/status-bar';

let server: Server | undefined;

/** What it returns is for this project's editor tests, which have no other way to read a view. It is not an API. */
export async function activate(context: vscode.ExtensionContext): Promise<object> {
  const squiggles = new SingleSquiggle();
  server = new Server(context, squiggles.middleware);
  const overview = new Overview(server);
  const review = new Review(context, server);
  const feedback = createFeedbackTree(overview);
  const library = createLibraryTree(overview);
  const statusBar = new StatusBar(overview);
  const tests = new TriggerTests(server, overview);
  context.subscriptions.push(
    tests,
    serveEditorModels(server),
    ...triggerCommands(server, overview),
    squiggles,
    statusBar,
    overview,
    review,
    feedback.view,
    library.view,
    ...feedbackCommands(server, overview, review),
  );
  await server.start();
  return { forTests: { feedback, library, review, statusBar, tests } };
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
