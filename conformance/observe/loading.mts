import { versionOf } from '../lib/agents.mts';
import { differences, readRecording, writeRecording, type Part } from '../lib/part.mts';
import { hashOf, variationsFor, type Recording, type SetName } from '../variations/index.mts';
import { observe } from './index.mts';

export const loadingPart = (set: SetName): Part => ({
  name: set,
  async run(host, record) {
    const variations = variationsFor(host, set);
    const observations = await observe(host, variations);
    const results = Object.fromEntries(
      variations.map(({ id, files }) => [id, { hash: hashOf(files), ...observations.get(id) }]),
    );
    const version = versionOf(host);
    const path = `${set}/${host}.json`;
    if (record) writeRecording(path, { version, results });
    const recorded = readRecording<Recording>(path);
    return differences({ version: recorded?.version, ...recorded?.results }, { version, ...results });
  },
});
