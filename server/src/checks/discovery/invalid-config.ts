import { spanOfJsonPath } from '../../documents/json';
import { likelyMisspelling } from '../../support/nearest';
import { quote } from '../../support/wording';
import { CONFIG_PATH, type Config, type ConfigProblem } from '../../workspace/config';
import { BASELINE_PATH, readBaseline } from '../baseline';
import { CHECK_FAILED, type Check } from '../check';
import { coversCode } from '../suppression';

const CODE = 'discovery/invalid-config';

function unknownCodes({ severity, overrides }: Config, checks: readonly Check[]): ConfigProblem[] {
  const codes = [CHECK_FAILED, CODE, ...checks.map(({ code }) => code)];
  const layers = [
    { at: ['severity'], severity },
    ...overrides.map((one, index) => ({
      at: ['overrides', String(index), 'severity'],
      severity: one.severity,
    })),
  ];
  return layers.flatMap((layer) =>
    Object.keys(layer.severity ?? {})
      .filter((pattern) => !codes.some((code) => coversCode(pattern, code)))
      .map((pattern) => {
        const nearest = likelyMisspelling(pattern, codes);
        return {
          at: [...layer.at, pattern],
          message: `No check has the code ${quote(pattern)}.${nearest ? ` Did you mean "${nearest}"?` : ''}`,
        };
      }),
  );
}

export const invalidConfigAmong = (checks: readonly Check[]): Check => ({
  code: CODE,
  summary: "Skillwright's own config has a fault.",
  why: 'A faulty setting is left out, and the others still apply.',
  remedy:
    'Correct or remove the setting that the message names. If the baseline is damaged, restore it from git or delete it.',
  example: { [CONFIG_PATH]: '{ "version": 1, "target": ["codex"] }\n' },

  *library(workspace) {
    const baseline = readBaseline(workspace, workspace.inventory);
    if (baseline instanceof Error)
      yield {
        path: BASELINE_PATH,
        severity: 'error',
        message: `The baseline cannot be used, so known findings are not hidden: ${baseline.message}.`,
      };
    for (const { at, message } of [...workspace.configProblems, ...unknownCodes(workspace.config, checks)]) {
      const text = workspace.document(CONFIG_PATH)?.text;
      const span = text && at.length ? spanOfJsonPath(text, at) : undefined;
      yield { path: CONFIG_PATH, span, severity: 'error', message };
    }
  },
});
