import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { test } from 'node:test';
import { projectOnDisk } from '../support/disk';

const RULE = '.claude/rules/testing.md';

function example(context) {
  const project = projectOnDisk(context);
  cpSync('examples', project.root, { recursive: true });
  return {
    project,
    first: () => project.json(['refine', '--list']).proposals[0],
    open: () => project.json(['feedback']).items,
  };
}

test('list, approve and undo', (context) => {
  const { project, first, open } = example(context);
  const start = project.snapshot();
  assert.deepEqual(Object.keys(open()[0]), [
    'id',
    'source',
    'artifact',
    'category',
    'severity',
    'text',
    'timestamp',
    'status',
    'count',
  ]);
  const { id, path, diff, feedback } = first();
  assert.deepEqual([path, feedback[0]], [RULE, open()[0].id]);
  assert.match(diff, /^\+- Write tests with Vitest/m);
  project.cli(['refine', '--approve', id, '--dry-run']);
  assert.deepEqual(project.snapshot(), start);

  assert.equal(project.cli(['refine', '--approve', id]).status, 0);
  assert.match(project.read(RULE), /Vitest/);
  assert.equal(open().length, 3);
  project.cli(['undo']);
  assert.deepEqual(project.snapshot(), start);
});

test('a proposal for a file that has changed is refused, naming the fresh one', (context) => {
  const { project, first } = example(context);
  const { id } = first();
  project.write(RULE, `${project.read(RULE)}- Mine.\n`);
  const { status, stderr } = project.cli(['refine', '--approve', id]);
  assert.equal(status, 2);
  assert.ok(stderr.includes(first().id));
  assert.doesNotMatch(project.read(RULE), /Vitest/);
});

test('rejecting closes the feedback and leaves the rule', (context) => {
  const { project, first, open } = example(context);
  project.cli(['refine', '--reject', first().id]);
  assert.equal(open().length, 3);
  assert.doesNotMatch(project.read(RULE), /Vitest/);
});

test('without a terminal it names the flags, and the summary leads with the top three', (context) => {
  const { project } = example(context);
  assert.match(project.cli(['refine']).stderr, /--list/);
  assert.match(
    project.cli(['feedback']).stdout,
    /^Most pressing\n {2}1\. testing: Do not mock.*\n {2}2\. .*\n {2}3\. .*\n\n/,
  );
});
