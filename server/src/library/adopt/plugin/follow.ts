import { Document, syntaxOf } from '../../../documents/document';
import { decode } from '../../../documents/encoding';
import { spanContaining, touches } from '../../../documents/text';
import { UserError } from '../../../support/errors';
import { baseName, contains, isMarkdown, join, parent, selfAndAncestors } from '../../../support/paths';
import { quote } from '../../../support/wording';
import { isText } from '../../../workspace/all-files';
import { SKILL_FILE } from '../../../workspace/artifact';
import { isScript } from '../../../workspace/bundle';
import { MOST_DOCUMENT_BYTES } from '../../../workspace/texts';
import type { GatheredFile, Gatherer } from '../gather';
import type { OpenSource } from '../source/tree';
import { pathMentionsIn, PLUGIN_VARIABLE, type PathMention } from './mentions';
import { computedClimbIn, isCommentLine, moduleAt, needsOf } from './needs';
import { pluginRootsOf } from './root';

/** A mention, with the path in the source that it stands for. */
export interface Lead extends PathMention {
  target: string;
  /** It was read from the skill's folder, as a command is, rather than from its own file's. */
  isFromSkill: boolean;
}

export interface Followed {
  document: Document;
  leads: Lead[];
}

/** Pages about the whole repository, which lead to all the rest of it. */
const FRONT_PAGE = /^(?:readme|changelog|contributing|claude|agents)\b/i;
const SAMPLE_LANGUAGE = /^(?:json[c5]?|ya?ml|toml|markdown|md)$/;
const SAMPLE_FOLDER = /(?:^|\/)(?:examples?|samples?|templates?|tests?|evals)\//;

/** Follows a skill's paths out of its folder, and has the gatherer take what they lead to. */
export class Follower {
  readonly pluginRoots: string[];

  constructor(
    private readonly source: OpenSource,
    private readonly origin: string,
    private readonly gatherer: Gatherer,
  ) {
    this.pluginRoots = pluginRootsOf(source.tree, origin);
  }

