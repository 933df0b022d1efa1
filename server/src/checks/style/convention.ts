import { isInHome } from '../../support/paths';
import { CONFIG_PATH, type Style } from '../../workspace/config';
import { EXAMPLE_SKILL, exampleSkill, type Check, type Report, type Subject } from '../check';

/** The check of a house convention, which is off until the config's "style" sets `key`. */
export function convention<Key extends keyof Style>(
  key: Key,
  about: Pick<Check, 'code' | 'summary' | 'remedy'> & {
    setting: Style[Key];
    body?: string;
  },
  faults: (subject: Subject, setting: NonNullable<Style[Key]>) => Iterable<Omit<Report, 'severity'>>,
): Check {
  const { setting, body, ...names } = about;
  return {
    ...names,
    why: `A house convention, off unless the config sets \`style.${key}\`.`,
    example: {
      [CONFIG_PATH]: `${JSON.stringify({ version: 1, style: { [key]: setting } })}\n`,
      [EXAMPLE_SKILL]: exampleSkill('', body),
    },
    artifact(subject) {
      const chosen = subject.workspace.config.style[key];
      const applies =
        subject.artifact.kind === 'skill' || key === 'banVolatileTables' || key === 'banDiarySections';
      return chosen && applies && !isInHome(subject.path)
        ? [...faults(subject, chosen)].map((fault) => ({ ...fault, severity: 'warning' }))
        : [];
    },
  };
}
