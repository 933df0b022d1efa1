import fs from 'node:fs';
import { resolve } from 'node:path';
import { COMMANDS } from '../../server/src/cli/commands';
import { dispatch } from '../../server/src/cli/run';
import { UserError } from '../../server/src/support/errors';

const HOOK_BUNDLE = resolve('dist/hook.js');

function replace(owner, name, wrap) {
  const real = owner[name];
  owner[name] = wrap(real.bind(owner));
  return () => (owner[name] = real);
}

/** Runs a command in this process, which is many times quicker than starting one. Anything but a refusal is thrown. */
export async function runInProcess(project, args) {
  const result = { status: 0, stdout: '', stderr: '' };
  const start = process.cwd();
  const saved = { ...process.env };
  // The test runner's own messages are buffers.
  const capture = (stream) =>
    replace(
      process[stream],
      'write',
      (write) =>
        (text, ...rest) =>
          typeof text === 'string' ? Boolean((result[stream] += text)) : write(text, ...rest),
    );
  const restorers = [
    capture('stdout'),
    capture('stderr'),
    // The hook's script lies beside the bundle, and so not beside the source.
    replace(
      fs,
      'readFileSync',
      (read) =>
        (path, ...rest) =>
          read(String(path).endsWith('/hook.js') ? HOOK_BUNDLE : path, ...rest),
    ),
  ];
  Object.assign(process.env, project.env);
  process.chdir(project.root);
  try {
    result.status = await dispatch(COMMANDS, args);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    result.status = 2;
    result.stderr += error.message;
  } finally {
    process.chdir(start);
    Object.assign(process.env, saved);
    for (const restore of restorers) restore();
  }
  return result;
}

export const jsonInProcess = async (project, args) =>
  JSON.parse((await runInProcess(project, [...args, '--format', 'json'])).stdout);
