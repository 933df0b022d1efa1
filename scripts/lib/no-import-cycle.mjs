import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

const ENDINGS = ['', '.ts', '.mts', '.mjs', '/index.ts'];
const SOURCE_FILE = /\.[cm]?[jt]s$/;

const statOf = (path) => (existsSync(path) ? statSync(path) : undefined);

function fileNamed(specifier, importer) {
  if (!specifier.startsWith('.')) return undefined;
  return ENDINGS.map((ending) => resolve(dirname(importer), specifier + ending)).find(
    (path) => SOURCE_FILE.test(path) && statOf(path)?.isFile(),
  );
}

function isTypeOnly(statement) {
  const { importClause, exportClause } = statement;
  if (statement.isTypeOnly || importClause?.isTypeOnly) return true;
  const names = (importClause?.namedBindings ?? exportClause)?.elements ?? [];
  return !importClause?.name && names.length > 0 && names.every((name) => name.isTypeOnly);
}

/** The project's files that are loaded before this one runs, each with the offset of its import. */
function valueImportsIn(file, text) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  return source.statements
    .filter((statement) => ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement))
    .flatMap((statement) => (isTypeOnly(statement) ? [] : (statement.moduleSpecifier ?? [])))
    .filter(ts.isStringLiteral)
    .map((moduleSpecifier) => ({
      target: fileNamed(moduleSpecifier.text, file),
      offset: moduleSpecifier.getStart(source),
    }))
    .filter(({ target }) => target);
}

// An editor keeps ESLint running, so an entry holds only until its file is saved again.
const cache = new Map();

function savedImportsOf(file) {
  const savedAt = statOf(file)?.mtimeMs;
  if (savedAt === undefined) return [];
  if (cache.get(file)?.savedAt !== savedAt)
    cache.set(file, { savedAt, imports: valueImportsIn(file, readFileSync(file, 'utf8')) });
  return cache.get(file).imports;
}

/** A chain of imports that leads from one file to the other, if there is one. */
function chainBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of savedImportsOf(from)) {
    const rest = chainBetween(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** An ESLint rule. Imports of types and dynamic imports do not count, since neither affects load order. */
export const noImportCycle = {
  meta: {
    type: 'problem',
    schema: [],
    messages: { cycle: 'This import leads back here: {{chain}}. Move what both need to a file of its own.' },
  },
  create: (context) => ({
    Program() {
      const { cwd, filename, sourceCode } = context;
      const seen = new Set();
      for (const { target, offset } of valueImportsIn(filename, sourceCode.text)) {
        const chain = chainBetween(target, filename, seen);
        if (!chain) continue;
        context.report({
          loc: sourceCode.getLocFromIndex(offset),
          messageId: 'cycle',
          data: { chain: chain.map((file) => relative(cwd, file)).join(' → ') },
        });
      }
    },
  }),
};
