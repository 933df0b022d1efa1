import { edit } from '../../changes/operations';
import { commandsIn } from '../../documents/command-words';
import { entriesOf, markFor, nodeAt, type DataNode, type DataPath } from '../../documents/data-tree';
import { withJsonValue } from '../../documents/json';
import { spanAt, type Span } from '../../documents/text';
import { HOSTS, subjectOf } from '../../hosts/index';
import type { Outcome } from '../../hosts/types';
import type { Shape, ValueRule } from '../../hosts/wiring/types';
import { isRecord } from '../../support/collections';
import { likelyMisspelling } from '../../support/nearest';
import { atMost } from '../../support/severity';
import { quote, slug } from '../../support/wording';
import type { Reading } from '../../workspace/wiring';
import type { Workspace } from '../../workspace/workspace';
import { safeFix, unsafeFix, type Fix, type Report } from '../check';
import { isAsGenerated } from './generated';

export type FileReport = Report & { path: string };

export interface Fault {
  span?: Span;
  /** What is wrong, as a sentence without its full stop. */
  problem: string;
  /** What to do, where the problem does not say. */
  remedy?: string;
  fixes?: Fix[];
}

/** Words and mends the faults of one file, as one host reads it. */
export class FileFaults {
  readonly subject: string;
  readonly #text: string;
  readonly #isGenerated: boolean;

  constructor(
    workspace: Workspace,
    private readonly reading: Reading,
  ) {
    this.subject = reading.format?.subject ?? subjectOf(HOSTS[reading.host]);
    const document = workspace.document(reading.path);
    this.#text = document?.text ?? '';
    this.#isGenerated = !!reading.format && !!document && isAsGenerated(workspace, reading.path);
  }

  report(outcome: Outcome, { span, problem, remedy, fixes }: Fault): FileReport {
    const { path } = this.reading;
    const cause = `${problem}. ${this.subject} ${outcome.effect}.`;
    const severity = atMost(outcome.severity, outcome.unconfirmed || this.#isGenerated ? 'warning' : 'error');
    if (!this.#isGenerated)
      return { path, span, severity, message: remedy ? `${cause} ${remedy}` : cause, fixes };
    // The generator's own fault should not fail the user's build.
    return {
      path,
      span,
      severity,
      message: `${cause} Codi wrote the file this way, so an edit may not last.`,
    };
  }

  /** Where `part` is written within `span`. Undefined if escapes hide it. */
  find(span: Span, part: string): Span | undefined {
    const index = this.#text.slice(span.start, span.end).indexOf(part);
    return index < 0 ? undefined : spanAt(span.start + index, part.length);
  }

  replace(make: typeof safeFix, title: string, span: Span | undefined, text: string): Fix[] {
    return span ? [make(title, edit(this.reading.path, { ...span, text }))] : [];
  }

  rename(make: typeof safeFix, { key, keySpan }: DataNode, to: string): Fix[] {
    return this.replace(make, `Rename it to ${to}`, this.find(keySpan, key), to);
  }

  /** For a plain value or a list of them, which JSON, TOML and YAML all read in JSON's spelling. */
  change(make: typeof safeFix, { span, children }: DataNode, value: unknown): Fix[] {
    const written = Array.isArray(value)
      ? `[${value.map((item) => JSON.stringify(item)).join(', ')}]`
      : JSON.stringify(value);
    const old = this.#text.slice(span.start, span.end);
    const isWhole = old !== '' && (children.length === 0 || old.startsWith('['));
    return this.replace(make, `Change it to ${written}`, isWhole ? span : undefined, written);
  }

  /** Sets any value, in a JSON file only. */
  set(make: typeof safeFix, title: string, at: DataPath, value: unknown): Fix[] {
    if (!this.reading.format || this.reading.format.syntax === 'toml') return [];
    const before = this.#text;
    const after = withJsonValue(before, [...at], value);
    const shorter = Math.min(before.length, after.length);
    let start = 0;
    while (start < shorter && before[start] === after[start]) start++;
    let tail = 0;
    while (tail < shorter - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
    return this.replace(
      make,
      title,
      { start, end: before.length - tail },
      after.slice(start, after.length - tail),
    );
  }

  /** The fault of a value that does not have its shape. */
  misfit(node: DataNode | undefined, shape: Shape): Fault | undefined {
    if (!node || shape.accepts(node.value)) return undefined;
    const problem = `${quote(node.key)} must be ${shape.expects}`;
    return { span: markFor(node), problem, fixes: this.#reshaped(node, shape) };
  }

  /** The faults of the values in a map that do not have their shapes. */
  misfits(owner: DataNode, shapes: Readonly<Record<string, Shape>>): Fault[] {
    return Object.entries(shapes).flatMap(([key, shape]) => this.misfit(nodeAt(owner, key), shape) ?? []);
  }

  *breaches(root: DataNode, rules: readonly ValueRule[] = []): Iterable<FileReport> {
    for (const { at, shape, required, outcome } of rules) {
      const owner = nodeAt(root, ...at.slice(0, -1));
      const key = at.at(-1) ?? '';
      if (!owner || !isRecord(owner.value)) continue;
      const nodes = entriesOf(owner).filter((entry) => key === '*' || entry.key === key);
      for (const fault of nodes.flatMap((node) => this.misfit(node, shape) ?? []))
        yield this.report(outcome, fault);
      if (required && nodes.length === 0) {
        const remedy = `Add it, as ${shape.expects}.`;
        yield this.report(outcome, {
          span: owner.keySpan,
          problem: `${quote(at.join('.'))} is missing`,
          remedy,
        });
      }
    }
  }

  #reshaped(node: DataNode, shape: Shape): Fix[] {
    const { value } = node;
    if (typeof value !== 'string') return [];
    const unquoted = /^(?:true|false|[1-9]\d*|\d\.\d+)$/.test(value) ? (JSON.parse(value) as unknown) : value;
    if (shape.accepts(unquoted)) return this.change(safeFix, node, unquoted);
    const words = commandsIn(value).flat();
    // One word can be split in only one way.
    if (shape.accepts(words)) return this.change(words[0] === value ? safeFix : unsafeFix, node, words);
    const guess = shape.choices ? likelyMisspelling(value, shape.choices) : slug(value);
    return shape.accepts(guess) ? this.change(unsafeFix, node, guess) : [];
  }
}
