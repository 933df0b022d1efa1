import { MarkupKind, type Hover } from 'vscode-languageserver/node';
import { rangeIn } from '../../checks/finding';
import { touches } from '../../documents/text';
import { fieldOf, FORMATS, KIND_NOUNS } from '../../hosts';
import { listingTokens, tokensIn } from '../../library/always-loaded';
import { groupBy, unique } from '../../support/collections';
import { isMarkdown } from '../../support/paths';
import { count, list, shorten } from '../../support/wording';
import { isGeneratorSource, type Artifact } from '../../workspace/artifact';
import { nameOf } from '../../workspace/identity';
import type { Workspace } from '../../workspace/workspace';
import type { Cursor } from './cursor';
import { usageAt } from './navigation';

/** Text from files must not become a link, an image or a command. */
const asText = (text: string): string => shorten(text, 1100).replace(/[!-/:-@[-`{-~]/g, '\\$&');

function aboutField(artifact: Artifact, key: string): string[] {
  const readers = unique([
    ...artifact.targets,
    ...FORMATS.filter(
      ({ kind, host }) => kind === artifact.kind && host.role !== 'generator' && !isGeneratorSource(artifact),
    ),
  ]).filter(({ format }) => format.fields);
  const reading = readers.flatMap(({ host, format }) => {
    const field = fieldOf(format, key);
    return field
      ? { label: host.label, text: `${field.doc} Takes ${field.expects}.`, source: format.source }
      : [];
  });
  const [first] = reading;
  if (!first) return [];
  const others = (rejects: boolean): string[] =>
    readers
      .filter(({ format }) => !fieldOf(format, key) && Boolean(format.unknownKey) === rejects)
      .map(({ host }) => host.label);
  return [
    ...[...groupBy(reading, ({ text }) => text)]
      .slice(0, 4)
      .map(([text, group]) => `**${group.map(({ label }) => label).join(', ')}**: ${asText(text)}`),
    ...[['Ignored by', others(false)] as const, ['Rejected by', others(true)] as const].flatMap(
      ([verb, hosts]) => (hosts.length ? `${verb} ${list(hosts)}.` : []),
    ),
    `Source: ${asText(first.source)}`,
  ];
}

function aboutFile(workspace: Workspace, path: string): string[] {
  const artifact = workspace.inventory.byPath.get(path);
  const document = workspace.document(path);
  if (!document || (!artifact && !isMarkdown(path))) return [];
  const size = `about ${count(tokensIn(document), 'token')}`;
  if (!artifact || artifact.kind === 'memory' || artifact.kind === 'rule')
    return [`${asText(path)}: ${size} (an estimate)`];
  return [
    `**${asText(nameOf(workspace, artifact))}** · ${KIND_NOUNS[artifact.kind]} · ${artifact.targets[0].host.label}`,
    asText(document.frontmatter.text('description') ?? 'It has no description.'),
    `Estimated cost: ${count(listingTokens(workspace, artifact), 'token')} on every request, and ${size} when it starts.`,
  ];
}

export function hoverAt({ project, page, offset }: Cursor): Hover | undefined {
  const { workspace, artifact, document, path } = page;
  const entry =
    path === artifact.path
      ? document.frontmatter.entries.find(({ keySpan }) => touches(keySpan, offset))
      : undefined;
  const usage = entry ? undefined : usageAt(page, offset);
  const paragraphs = [
    ...(entry ? aboutField(artifact, entry.key) : []),
    ...(usage ? aboutFile(workspace, usage.target) : []),
  ];
  if (paragraphs.length === 0) return undefined;
  const value = paragraphs.join('\n\n');
  return {
    contents: project.editor.showsMarkdown
      ? { kind: MarkupKind.Markdown, value }
      : { kind: MarkupKind.PlainText, value: value.replace(/\\(.)|\*\*/g, '$1') },
    range: rangeIn(workspace, path, entry?.keySpan ?? usage?.span),
  };
}
