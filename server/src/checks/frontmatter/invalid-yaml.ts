import { edit } from '../../changes/operations';
import type { Document } from '../../documents/document';
import { quoted } from '../../documents/frontmatter-edits';
import type { YamlFault } from '../../documents/yaml';
import type { Parser } from '../../hosts/types';
import { quote, shorten } from '../../support/wording';
import type { Check, Fix, Subject } from '../check';
import { verdictOn } from '../verdict';

function describe({ kind, key = '', detail, meant }: YamlFault, { syntax }: Document): string {
  switch (kind) {
    case 'colon':
      return `The value of ${quote(key)} holds ": " without quotes, which is not valid YAML`;
    case 'brackets':
      return `The value of ${quote(key)} starts like a YAML list or map, but is not one`;
    case 'indicator':
    case 'list-item':
      return `A value of ${quote(key)} starts with "${meant?.[0] ?? '*'}" without quotes, which is not valid YAML`;
    case 'duplicate':
      return `${quote(key)} is set twice`;
    default:
      return `This is not valid ${syntax === 'toml' ? 'TOML' : 'YAML'} (${shorten(detail, 120)})`;
  }
}

function copes(parser: Parser, fault: YamlFault, usesCrlf: boolean): boolean {
  if (parser.literal && fault.key && fault.kind !== 'duplicate') return true;
  return parser.repairs.some((quirk) => quirk === fault.kind) && !(parser.repairFailsOnCrlf && usesCrlf);
}

function fixesFor({ path }: Subject, { span, meant, kind, key }: YamlFault): Fix[] {
  if (meant === undefined) return [];
  // Brackets around anything but prose may be a list with a slip in it.
  const isProse = kind !== 'brackets' || /hint|description/i.test(key ?? '');
  const operations = [edit(path, { ...span, text: quoted(meant) })];
  return [{ title: 'Put the value in quotes', safety: isProse ? 'safe' : 'unsafe', operations }];
}

export const invalidYaml: Check = {
  code: 'frontmatter/invalid-yaml',
  summary: 'The frontmatter is not valid YAML.',
  why: 'Some hosts repair common slips and others skip the file. A slip that every target repairs is info.',
  example: {
    'skills/payroll/SKILL.md':
      '---\nname: payroll\ndescription: Totals wages. Use when: payroll is due.\n---\n',
  },
  runsOnCopies: 'links',

  *artifact(subject) {
    const { artifact, frontmatter, document } = subject;
    const parsers = artifact.targets.flatMap(({ format }) => format.parser ?? []);
    if (parsers.length === 0) return;
    for (const fault of frontmatter.faults) {
      const { span } = fault;
      if (fault.kind === 'limit') {
        yield {
          span,
          severity: 'warning',
          message: `The frontmatter was not checked, because ${fault.detail}.`,
        };
        continue;
      }
      const usesCrlf = document.text.slice(0, document.bodyStart).includes('\r\n');
      const verdict = verdictOn(
        artifact,
        ({ parser }) => parser && !copes(parser, fault, usesCrlf) && parser.failure,
      );
      if (!verdict && parsers.some(({ literal }) => literal)) continue;
      const effect =
        verdict?.sentence ?? `${artifact.targets[0].host.label} repairs it, but stricter hosts skip the file`;
      const fixes = fixesFor(subject, fault);
      const remedy = fixes.length ? ' Put the value in quotes.' : '';
      yield {
        span,
        severity: verdict?.severity ?? 'info',
        message: `${describe(fault, document)}. ${effect}.${remedy}`,
        fixes,
      };
    }
  },
};
