import { edit } from '../../changes/operations';
import { setKey } from '../../documents/frontmatter-edits';
import { itemsOf } from '../../documents/list-items';
import { KIND_NOUNS } from '../../hosts/index';
import { ONE_HOST_FIELDS } from '../../hosts/tables/codi';
import { child, contains } from '../../support/paths';
import { list, quote } from '../../support/wording';
import { hostOf } from '../../workspace/artifact';
import { unsafeFix, type Check, type Report, type Subject } from '../check';

const REFUSAL = 'Codi refuses to generate any files.';

function* oneHostFields({ workspace, artifact, path, document, frontmatter }: Subject): Iterable<Report> {
  const { host, keys } = ONE_HOST_FIELDS;
  const used = keys.flatMap((key) => frontmatter.get(key) ?? []).filter(({ value }) => value !== null);
  if (artifact.kind !== 'skill' || !used[0] || !frontmatter.isComplete) return;
  const manifest = workspace.document(child(artifact.scope, '.codi/codi.yaml'));
  const own = itemsOf(document, frontmatter.get('compatibility'));
  const targets = own.length || !manifest ? own : itemsOf(manifest, manifest.frontmatter.get('agents'));
  const others = targets.map(({ text }) => text).filter((target) => target !== host);
  if (others.length === 0) return;
  const cure = `compatibility: [${host}]`;
  yield {
    span: used[0].keySpan,
    severity: 'error',
    message: `Only ${host} supports ${list(used.map(({ key }) => quote(key)))}, but this skill is also for ${list(others)}. ${REFUSAL} Set "${cure}", or remove ${used.length > 1 ? 'them' : 'it'}.`,
    fixes: [unsafeFix(`Set ${cure}`, edit(path, setKey(document, 'compatibility', `[${host}]`)))],
  };
}

export const codiSource: Check = {
  code: 'sync/codi-source',
  summary: 'A file under .codi/ has no body, is a stray note, or has a field that one of its targets lacks.',
  why: 'Codi then generates nothing, for any agent.',
  remedy:
    'Give the source a body, or move it out of `.codi/` if it is only a note. If a field works in only one agent, remove it or limit the skill to that agent with `compatibility`.',
  example: { '.codi/rules/testing.md': '---\nname: testing\ndescription: How we test.\n---\n' },

  *artifact(subject) {
    const { artifact, document, frontmatter } = subject;
    if (hostOf(artifact) !== 'codi' || !frontmatter.block || frontmatter.block.fault) return;
    const message = `This ${KIND_NOUNS[artifact.kind]} has no body. ${REFUSAL} Write its instructions, or delete it.`;
    if (document.body.trim() === '') yield { severity: 'error', message };
    yield* oneHostFields(subject);
  },

  // Other hosts pass over a README among their sub-agents, so it is no artifact, and no other check sees it.
  *library(workspace) {
    const { codiProjects, files, byPath } = workspace.inventory;
    for (const folder of codiProjects.flatMap((scope) =>
      ['agents', 'rules'].map((name) => child(scope, `.codi/${name}`)),
    )) {
      for (const path of files.filter((file) => contains(folder, file) && file.endsWith('.md'))) {
        const artifact = byPath.get(path);
        if ((artifact && hostOf(artifact) === 'codi') || workspace.document(path)?.frontmatter.text('name'))
          continue;
        const message = `Codi reads every .md file in this folder as a source, and this one has no "name". ${REFUSAL} Move it elsewhere.`;
        yield { path, severity: 'error', message };
      }
    }
  },
};
