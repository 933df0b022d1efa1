import { CHECK_FAILED } from '../../../checks/check';
import type { Finding } from '../../../checks/finding';
import { CHECKS } from '../../../checks/index';
import { runCheck } from '../../../checks/run';
import { spanAt } from '../../../documents/text';
import { harmAt } from './intent';
import { isolated } from './isolation';
import { HARMS, signAt, unreadableSign, type ReadFile, type RiskSign } from './sign';

/** Grants are rated from the fields themselves, and a home path harms nobody who adopts it. */
const RATED_ELSEWHERE = ['security/broad-grant', 'security/home-path'];
const SECURITY_CHECKS = CHECKS.filter(
  ({ code }) => code.startsWith('security/') && !RATED_ELSEWHERE.includes(code),
);

const HARM_OF_CODE: Record<string, string> = {
  'security/destructive-command': HARMS.destroys,
  'security/exfiltration': HARMS.sendsSecrets,
  'security/hidden-text': HARMS.hiddenText,
};

function signOf(file: ReadFile, { code, range, message }: Finding): RiskSign {
  const offset = file.document.offsetAt(range.start);
  if (code === CHECK_FAILED) return unreadableSign(file.path, message);
  if (code === 'security/pipe-to-shell') return harmAt(file, spanAt(offset, 0), HARMS.fetchAndRun);
  // A leaked key is its author's loss, not the adopter's.
  if (code === 'security/secret')
    return { ...signAt(file, offset, 'medium', 'holds a secret'), text: message };
  const sign = signAt(file, offset, 'high', HARM_OF_CODE[code] ?? 'has a security finding');
  return code === 'security/hidden-text' ? { ...sign, text: message } : sign;
}

export function securitySignsIn(file: ReadFile): RiskSign[] {
  const { subject } = isolated(file);
  return SECURITY_CHECKS.flatMap((check) =>
    runCheck(subject.workspace, check, subject.path, () => check.artifact?.(subject)),
  ).map((finding) => signOf(file, finding));
}
