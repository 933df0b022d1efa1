import { spanOfJsonPath } from '../../documents/json';
import { CONFIG_PATH } from '../../workspace/config';
import type { Check } from '../check';

export const invalidConfig: Check = {
  code: 'discovery/invalid-config',
  summary: "Skillwright's own config has a fault.",
  why: 'A faulty setting is left out, and the others still apply.',
  example: { [CONFIG_PATH]: '{ "version": 1, "target": ["codex"] }\n' },

  *library(workspace) {
    for (const { at, message } of workspace.configProblems) {
      const text = workspace.document(CONFIG_PATH)?.text;
      const span = text && at.length ? spanOfJsonPath(text, at) : undefined;
      yield { path: CONFIG_PATH, span, severity: 'error', message };
    }
  },
};
