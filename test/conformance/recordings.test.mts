// The host tables, held against what the real agents were recorded to do. No agent runs here.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { compare } from '../../conformance/agreement.mts';
import { AGENT_IDS } from '../../conformance/lib/agents.mts';
import { SET_NAMES } from '../../conformance/variations/index.mts';
import { AGENTS_PAGE, agentsPage } from '../../scripts/agents-page.mts';
import { HOSTS } from '../../server/src/hosts/index';
import { placementsOf } from '../../server/src/hosts/locations';

const read = (path) => JSON.parse(readFileSync(`conformance/${path}`, 'utf8'));
const facts = read('recordings/facts.json');
const known = Object.values(read('known-differences.json')).flat();

for (const host of AGENT_IDS) {
  test(`${host}: we differ from the recordings only where that is known, and never with an error`, () => {
    const comparisons = SET_NAMES.flatMap((set) => compare(host, set));
    const idsOf = (some) => [...new Set(some.map(({ variation }) => `${host} ${variation.id}`))].sort();
    assert.deepEqual(
      idsOf(comparisons.filter(({ agrees }) => !agrees)),
      known.filter((id) => id.startsWith(`${host} `)).sort(),
    );
    const wrongErrors = comparisons.filter(
      ({ observed, findings }) =>
        observed.outcome === 'whole' && findings.some(({ severity }) => severity === 'error'),
    );
    assert.deepEqual(idsOf(wrongErrors), []);
  });

  test(`${host}: the table has the recorded built-ins, folders and budget`, () => {
    const { skill, agent } = HOSTS[host].formats;
    const recorded = facts[host];
    const unlisted = (names, format) => names.filter((name) => !format.builtInNames.includes(name));
    assert.deepEqual(unlisted(recorded.builtInSkills, skill), []);
    assert.deepEqual(unlisted(recorded.builtInAgents, agent), []);

    const reads = (path) => placementsOf(path, []).some(({ reader }) => reader.host.id === host);
    const folders = new Set(Object.values(facts).flatMap(({ skillFolders }) => skillFolders));
    for (const folder of folders)
      assert.equal(reads(`${folder}/pay/SKILL.md`), recorded.skillFolders.includes(folder), folder);
    for (const path of recorded.instructionFilesAlone) assert.ok(reads(path), path);

    const budget = recorded.budget ?? recorded['budget, default, plain'];
    if (!budget) return assert.equal(skill.listingLimit, undefined);
    assert.ok(Math.abs(skill.listingLimit.characters / budget.listingCharacters - 1) < 0.01);
    assert.ok(Math.abs(skill.listingLimit.builtIn / budget.builtInCharacters - 1) < 0.1);
  });
}

test('the page on the agents is up to date ("npm run docs" renews it)', () => {
  assert.equal(readFileSync(AGENTS_PAGE, 'utf8').replaceAll('\r\n', '\n'), agentsPage());
});