  /** By the path of each file that was read. Throws if the skill cannot work away from its plugin. */
  async follow(): Promise<Map<string, Followed>> {
    const followed = new Map<string, Followed>();
    // Files that are taken on the way join this loop.
    for (const [path, file] of this.gatherer.files) {
      const document = this.#documentOf(path, file);
      if (!document) continue;
      const isOwn = contains(this.origin, path);
      const leads = pathMentionsIn(document.text).flatMap((readings) => this.#lead(path, document, readings));
      if (document.syntax === 'markdown') this.#checkPage(path, document);
      else if (this.#isRun(path, file, document)) this.#checkScript(path, document);
      const mayNeedMore = !isOwn && (document.syntax === 'markdown' || this.#isRun(path, file, document));
      const needs = mayNeedMore ? needsOf(this.source.tree, path, document, this.pluginRoots[0] ?? '') : [];
      for (const target of [...leads.map((lead) => this.#fileFor(lead.target)), ...needs])
        if (this.#isToTake(target)) await this.gatherer.take(target);
      followed.set(path, { document, leads });
    }
    return followed;
  }

  /** The folder of the other skill that `target` stands for as a whole, if it does. */
  otherSkillAt(target: string): string | undefined {
    const folder = baseName(target) === SKILL_FILE ? parent(target) : target;
    const isOther = !contains(this.origin, folder) && this.source.tree.holds(folder, SKILL_FILE);
    return isOther ? folder : undefined;
  }

  #fileFor(target: string): string {
    return moduleAt(this.source.tree, target) ?? target;
  }

  #isToTake(target: string): boolean {
    const isAround = target === '' || contains(target, this.origin);
    const isTaken = contains(this.origin, target) || this.gatherer.files.has(target);
    return !isAround && !isTaken && this.otherSkillAt(target) === undefined;
  }

  #isRun(path: string, { isExecutable }: GatheredFile, { text }: Document): boolean {
    return isScript(path) || isExecutable || text.startsWith('#!');
  }

  #documentOf(path: string, { bytes }: GatheredFile): Document | undefined {
    const isFrontPage = !contains(this.origin, path) && FRONT_PAGE.test(baseName(path));
    const decoded = bytes.length > MOST_DOCUMENT_BYTES || isFrontPage ? undefined : decode(bytes);
    return decoded && isText(decoded) ? new Document(decoded, syntaxOf(path)) : undefined;
  }

  #foldersFor(path: string, { anchor }: PathMention): string[] {
    if (anchor === 'skill') return [this.origin];
    if (anchor === 'plugin')
      return this.pluginRoots.length ? this.pluginRoots : selfAndAncestors(this.origin);
    return isMarkdown(path) && contains(this.origin, path) ? [parent(path), this.origin] : [parent(path)];
  }

  #lead(path: string, document: Document, readings: readonly PathMention[]): Lead[] {
    const { tree, isInPluginAround } = this.source;
    const candidates = readings.flatMap((mention) =>
      this.#foldersFor(path, mention).map((folder, index) => ({
        ...mention,
        target: join(folder, mention.path),
        isFromSkill: mention.anchor === 'file' && index > 0,
      })),
    );
    const lead = candidates.find(({ target }) => moduleAt(tree, target) !== undefined);
    const mention = lead ?? readings.at(-1);
    if (!mention) return [];
    const written = quote(document.slice(mention.span));
    const line = document.lineText(document.lineAt(mention.span.start));
    const isPage = document.syntax === 'markdown';
    if (!isPage && (mention.anchor === 'plugin' ? isScript(path) : isCommentLine(line))) return [];
    if (!lead) {
      const isBeyond = candidates.some(
        ({ target }) => target.startsWith('../') && isInPluginAround?.(target),
      );
      if (
        isBeyond ||
        (mention.anchor === 'plugin' && this.#isInstruction(path, document, mention.span.start))
      )
        throw new UserError(`${path} needs ${written} from its plugin, and the source does not hold that`);
      return [];
    }
    // An agent's folder in a project: what lies around it is that project, not part of the skill.
    const isProjectSkill = this.pluginRoots.length === 0 && /(?:^|\/)\./.test(this.origin);
    if (lead.anchor !== 'plugin' && (isProjectSkill || contains(this.origin, lead.target)))
      return isProjectSkill || contains(this.origin, path) ? [] : [lead];
    if (lead.target === this.origin || !contains(lead.target, this.origin)) return [lead];
    const isUsed = isPage
      ? lead.anchor !== 'file' && this.#isInstruction(path, document, lead.span.start)
      : isScript(path) && contains(this.origin, path) && this.#isInPlugin(lead.target);
    if (isUsed) throw new UserError(`${path} works on the whole folder ${written} around it`);
    return [];
  }

  #isInPlugin(path: string): boolean {
    return this.pluginRoots.some((root) => contains(root, path));
  }

  /** A skill about writing plugins shows such paths in samples, and does not use them. */
  #isInstruction(path: string, document: Document, offset: number): boolean {
    const language = spanContaining(document.markdown.fences, offset)?.language ?? '';
    return path === join(this.origin, SKILL_FILE) && !SAMPLE_LANGUAGE.test(language);
  }

  #checkPage(path: string, document: Document): void {
    const hooks = document.frontmatter.get('hooks');
    for (const { 0: name, index } of document.text.matchAll(new RegExp(PLUGIN_VARIABLE, 'g'))) {
      if (!this.#isInstruction(path, document, index)) continue;
      if (hooks && touches(hooks.span, index))
        throw new UserError(`its hooks use ${name}, which only an installed plugin has`);
      const after = document.text.slice(index + name.length, index + name.length + 3);
      const before = document.text.slice(Math.max(0, index - 12), index);
      const isRead = /(?:\$\{?|env[.:]|env\w*\W{2})$/.test(before);
      const standsAlone = /`\$\{?$/.test(before) && /^\}?`/.test(after);
      if (isRead && !standsAlone && !document.isProse(index) && !/^\}?"?\//.test(after))
        throw new UserError(`${path} uses ${name} itself, so the files that it needs cannot be told`);
    }
  }

  #checkScript(path: string, document: Document): void {
    const isOwn = contains(this.origin, path);
    if (isOwn && SAMPLE_FOLDER.test(path.slice(this.origin.length))) return;
    for (const line of document.text.split('\n').filter((one) => !isCommentLine(one))) {
      const [variable] = PLUGIN_VARIABLE.exec(line) ?? [];
      if (variable)
        throw new UserError(`its script ${path} reads ${variable}, which only an installed plugin has`);
      const reached = join(parent(path), '../'.repeat(computedClimbIn(line)) || '.');
      if (!isOwn || contains(this.origin, reached)) continue;
      const complaint = `${path} works out a path above the skill's folder, which cannot be rewritten`;
      if (this.#isInPlugin(reached) || this.source.isInPluginAround?.(reached))
        throw new UserError(`its script ${complaint}`);
      return void this.gatherer.notes.push(`${complaint}, so check that it still finds its files.`);
    }
  }
}
