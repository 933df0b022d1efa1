import { audit, auditDigest } from '../../feedback/insight/audit';
import type { Recommendation } from '../../feedback/insight/recommendations';
import { retroDigest, retrospective } from '../../feedback/insight/retro';
import { readFeedback } from '../../feedback/items';
import { unique } from '../../support/collections';
import { FORMAT, type Command } from '../command';
import { describeDigest } from '../digest';
import { inert, print, printJson, tell } from '../output';
import { Project } from '../project';

export const retro: Command = {
  name: 'retro',
  summary: 'Group recurring failures, and suggest what to change',
  flags: {
    since: { value: '<span>', help: 'Such as "3 days", a date or "all"; the default is "1 week"' },
    ...FORMAT,
  },
  run(args) {
    const project = new Project();
    const workspace = project.open();
    const feedback = readFeedback(workspace);
    const result = retrospective(workspace, feedback, args.text('since') ?? '1 week');
    for (const { path, message } of feedback.problems) tell(`${project.show(path)}: ${message}`);
    if (!args.wantsJson) {
      const next = result.recommendations.some(({ standing }) => standing !== 'environment')
        ? ['', inert(`Review them with: skillwright refine --since "${result.since}"`)]
        : [];
      print(...describeDigest(project, retroDigest(result)), ...next);
      return 0;
    }
    const of = (wanted: Recommendation['standing']): object[] =>
      result.recommendations
        .filter(({ standing }) => standing === wanted)
        .map(({ item, surface, priority, confidence, occasions, text, records }) => ({
          id: item.id,
          summary: item.text,
          surface: surface ? project.show(surface) : null,
          priority,
          confidence,
          occasions,
          text: text ?? null,
          evidence: unique(records.map(({ path }) => project.show(path))),
        }));
    printJson({
      recommendations: of('recommended'),
      oneOffs: of('one-off'),
      environment: of('environment'),
      skills: result.skills.map((skill) => ({ ...skill, path: project.show(skill.path) })),
    });
    return 0;
  },
};

export const auditCommand: Command = {
  name: 'audit',
  summary: 'Suggest skills to update or add, based on recurring work',
  flags: FORMAT,
  run(args) {
    const project = new Project(undefined, { user: true });
    const workspace = project.open();
    const result = audit(workspace, project.files, readFeedback(workspace));
    const shown = <T extends { path?: string }>(one: T): T => ({
      ...one,
      path: one.path && project.show(one.path),
    });
    if (!args.wantsJson) print(...describeDigest(project, auditDigest(result)));
    else
      printJson({
        existing: result.existing.map(shown),
        suggestions: result.suggestions.map((one) => ({ ...shown(one), evidence: one.evidence.map(shown) })),
        coveredByGlobal: result.coveredByGlobal,
      });
    return 0;
  },
};
