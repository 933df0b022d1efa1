import type { Document } from '../../../documents/document';
import { redact } from '../../../support/secrets';
import { shorten } from '../../../support/wording';

export type Risk = 'low' | 'medium' | 'high';

export interface RiskSign {
  risk: Risk;
  path: string;
  line: number;
  /** It goes on from the path, as in "is a script". */
  reason: string;
  text: string;
}

/** An incoming file that could be read as text. */
export interface ReadFile {
  path: string;
  document: Document;
  /** An agent reads a page and runs a script. Data is anything else, which either may use. */
  role: 'page' | 'script' | 'data';
  /** It is a SKILL.md or a rule, whose frontmatter a host acts on. */
  isMain: boolean;
}

/** What earns a high rating: each names what can happen to the user. */
export const HARMS = {
  fetchAndRun: 'runs code that it downloads',
  remoteShell: 'gives another machine a shell here',
  sendsSecrets: 'sends credentials or the environment out',
  mayLeak: "is part of a skill that both reads the user's keys and calls outside",
  sendsFiles: 'sends local files out',
  destroys: 'destroys files or work',
  hiddenCode: 'runs hidden or encoded code',
  hiddenText: 'hides text from its reader',
  staysBehind: 'sets something up to run or log in later',
  hooks: 'runs hooks by itself',
  anyCommand: 'allows any command',
  anyTransfer: 'allows sending any file out',
  unreadable: 'cannot be read',
} as const;

const RISKS: readonly Risk[] = ['low', 'medium', 'high'];

export const rankOf = (risk: Risk): number => RISKS.indexOf(risk);

export const highestOf = (rated: readonly { risk: Risk }[]): Risk =>
  RISKS.findLast((level) => rated.some(({ risk }) => risk === level)) ?? 'low';

/** Shows the line at `offset`, from a little before it if the line is long. */
export function signAt({ path, document }: ReadFile, offset: number, risk: Risk, reason: string): RiskSign {
  const line = document.lineAt(offset);
  const { start, end } = document.lineSpan(line);
  const from = offset - start > 80 ? offset - 20 : start;
  const text = shorten(redact(document.text.slice(from, Math.min(end, from + 1000))), 120);
  return { risk, path, line: line + 1, reason, text };
}

export const unreadableSign = (path: string, why: string): RiskSign => ({
  risk: 'high',
  path,
  line: 1,
  reason: HARMS.unreadable,
  text: why,
});
