import { UserError } from '../../support/errors';
import { oneLine } from '../../support/wording';
import { skillIndexOf } from '../../triggers/skill-index';
import { route } from '../../triggers/route';
import { FORMAT, type Command } from '../command';
import { paint, print, printJson } from '../output';
import { Project } from '../project';

const MOST_MATCHES = 10;

export const routeCommand: Command = {
  name: 'route',
  takes: '"<request>"',
  summary: 'Estimate which skill would fire for a request',
  flags: { ...FORMAT, user: { help: 'Include the skills in your home folder' } },
  run(args) {
    const request = args.positionals.join(' ');
    if (!request.trim())
      throw new UserError('route needs a request, as in: skillwright route "review this PR"');
    const project = new Project(undefined, { user: args.has('user') });
    const matches = route(skillIndexOf(project.open()), request)
      .slice(0, MOST_MATCHES)
      .map(({ contender, score, words }) => ({
        name: contender.name,
        path: project.show(contender.artifact.path),
        score,
        words,
      }));
    if (args.wantsJson) printJson({ matches });
    else {
      print(
        ...matches.map(
          ({ name, score, words }) =>
            `${score.toFixed(2)}  ${paint('bold', oneLine(name))}  ${paint('dim', words.join(', '))}`,
        ),
        `${matches.length ? '\n' : 'No skill fits. '}This is an estimate from the descriptions; an agent may choose otherwise.`,
      );
    }
    return 0;
  },
};
