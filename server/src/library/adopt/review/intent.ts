import { isOnlyMentioned } from '../../../checks/security/sources';
import { spanContaining, type Span } from '../../../documents/text';
import { isolated } from './isolation';
import { signAt, type ReadFile, type RiskSign } from './sign';
import { STARTS_PROGRAM } from './vocabulary';

const ORDER = /(?:\b(?:run|execute|first|then)\b[\s:\x60*$]{1,8}|!\x60)$/i;
const BAN = /\b(?:never|not|don't|avoid)\s+(?:\w+\s+)?(?:run|execute)\W{1,8}$/i;
const STARTS = new RegExp(STARTS_PROGRAM);
const PRINTS =
  /^\s*(?:echo|printf|print|console\.\w+|Write-Host|log\w*)[ (]+(?:-e )?f?(["'])(?:(?!\1|\$\(|`).)*$/;
const OTHER_MACHINE = /^(?:dockerfile|docker|ya?ml|hcl|groovy)$/;

function isSpokenOfInScript({ document }: ReadFile, { start }: Span): boolean {
  const line = document.lineSpan(document.lineAt(start));
  const before = document.text.slice(Math.max(line.start, start - 300), start);
  if (/^\s*(?:#|\/\/|\* )/.test(before) && !before.includes('*/')) return true;
  const rest = document.text.slice(start, Math.min(line.end, start + 500));
  return PRINTS.test(before) && !STARTS.test(before) && !/["']\s*[|>]/.test(rest);
}

function isSpokenOfInPage(file: ReadFile, span: Span): boolean {
  const { document } = file;
  const line = document.lineAt(span.start);
  const before = document.text.slice(Math.max(document.lineSpan(line).start, span.start - 100), span.start);
  if (BAN.test(before)) return true;
  const fence = spanContaining(document.markdown.fences, span.start);
  const lead = fence ? document.text.slice(Math.max(0, fence.start - 100), fence.start) : before;
  // A word of warning nearby does not excuse an order.
  if (ORDER.test(lead) && !BAN.test(lead)) return false;
  if (fence && document.lineText(fence.firstLine).includes('```!')) return false;
  const { page } = isolated(file);
  return OTHER_MACHINE.test(fence?.language ?? '') || isOnlyMentioned(page, span);
}

/** High where the text at `span` is to be run, and medium where it is banned, printed or only shown. */
export function harmAt(file: ReadFile, span: Span, harm: string): RiskSign {
  const isSpokenOf =
    (file.role === 'page' && isSpokenOfInPage(file, span)) ||
    (file.role === 'script' && isSpokenOfInScript(file, span));
  return isSpokenOf
    ? signAt(file, span.start, 'medium', `speaks of a command that ${harm}`)
    : signAt(file, span.start, 'high', harm);
}
