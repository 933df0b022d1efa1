import type * as vscode from 'vscode';
import { Changes } from './changes';
import { checkPageCommands } from './check-pages';
import { captureCommands } from './feedback/capture';
import { feedbackCommands } from './feedback/commands';
import { digestCommands } from './feedback/digests';
import { mcpServers, offerMcpServers } from './feedback/mcp';
import { libraryCommands } from './library/commands';
import { previewRenames } from './library/rename-key';
import { sourceCommands } from './library/sources';
import { offerSync, syncCommands } from './sync/commands';

import { serveEditorModels } from './model';
import { Overview } from './overview';
import { Review } from './review/review';
import { Server } from './server';
import { SingleSquiggle } from './single-squiggle';
import { showTourOnce } from './tour';
import { triggerCommands } from './triggers/commands';
import { TriggerTests } from './triggers/tests';
import { verifyCommands } from './verify';
import { createFeedbackTree } from './views/feedback';
import { createLibraryTree } from './views/library';
import { StatusBar } from './views/status-bar';

let server: Server | undefined;

/** What it returns is for this project's editor tests, which have no other way to read a view. It is not an API. */
export async function activate(context: vscode.ExtensionContext): Promise<object> {
  const squiggles = new SingleSquiggle();
  server = new Server(context, { ...squiggles.middleware, ...previewRenames });
  const overview = new Overview(server);
  const review = new Review(context, server, (root) => offerSync(overview, root));
  const feedback = createFeedbackTree(overview);
  const library = createLibraryTree(overview);
  const statusBar = new StatusBar(overview);
  const tests = new TriggerTests(server, overview);
  const changes = new Changes(context, server);
  context.subscriptions.push(
    changes,
    ...syncCommands(server, overview, changes, context.workspaceState),
    ...captureCommands(context, server, overview, changes),
    ...offerMcpServers(context),
    ...digestCommands(context, server, overview, review),
    ...libraryCommands(server, overview, changes),
    ...sourceCommands(server, overview, changes),
    ...checkPageCommands(context),
    tests,
    serveEditorModels(server),
    ...triggerCommands(server, overview),
    ...verifyCommands(context, server, overview),
    squiggles,
    statusBar,
    overview,
    review,
    feedback.view,
    library.view,
    ...feedbackCommands(server, overview, review),
  );
  void showTourOnce(context.workspaceState);
  await server.start();
  void overview.refresh().then((projects) => review.resume(projects.map(({ root }) => root)));
  return {
    forTests: {
      server,
      feedback,
      library,
      review,
      statusBar,
      tests,
      changes,
      mcpServers: () => mcpServers(context),
    },
  };
}

export function deactivate(): Promise<void> | undefined {
  return server?.stop();
}
