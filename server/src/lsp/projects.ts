import { dirname } from 'node:path';
import { URI } from 'vscode-uri';
import { groupBy, maxBy } from '../support/collections';
import { UserError } from '../support/errors';
import { parent } from '../support/paths';
import { SKILL_FILE, classify } from '../workspace/artifact';
import { portableRelative } from '../workspace/disk-files';
import { workspaceRootOf } from '../workspace/root';
import { canonical, Editor } from './editor';
import { Project } from './project';

/** What to index in order to check one file without its library. */
export function surroundingsOf(path: string): string[] {
  return [`/${path}`.endsWith(`/${SKILL_FILE}`) ? parent(path) : path];
}

/** The projects behind the editor's folders, and one for each agent file that is open outside them. */
export class Projects {
  readonly editor = new Editor();
  #ofFolders: Project[] = [];
  readonly #ofLoneFiles = new Map<string, Project>();

  get ofFolders(): readonly Project[] {
    return this.#ofFolders;
  }

  get all(): Project[] {
    return [...this.#ofFolders, ...this.#ofLoneFiles.values()];
  }

  setFolders(uris: readonly string[]): void {
    this.editor.setFolders(uris);
    const folders = uris
      .map((uri) => URI.parse(uri))
      .flatMap(({ scheme, fsPath }) => (scheme === 'file' ? fsPath : []));
    this.#ofFolders = [...groupBy(folders, workspaceRootOf)].map(
      ([root, own]) =>
        new Project(
          root,
          {
            user: true,
            isTrusted: this.editor.isTrusted,
            focus: own.map((folder) => portableRelative(root, folder)),
          },
          this.editor,
        ),
    );
    this.#ofLoneFiles.clear();
  }

  byRoot(uri: string): Project {
    const project = this.#ofFolders.find((one) => canonical(one.uri) === canonical(uri));
    if (!project) throw new UserError('That folder is no longer open.');
    return project;
  }

  /** Each project that has the file below its root. */
  holding(uri: string): { project: Project; path: string }[] {
    return this.all.flatMap((project) => {
      const path = project.pathOf(uri);
      return path === undefined ? [] : { project, path };
    });
  }

  /** The one that speaks for the file: where folders are nested, the innermost. */
  ownerOf(uri: string): { project: Project; path: string } | undefined {
    const showing = this.holding(uri).filter(({ project, path }) => project.shows(path));
    return maxBy(showing, ({ project }) => project.disk.root.length);
  }

  opened(uri: string, text: string): void {
    const { scheme, fsPath } = URI.parse(uri);
    if (scheme === 'file' && !this.ownerOf(uri)) {
      const root = workspaceRootOf(dirname(fsPath));
      const path = portableRelative(root, fsPath);
      if (classify(path, [], []))
        this.#ofLoneFiles.set(
          canonical(uri),
          new Project(root, { focus: [path], only: surroundingsOf(path) }, this.editor),
        );
    }
    for (const { project, path } of this.holding(uri)) project.opened(path, text);
  }

  closed(uri: string): void {
    this.editor.closed(uri);
    this.#ofLoneFiles.delete(canonical(uri));
    for (const { project, path } of this.holding(uri)) project.closed(path);
  }
}
