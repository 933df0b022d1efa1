import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Connection } from 'vscode-languageserver/node';
import { withoutBaseline } from '../checks/baseline';
import type { Finding } from '../checks/finding';
import { checkArtifact, checkWorkspace, summarised, visit } from '../checks/run';
import { withSettings } from '../checks/settings';
import { CHANGED } from '../protocol';
import { groupBy } from '../support/collections';
import { causeOf } from '../support/errors';
import { count } from '../support/wording';
import { openCache } from '../workspace/cache/workspace-cache';
import { displayFolderOf, foreignFolderOf } from '../workspace/samples';
import { Workspace } from '../workspace/workspace';
import { toDiagnostic } from './diagnostics';
import { canonical } from './editor';
import { offerRecovery } from './interruptions';
import type { Project } from './project';
import { surroundingsOf, type Projects } from './projects';

const DEBOUNCE_MS = 100;
/** A long scan pauses this often, so that requests are answered meanwhile. */
const SLICE_MS = 30;

interface Published {
  /** As it was spelt to the editor. */
  uri: string;
  project: Project;
  path: string;
  json: string;
}

/** Rechecks what has changed, and sends the diagnostics that differ from those that the editor has. */
export class Publisher {
  readonly #published = new Map<string, Published>();
  readonly #due = new WeakMap<Project, ReadonlyMap<string, readonly Finding[]>>();
  onRefresh?: () => void;
  #timer?: NodeJS.Timeout;
  #running: Promise<void> = Promise.resolve();

  constructor(
    private readonly connection: Connection,
    private readonly projects: Projects,
  ) {}

  schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.flush(), DEBOUNCE_MS);
  }

  /** Resolves once every finding is up to date. */
  flush(): Promise<void> {
    return (this.#running = this.#running.then(() => this.#refresh()));
  }

  /** An open file's own faults need not wait for the scan of its library. */
  preview(uri: string): void {
    const { project, path = '' } = this.projects.ownerOf(uri) ?? {};
    if (!project || project.isIndexed || foreignFolderOf(path) || displayFolderOf(path)) return;
    const workspace = new Workspace(project.buffers, { focus: [path], only: surroundingsOf(path) });
    const artifact =
      path.includes('/') || !path.endsWith('SKILL.md') ? workspace.inventory.byPath.get(path) : undefined;
    const findings = artifact
      ? withoutBaseline(workspace, withSettings(workspace, checkArtifact(workspace, artifact))).filter(
          (finding) => finding.path === path,
        )
      : [];
    if (findings.length) this.#send(uri, project, findings);
  }

  async #refresh(): Promise<void> {
    const { all } = this.projects;
    for (const { uri, project } of this.#published.values()) {
      if (!all.includes(project)) this.#send(uri, project, []);
    }
    const due = all.filter(({ needsCheck }) => needsCheck);
    for (const project of due) {
      try {
        if (!project.isIndexed)
          void offerRecovery(this.connection.window, project).then(
            (isSettled) => isSettled && this.schedule(),
          );
        await this.#warmUp(project);
        if (!this.projects.all.includes(project)) continue;
        this.#publish(project);
        project.workspace.cache?.save();
      } catch (error) {
        project.needsCheck = false;
        this.connection.console.error(error instanceof Error ? String(error.stack) : String(error));
        this.connection.window.showErrorMessage(
          `Skillwright cannot check ${project.disk.rootName}: ${causeOf(error)}`,
        );
      }
    }
    if (due.length) this.onRefresh?.();
    if (due.length || all.length === 0) await this.connection.sendNotification(CHANGED);
  }

  async #warmUp(project: Project): Promise<void> {
    const { workspace } = project;
    const progress = project.isIndexed ? undefined : await this.connection.window.createWorkDoneProgress();
    if (!project.isIndexed && !workspace.cache && !workspace.options.only)
      openCache(workspace, project.disk.root);
    progress?.begin('Checking skills and rules', 0);
    try {
      const { artifacts } = workspace.inventory;
      let pauseAt = performance.now() + SLICE_MS;
      for (const [index, artifact] of artifacts.entries()) {
        visit(workspace, artifact);
        if (performance.now() < pauseAt) continue;
        progress?.report(Math.floor((100 * index) / artifacts.length));
        await nextTurn();
        pauseAt = performance.now() + SLICE_MS;
      }
    } finally {
      progress?.done();
    }
  }

  #publish(project: Project): void {
    const { workspace } = project;
    if (!project.isIndexed)
      this.connection.console.log(
        `Found ${count(workspace.inventory.artifacts.length, 'file')} to check in ${project.disk.root}.`,
      );
    project.needsCheck = false;
    project.isIndexed = true;
    const findings = checkWorkspace(workspace).filter(({ path }) => project.shows(path));
    project.findings = groupBy(summarised(workspace, findings), ({ path }) => path);
    // A note is advice, which is of use only to whoever has the file before them.
    const due = new Map<string, readonly Finding[]>();
    project.findings.forEach((own, path) => {
      const shown = project.isOpen(path) ? own : own.filter(({ severity }) => severity !== 'info');
      if (shown.length) due.set(path, shown);
    });
    const previous = this.#due.get(project);
    this.#due.set(project, due);
    for (const [path, own] of due) {
      const known = previous?.get(path);
      if (known?.length === own.length && known.every((finding, index) => finding === own[index])) continue;
      const uri = project.uriOf(path);
      if (this.projects.ownerOf(uri)?.project === project) this.#send(uri, project, own);
    }
    for (const { uri, project: own, path } of this.#published.values())
      if (own === project && !due.has(path)) this.#send(uri, project, []);
  }

  #send(uri: string, project: Project, findings: readonly Finding[]): void {
    const diagnostics = findings.map((finding) => toDiagnostic(project, finding));
    const json = JSON.stringify(diagnostics);
    const key = canonical(uri);
    const known = this.#published.get(key);
    const version = project.editor.versionOf(uri);
    // An editor may keep the two spellings apart.
    if (known && known.uri !== uri) void this.connection.sendDiagnostics({ uri: known.uri, diagnostics: [] });
    if (json !== known?.json || known.uri !== uri)
      void this.connection.sendDiagnostics({ uri, version, diagnostics });
    if (findings[0]) this.#published.set(key, { uri, project, path: findings[0].path, json });
    else this.#published.delete(key);
  }
}
