import { edit } from '../../changes/operations';
import { insertion } from '../../documents/text';
import { DEFAULT_HOST } from '../../hosts';
import { unique } from '../../support/collections';
import { baseName, child, isInHome, parent, relative, selfAndAncestors } from '../../support/paths';
import { unsafeFix, type Check, type Report, type Subject } from '../check';

/** Signs of an agent that reads AGENTS.md, for which the file may be meant alone. */
const OTHER_READERS = [
  '.codex',
  '.agents',
  '.cursor',
  '.opencode',
  '.windsurf',
  '.clinerules',
  '.codex-plugin',
  '.github/copilot-instructions.md',
];

function hiddenFromClaude({ workspace, artifact, path, document }: Subject): Report | undefined {
  const { hiddenBy = [] } =
    artifact.placements.find(({ reader }) => reader.host === DEFAULT_HOST)?.location ?? {};
  const { tree } = workspace;
  const folder = parent(path);
  const hiders = selfAndAncestors(folder)
    .flatMap((above) => hiddenBy.map((name) => child(above, name)))
    .filter((file) => tree.isFile(file));
  const [hider] = hiders;
  const lines = unique(document.text.split(/[\r\n]+/).map((line) => line.trim())).filter(
    (line) => line.length > 20,
  );
  const covers = (file: string): boolean => {
    const text = workspace.document(file)?.text ?? '';
    const own = new Set(text.split(/[\r\n]+/).map((line) => line.trim()));
    return (
      text.includes('AGENTS.md') ||
      lines.filter((line) => own.has(line)).length * 2 > lines.length ||
      text === document.text
    );
  };
  // A file that only points at CLAUDE.md has nothing to lose.
  if (!hider || hiders.some(covers) || !document.text.trim() || document.text.includes('CLAUDE.md'))
    return undefined;
  const text = workspace.document(hider)?.text ?? '';
  const line = `@${relative(parent(hider), path).replaceAll(' ', '\\ ')}`;
  const isBeside = hiddenBy.some((name) => child(folder, name) === hider);
  return {
    severity:
      OTHER_READERS.some((name) => tree.exists(name)) || /\b(?:Codex|OpenCode)\b/.test(document.text)
        ? 'info'
        : 'warning',
    message: `Claude Code does not read this file, because there is a ${baseName(hider)}. Add "@AGENTS.md" to ${isBeside ? 'that file' : 'a CLAUDE.md beside this one'}.`,
    related: [{ path: hider, message: 'Read instead' }],
    fixes: [
      isBeside
        ? unsafeFix(
            `Import it in ${baseName(hider)}`,
            edit(hider, insertion(text, text.trimEnd().length, `\n\n${line}`)),
          )
        : unsafeFix('Create a CLAUDE.md that imports it', {
            type: 'create',
            path: child(folder, 'CLAUDE.md'),
            text: '@AGENTS.md\n',
          }),
    ],
  };
}

function hidingNeighbours({ workspace, artifact, path }: Subject): Report | undefined {
  const reader = artifact.targets.find(({ format }) => format.hidesNeighbours?.test(baseName(path)));
  if (!reader) return undefined;
  const hidden = workspace.inventory.artifacts.filter(
    (other) => other.path !== path && other.kind === artifact.kind && parent(other.path) === parent(path),
  );
  if (hidden.length === 0) return undefined;
  return {
    severity: 'warning',
    message: `${reader.host.label} treats a folder with a ${baseName(path)} as one skill, and skips the other commands in it. Rename this file.`,
    related: hidden.slice(0, 10).map((other) => ({ path: other.path, message: 'Not loaded' })),
  };
}

export const hiddenFile: Check = {
  code: 'discovery/hidden-file',
  summary: 'One file keeps a host from reading another.',
  why: 'Claude Code reads AGENTS.md only where there is no CLAUDE.md, and Codex only where there is no override, even an empty one. A command called skill.md hides the commands beside it.',
  remedy:
    'Add `@AGENTS.md` to CLAUDE.md so that Claude Code reads both. If an override or a command called skill.md is the cause, delete or rename it.',
  example: { 'AGENTS.md': '# Shop\n\nStore money as cents.\n', 'CLAUDE.md': '# Shop\n\nUse pnpm.\n' },
  *artifact(subject) {
    const { workspace, path } = subject;
    const hiding = hidingNeighbours(subject);
    if (hiding) yield hiding;
    if (baseName(path) !== 'AGENTS.md' || isInHome(path)) return;
    const override = child(parent(path), 'AGENTS.override.md');
    const overriding = workspace.document(override);
    if (overriding) {
      const isEmpty = !overriding.text.trim();
      yield {
        severity: isEmpty ? 'warning' : 'info',
        message: `Codex reads the ${isEmpty ? 'empty ' : ''}AGENTS.override.md instead of this file. Delete the override to use this one.`,
        related: [{ path: override, message: 'Read instead' }],
      };
    }
    const hidden = hiddenFromClaude(subject);
    if (hidden) yield hidden;
  },
};
