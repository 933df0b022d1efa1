import { secretsIn } from '../../support/secrets';
import type { Check } from '../check';
import { sourcesOf } from './sources';

export const secret: Check = {
  code: 'security/secret',
  summary: 'A key, token or password appears in an instruction or a bundled file.',
  why: 'It is sent to the model, and goes wherever the skill is shared. The message never repeats it.',
  remedy:
    'Revoke the secret, since it may already have been shared. Remove it from the file, and read the new one from an environment variable.',
  example: {
    'CLAUDE.md': `# Shop\n\nDeploy with postgres://shop:${'q7Lm2Vx9Kd4R'}@db.shop.internal/orders.\n`,
  },
  *artifact(subject) {
    for (const { path, document } of sourcesOf(subject, { settings: true })) {
      for (const { kind, ...span } of secretsIn(document.text, false, document.clues)) {
        const message = `This looks like ${kind}, which is sent to the model and shared with the file. Revoke it, and read it from the environment instead.`;
        yield { path, span, severity: 'warning', message };
      }
    }
  },
};
