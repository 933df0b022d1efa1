import { chmodSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** What a stand-in's script can use: `files`, all that is below its folder, and `skills(pattern)`, the absolute paths of those that match. */
const PRELUDE = `
const fs = require('node:fs'), path = require('node:path');
const below = (folder) => fs.readdirSync(folder).flatMap((name) => {
  const one = path.posix.join(folder, name);
  return one === '.git' ? [] : fs.statSync(one).isDirectory() ? below(one) : one;
});
const files = below('.');
const skills = (pattern) => files.filter((file) => pattern.test(file)).map((file) => path.resolve(file));
const say = (value) => console.log(JSON.stringify(value));
`;

/** Scripts that answer in each agent's form, and skip the skills in folders called "skipped…". */
export const ANSWERS = {
  claude: `say({ type: 'control_response', response: { response: {
    commands: skills(/^.claude.skills.(?!skipped)/).map((file) => ({ name: path.basename(path.dirname(file)), source: 'project' })),
    agents: [{ name: 'Explore' }, ...skills(/^.claude.agents/).map((file) => ({ name: path.basename(file, '.md') }))],
  } } });`,
  // Like the real one, it resolves links and does not end by itself.
  codex: `process.stdin.on('data', (text) => String(text).includes('skills/list') && say({ id: 2, result: { data: [{
    skills: [...skills(/^.agents.skills.(?!skipped)/).map((file) => ({ path: fs.realpathSync(file) })), { path: '/built/in/SKILL.md' }],
    errors: skills(/^.agents.skills.skipped/).map((path) => ({ path, message: 'not <b>today</b>' })),
  }] } }));`,
  gemini: `const found = skills(/^.agents.skills.(?!skipped)/);
    console.log(found.map((file) => 'x [Enabled]\\r\\n  Location:    ' + file + '\\r').join('\\n') || 'No skills discovered.');`,
  opencode: `const byName = new Map(skills(/skills.(?!skipped)/).map((file) => [path.basename(path.dirname(file)), file]));
    say([...byName.values()].map((location) => ({ location, description: 'x' })));`,
  copilot: `say(skills(/skills.(?!skipped)/).map((file) => ({ path: path.dirname(file) })));`,
};

/** Writes programs into `folder`, which is to be the whole PATH, so that no real agent is found. */
export function installStandIns(folder: string, scripts: Record<string, string>): void {
  mkdirSync(folder, { recursive: true });
  for (const [name, script] of Object.entries(scripts)) {
    const file = join(folder, `${name}-stand-in.cjs`);
    const note = `fs.writeFileSync(${JSON.stringify(join(folder, `${name}.json`))}, JSON.stringify({
      files, real: files.map((file) => fs.realpathSync(file)), cwd: process.cwd(), env: process.env, pid: process.pid }));`;
    writeFileSync(file, `${PRELUDE}${note}\n${script}\n`);
    writeFileSync(join(folder, `${name}.cmd`), `@"${process.execPath}" "${file}" %*\r\n`);
    // Without `exec`, so that it has a child, as the real ones do.
    writeFileSync(join(folder, name), `#!/bin/sh\n"${process.execPath}" "${file}" "$@"\nexit $?\n`);
    chmodSync(join(folder, name), 0o755);
  }
}

/** What the stand-in saw when it last ran. Throws if it has not. */
export const seenBy = (folder: string, name: string) =>
  JSON.parse(readFileSync(join(folder, `${name}.json`), 'utf8'));
