import * as vscode from 'vscode';

/** Files that exist only in memory. A diff's right side must be one in order to be editable. */
export class ScratchFiles implements vscode.FileSystemProvider {
  readonly #contents = new Map<string, { bytes: Uint8Array; time: number }>();
  readonly #changed = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  readonly onDidChangeFile = this.#changed.event;
  readonly registration: vscode.Disposable;

  constructor(
    readonly scheme: string,
    isReadonly: boolean,
  ) {
    this.registration = vscode.workspace.registerFileSystemProvider(scheme, this, {
      isReadonly,
      isCaseSensitive: true,
    });
  }

  /** The editor caches by URI, so each text gets a `serial` of its own. */
  put(path: string, serial: number, text: string): vscode.Uri {
    const uri = vscode.Uri.from({ scheme: this.scheme, path: `/${path}`, query: String(serial) });
    this.writeFile(uri, Buffer.from(text));
    return uri;
  }

  stat(uri: vscode.Uri): vscode.FileStat {
    const { bytes, time } = this.#get(uri);
    return { type: vscode.FileType.File, ctime: 0, mtime: time, size: bytes.length };
  }

  readFile(uri: vscode.Uri): Uint8Array {
    return this.#get(uri).bytes;
  }

  writeFile(uri: vscode.Uri, bytes: Uint8Array): void {
    this.#contents.set(uri.toString(), { bytes, time: Date.now() });
    this.#changed.fire([{ type: vscode.FileChangeType.Changed, uri }]);
  }

  delete(uri: vscode.Uri): void {
    this.#contents.delete(uri.toString());
  }

  watch(): vscode.Disposable {
    return new vscode.Disposable(() => undefined);
  }

  readDirectory(): [] {
    return [];
  }

  createDirectory(): void {
    // Folders are implied by their files.
  }

  rename(uri: vscode.Uri): never {
    throw vscode.FileSystemError.NoPermissions(uri);
  }

  #get(uri: vscode.Uri): { bytes: Uint8Array; time: number } {
    const content = this.#contents.get(uri.toString());
    if (content) return content;
    // After a reload, the editor reopens its tabs before we can close them.
    if (uri.query) return { bytes: new Uint8Array(), time: 0 };
    throw vscode.FileSystemError.FileNotFound(uri);
  }
}
