import { unifiedDiff } from '../../changes/change-set';
import { decode } from '../../documents/encoding';
import { versionAt, versionsOf } from '../../library/versions';
import { act } from '../act';
import { artifactIn, WRITING } from '../apply-plan';
import type { Command } from '../command';
import { inert, paint, paintDiff, print, printJson } from '../output';
import { Project } from '../project';

export const history: Command = {
  name: 'history',
  takes: '<name>',
  summary: 'List, compare or restore the versions of a skill or rule',
  flags: {
    diff: { value: '<id>[..<id>]', help: 'Compare a version with another, or with the current one' },
    restore: { value: '<id>', help: 'Restore a version' },
    ...WRITING,
  },
  async run(args): Promise<0> {
    const version = args.text('restore');
    if (version) return act(args, { type: 'restore', ref: args.required(0), version });
    const project = new Project();
    const workspace = project.open();
    const { path } = artifactIn(project, workspace, args.required(0));
    const [from, to = 'current'] = args.text('diff')?.split('..') ?? [];
    if (from) {
      const [before, after] = [from, to].map((id) => decode(versionAt(workspace, path, id).bytes).text);
      const diff = unifiedDiff(project.show(path), before, after);
      if (args.wantsJson) printJson({ diff });
      else print(diff ? paintDiff(diff) : 'They are the same.');
      return 0;
    }
    const versions = versionsOf(workspace, path).map(({ id, label, time }) => ({ id, label, time }));
    if (args.wantsJson) printJson({ versions });
    else
      print(
        ...versions.map(
          ({ id, label, time }) => `${id.padEnd(8)} ${inert(label)}  ${paint('dim', time ?? '')}`,
        ),
      );
    return 0;
  },
};
