import { createHash } from 'node:crypto';
import { Document, syntaxOf } from '../documents/document';
import { contains, selfAndAncestors } from '../support/paths';
import { Fact } from './facts';
import type { Files } from './files';

export const MOST_DOCUMENT_BYTES = 2 * 1024 * 1024;

/** What is let go of early is cheap to collect. Skills that share a page still find it parsed. */
const MOST_AFTER_A_STEP = 200_000;
const MOST_WITHIN_A_STEP = 2_000_000;

export type Loaded = Document | Error;

/** One content of a file. While the file has the stamp, it has that content. */
export class Version extends Fact {
  constructor(
    path: string,
    digest: string,
    readonly stamp?: string,
  ) {
    super('text', path, digest);
  }
}

/** Stands for a text that was let go of, and is no longer in the file, so that a change to the file is refused. */
const LOST_TEXT = '\ud800\0lost';

function digestOf(loaded: Loaded): string {
  if (loaded instanceof Error) return `! ${loaded.message}`;
  const { text, encoding, byteOrderMark } = loaded;
  const hash = createHash('sha256').update(`${encoding} ${byteOrderMark}`).update(text, 'utf16le');
  return hash.digest().toString('base64', 0, 18);
}

/** The documents of a workspace, by real path. */
export class Texts {
  /** The versions of an earlier run. With these, every file's version is worked out and its stamp is taken. */
  earlier?: ReadonlyMap<string, Version>;
  readonly #documents = new Map<string, Loaded>();
  readonly #versions = new Map<string, Version>();
  /** What was first seen of a file that then changed without our being told. */
  readonly #overtaken = new Set<string>();
  readonly #passing = new Set<string>();
  #passingCharacters = 0;
  #isInStep = false;

  constructor(
    private readonly files: Files,
    /** Whether no change is ever worked out from these texts. */
    private readonly isReadOnly: boolean,
  ) {}

  load(path: string): Loaded {
    const isPassing = this.#isInStep || this.isReadOnly;
    if (!isPassing) this.#passing.delete(path);
    const known = this.#documents.get(path);
    if (known) return known;
    if (this.#passingCharacters > MOST_WITHIN_A_STEP) this.#letGo();
    // Taken first, so that a change during the read shows the next time.
    const stamp = this.earlier && this.files.stampOf?.(path);
    const loaded = this.#read(path);
    this.#documents.set(path, loaded);
    if (isPassing && loaded instanceof Document) {
      this.#passing.add(path);
      this.#passingCharacters += loaded.text.length;
    }
    if (this.earlier || (isPassing && !this.isReadOnly) || this.#versions.has(path))
      this.#noteVersion(path, loaded, stamp);
    return loaded;
  }

  /** Without reading the file, if its stamp is the one from the earlier run. */
  versionOf(path: string): Version {
    const known = this.#versions.get(path);
    if (known) return known;
    const earlier = this.#documents.has(path) ? undefined : this.earlier?.get(path);
    if (earlier?.stamp && earlier.stamp === this.files.stampOf?.(path)) this.#versions.set(path, earlier);
    else {
      const loaded = this.load(path);
      if (!this.#versions.has(path)) this.#noteVersion(path, loaded);
    }
    return this.#versions.get(path)!;
  }

  /** The documents that `step` reads may be let go of afterwards, unless something else asks for them. */
  briefly<T>(step: () => T): T {
    const wasInStep = this.#isInStep;
    this.#isInStep = true;
    try {
      return step();
    } finally {
      this.#isInStep = wasInStep;
      if (this.#passingCharacters > MOST_AFTER_A_STEP) this.#letGo();
    }
  }

  /** The text of a file as it was read, if it was. */
  seen(path: string): string | undefined {
    const loaded = this.#versions.has(path) ? this.load(path) : this.#documents.get(path);
    if (this.#overtaken.has(path)) return LOST_TEXT;
    return loaded instanceof Document ? loaded.text : undefined;
  }

  /** Takes over the documents of `other` that are not at or below one of `stale`. */
  inherit(other: Texts, stale: ReadonlySet<string>): void {
    for (const [path, loaded] of other.#documents)
      if (!selfAndAncestors(path).some((one) => stale.has(one))) this.#documents.set(path, loaded);
  }

  /** Returns whether anything was known of the file. */
  forget(path: string): boolean {
    this.#overtaken.delete(path);
    this.#passing.delete(path);
    const wasLoaded = this.#documents.delete(path);
    return this.#versions.delete(path) || wasLoaded;
  }

  forgetBelow(folders: readonly string[]): void {
    for (const path of folders.length ? [...this.#documents.keys(), ...this.#versions.keys()] : [])
      if (folders.some((folder) => contains(folder, path))) this.forget(path);
  }

  #read(path: string): Loaded {
    try {
      return new Document(this.files.readText(path, MOST_DOCUMENT_BYTES), syntaxOf(path));
    } catch (error) {
      return error instanceof Error ? error : new Error(String(error));
    }
  }

  #noteVersion(path: string, loaded: Loaded, stamp?: string): void {
    const known = this.#versions.get(path);
    if (stamp && known?.stamp === stamp && loaded instanceof Document) return;
    const digest = digestOf(loaded);
    if (known && known.answer !== digest) this.#overtaken.add(path);
    // What keeps a file from being read may pass without a trace on the file.
    this.#versions.set(path, new Version(path, digest, loaded instanceof Document ? stamp : undefined));
  }

  #letGo(): void {
    for (const path of this.#passing) this.#documents.delete(path);
    this.#passing.clear();
    this.#passingCharacters = 0;
  }
}
