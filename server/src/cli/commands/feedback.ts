import { readFeedback, type FeedbackItem } from '../../feedback/items';
import { groupBy } from '../../support/collections';
import { count, shorten } from '../../support/wording';
import { FORMAT, type Command } from '../command';
import { inert, paint, print, printJson } from '../output';
import { Project } from '../project';

const TOP_ITEMS = 3;
const NO_RULE = 'No rule yet';

export function describeItem({ category, severity, count: repeats, text }: FeedbackItem): string {
  const facts = [shorten(category, 40), severity, ...(repeats > 1 ? [`${repeats} times`] : [])].join(', ');
  return `${inert(shorten(text, 200))} ${paint('dim', `(${facts})`)}`;
}

function summary(open: readonly FeedbackItem[]): string[] {
  if (open.length === 0) return ['There is no open feedback.'];
  const nameOf = ({ artifact }: FeedbackItem): string => shorten(artifact ?? NO_RULE, 80);
  return [
    paint('bold', 'Most pressing'),
    ...open
      .slice(0, TOP_ITEMS)
      .map((item, index) => `  ${index + 1}. ${inert(nameOf(item))}: ${describeItem(item)}`),
    ...[...groupBy(open, nameOf)].flatMap(([name, items]) => [
      '',
      paint('bold', name),
      ...items.map((item) => `  ${paint('dim', item.id)} ${describeItem(item)}`),
    ]),
    '',
    `${count(open.length, 'open item')}. "skillwright refine" turns feedback into edits.`,
  ];
}

export const feedback: Command = {
  name: 'feedback',
  summary: 'List the open feedback, most pressing first',
  flags: FORMAT,

  run(args) {
    const project = new Project();
    const { open, elsewhere, problems: found } = readFeedback(project.open());
    const problems = found.map(({ path, message }) => ({ path: project.show(path), message }));
    if (!args.wantsJson) {
      print(
        ...summary(open),
        ...(elsewhere.length
          ? [`Found ${elsewhere.length} more in reflections that could not be tied to this project.`]
          : []),
        ...problems.map(({ path, message }) => paint('yellow', `${path}: ${message}`)),
      );
      return 0;
    }
    const asJson = (all: readonly FeedbackItem[]): object[] =>
      all.map(({ id, source, artifact, category, severity, text, timestamp, status, count }) => ({
        id,
        source,
        artifact,
        category,
        severity,
        text,
        timestamp,
        status,
        count,
      }));
    printJson({ items: asJson(open), elsewhere: asJson(elsewhere), problems });
    return 0;
  },
};
