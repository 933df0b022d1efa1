import type { Digest, DigestEntry } from '../protocol';
import { unique } from '../support/collections';
import { oneLine, shorten } from '../support/wording';
import { inert, paint } from './output';
import type { Project } from './project';

export function describeDigest(project: Project, { title, sections }: Digest): string[] {
  const describe = ({ title: name, facts, text, links }: DigestEntry): string[] => [
    `  ${inert(shorten(name, 200))}  ${paint('dim', oneLine(facts))}`,
    ...(text ? [`    ${inert(shorten(text, 400))}`] : []),
    ...links.map(
      ({ label, path }) =>
        `    ${paint('dim', oneLine(unique([path === label ? '' : label, path ? project.show(path) : '']).join('  ')))}`,
    ),
  ];
  return [
    paint('bold', title),
    ...sections
      .filter(({ note, entries }) => note ?? entries.length)
      .flatMap(({ title: name, note, entries }) => [
        '',
        paint('bold', name),
        ...entries.flatMap(describe),
        ...(note ? [`  ${inert(note)}`] : []),
      ]),
  ];
}
