import { isAscii } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { cacheFileFor, readSealed, writeSealed } from '../workspace/cache/folder';
import { repositoryAround } from '../workspace/repository-around';

type Wrapper = (
  exports: object,
  require: NodeJS.Require,
  module: object,
  file: string,
  folder: string,
) => void;

/** Runs a bundle from the bytecode that an earlier run of the same command has left. */
export function runBundle(bundle: string, words: readonly string[]): void {
  // V8 checks only the length of the source, and would crash on damaged bytecode.
  const { size, mtimeMs, ctimeMs } = statSync(bundle);
  const key = [bundle, size, mtimeMs, ctimeMs, process.version, process.arch, words[0]];
  const isWanted =
    /^[a-z]+$/.test(words[0] ?? '') && !words.some((word) => /^(?:--no-cache|--help|-h)$/.test(word));
  const file = isWanted ? cacheFileFor(repositoryAround(process.cwd()) ?? process.cwd(), key) : undefined;
  const cachedData = file === undefined ? undefined : readSealed(file);
  const bytes = readFileSync(bundle);
  const source = `(function (exports, require, module, __filename, __dirname) {${bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8')}\n})`;
  const script = new Script(source, { filename: bundle, cachedData });
  // At the end, so that it holds the functions that were compiled on their first call.
  if (file !== undefined && (!cachedData || script.cachedDataRejected))
    process.once('exit', () => writeSealed(file, [script.createCachedData()]));
  const module = { exports: {} };
  (script.runInThisContext() as Wrapper)(module.exports, require, module, bundle, dirname(bundle));
}
