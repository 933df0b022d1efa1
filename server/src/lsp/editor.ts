import {
  MarkupKind,
  type InitializeParams,
  type WorkspaceEdit,
  type TextEdit,
} from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { isRecord } from '../support/collections';

/** Editors differ in what they escape, such as "+" and "@", and in the case of a drive letter. */
export const canonical = (uri: string): string => URI.parse(uri).toString();

/** The editor at the other end: what it can do, and how it spells and numbers its documents. */
export class Editor {
  #start?: InitializeParams;
  #folders: string[] = [];
  readonly #open = new Map<string, { uri: string; version: number }>();

  started(start: InitializeParams): void {
    this.#start = start;
  }

  #says(option: string): boolean {
    const given: unknown = this.#start?.initializationOptions;
    return isRecord(given) && given[option] === true;
  }

  get isTrusted(): boolean {
    return this.#says('trusted');
  }

  /** Whether it has the commands of our VS Code extension. */
  get hasOurCommands(): boolean {
    return (
      this.#says('extension') || (this.#start?.clientInfo?.name.startsWith('Visual Studio Code') ?? false)
    );
  }

  get showsMarkdown(): boolean {
    return (
      this.#start?.capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? false
    );
  }

  setFolders(uris: readonly string[]): void {
    this.#folders = uris.map((uri) => uri.replace(/\/$/, ''));
  }

  holds({ uri, version }: { uri: string; version: number }): void {
    this.#open.set(canonical(uri), { uri, version });
  }

  closed(uri: string): void {
    this.#open.delete(canonical(uri));
  }

  versionOf(uri: string): number | undefined {
    return this.#open.get(canonical(uri))?.version;
  }

  /** As the editor spells that document, or else the folder that holds it. */
  uriOf(file: string): string {
    const uri = URI.file(file).toString();
    const folder = this.#folders.find((one) => `${uri}/`.startsWith(`${canonical(one)}/`));
    return this.#open.get(uri)?.uri ?? (folder ? folder + uri.slice(canonical(folder).length) : uri);
  }

  /** The edit in a form that the editor takes. Undefined if it cannot create, move or delete what the edit does. */
  fitted({ documentChanges = [] }: WorkspaceEdit): WorkspaceEdit | undefined {
    const { documentChanges: takesList, resourceOperations = [] } =
      this.#start?.capabilities.workspace?.workspaceEdit ?? {};
    const operations = documentChanges.flatMap((change) => ('kind' in change ? change.kind : []));
    if (operations.some((kind) => !resourceOperations.includes(kind))) return undefined;
    const changes: Record<string, TextEdit[]> = {};
    for (const change of documentChanges) {
      if ('kind' in change) continue;
      change.textDocument.version = this.versionOf(change.textDocument.uri) ?? null;
      (changes[change.textDocument.uri] ??= []).push(...(change.edits as TextEdit[]));
    }
    return takesList || operations.length ? { documentChanges } : { changes };
  }
}
