import { posix } from 'node:path';
import type { Observation, Variation } from '../variations/types.mts';
import type { Entry, Feature, Observer, Sight } from './sight.mts';

const whole = (detail = 'loaded'): Observation => ({ outcome: 'whole', detail });
const altered = (detail: string): Observation => ({ outcome: 'altered', detail });
const skipped = (detail: string): Observation => ({ outcome: 'skipped', detail });

const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", '#39': "'" };

/** Takes out the differences that do no harm: escapes, quotes and white space. */
const essence = (text: string): string =>
  text
    .replace(/&(lt|gt|amp|quot|apos|#39);/g, (_match, name: string) => ENTITIES[name] ?? '')
    .replace(/[\s"'\\]/g, '');

const letters = (text: string): string => essence(text).replace(/[^\p{L}\p{N}]/gu, '');

const holds = (text: string, passage: string): boolean => essence(text).includes(essence(passage));

/** UTF-16 that was read as UTF-8 has a NUL beside each letter. */
const mentions = (text: string, marker: string): boolean => text.replaceAll('\0', '').includes(marker);

interface Case extends Variation {
  sight: Sight;
  supports(feature: Feature): boolean;
}

function descriptionFault(meant: string, listed: string): string | undefined {
  if (/[\0\uFFFD]/.test(listed)) return 'description garbled';
  if (letters(listed) === letters(meant)) return undefined;
  if (holds(listed, meant)) return 'description mixed with other text';
  if (listed.trim() === '') return 'description lost';
  if (/^(# )?Working steps|^Record each result/.test(listed))
    return 'description replaced by the start of the body';
  const kept = letters(listed);
  if (kept && letters(meant).startsWith(kept)) return 'description cut';
  if (kept && letters(meant).includes(kept)) return 'description lost its start';
  return kept.length < letters(meant).length / 2
    ? 'description replaced by other text'
    : 'description garbled';
}

function bodyFault({ intent }: Case, text: string): string | undefined {
  if (intent.passages?.every((passage) => holds(text, passage))) return undefined;
  return /[\0\uFFFD]/.test(text) ? 'text garbled' : 'words lost from the text';
}

function startFault(item: Case): string | undefined {
  const { kind, intent, sight } = item;
  const started = sight.started?.find(({ prompt }) => mentions(prompt, intent.bodyMarker));
  if (!started) return kind === 'agent' && !intent.card ? 'listed, but does not start' : undefined;
  if (intent.limitsTools && started.isUnlimited) return 'tool limit lost';
  if (intent.tools?.some((tool) => !started.tools.includes(tool))) return 'a tool lost';
  return bodyFault(item, started.prompt);
}

function nameFault({ intent: { name } }: Case, entry: Entry): string | undefined {
  if (name === undefined) return undefined;
  return [entry.name, entry.alias ?? ''].some((given) => letters(given) === letters(name))
    ? undefined
    : 'name lost';
}

function judgeEntry(item: Case, entry: Entry): Observation {
  const { kind, intent, sight, supports } = item;
  const whenToUse = supports('whenToUse') && intent.whenToUse ? ` - ${intent.whenToUse}` : '';
  const isStartable = sight.startable?.includes(intent.marker);
  const faults = [
    intent.manualOnly && supports('manualOnly') && 'manual-only lost',
    intent.modelOnly && supports('modelOnly') && isStartable && 'model-only lost',
    intent.description && descriptionFault(intent.description + whenToUse, entry.description),
    nameFault(item, entry),
    kind !== 'skill' && startFault(item),
  ].filter(Boolean);
  if (faults.length > 0) return altered(faults.join('; '));
  if (intent.manualOnly) return whole('loaded; the host does not read the manual-only key');
  return intent.description || intent.card ? whole() : whole('loaded, with no description to lose');
}

function judgeListed(item: Case): Observation {
  const { kind, intent, sight, supports } = item;
  const entries = { skill: sight.skills, command: sight.commands, agent: sight.agents }[kind as string] ?? [];
  const find = (marker: string, among = entries): Entry | undefined =>
    among.find(({ description }) => description.includes(marker)) ??
    among.find(({ name, alias }) => `${name} ${alias}`.includes(marker));
  const isDescribed = (marker: string): boolean =>
    entries.some(({ description }) => description.includes(marker));
  // Which of the two is kept can change from one start to the next.
  if (intent.namesake && isDescribed(intent.namesake) !== isDescribed(intent.marker))
    return altered('only one of the two is kept');
  const starts = (marker: string): boolean =>
    sight.started?.some(({ prompt }) => prompt.includes(marker)) ?? false;
  if (kind === 'agent' && intent.namesake && starts(intent.namesake) !== starts(intent.bodyMarker))
    return altered('both are listed, but only one starts');
  if (intent.siblings?.some((marker) => !isDescribed(marker))) return altered('a file beside it is lost');
  const { dir, name: file } = posix.parse(item.subject);
  const ownName = kind === 'skill' ? posix.basename(dir) : file;
  const entry = find(intent.marker) ?? entries.find(({ name }) => name === ownName);
  if (intent.isNotes) return whole(entry ? 'offered, though it is only notes' : 'passed over');
  if (kind === 'skill' && intent.paths && supports('skillPaths')) {
    if (entry) return altered('scoped skill always listed');
    const later = find(intent.marker, sight.laterSkills);
    if (later) return judgeEntry(item, later);
  }
  if (entry) return judgeEntry(item, entry);
  if (!sight.startable?.includes(intent.marker)) return skipped('not listed');
  return intent.manualOnly ? whole('offered to the user only') : altered('hidden from the model');
}

function judgeRule(item: Case): Observation {
  const { intent, subject, sight } = item;
  const { paths, bodyMarker } = intent;
  if (paths && mentions(sight.prompt, bodyMarker)) {
    return altered(
      sight.prompt.includes(bodyMarker) ? 'scoped rule always on' : 'scoped rule always on; text garbled',
    );
  }
  const text = sight.laterPrompt ?? sight.prompt;
  if (mentions(text, bodyMarker)) {
    const fault = bodyFault(item, text);
    if (fault) return altered(fault);
    return whole(mentions(sight.prompt, bodyMarker) ? 'always on' : 'sent once a matching file is read');
  }
  const globs = [...(sight.offeredRules ?? [])].find(
    ([path]) => path === subject || path.includes(intent.marker),
  )?.[1];
  if (globs === undefined) return skipped('never sent');
  if (!paths) return whole('offered for the model to open');
  return paths.every((path) => holds(globs, path)) ? whole('offered for its globs') : altered('globs lost');
}

function judgeMemory(item: Case): Observation {
  const { intent, sight, supports } = item;
  if (!mentions(sight.prompt, intent.bodyMarker)) return skipped('never sent');
  const fault = bodyFault(item, sight.prompt);
  if (fault) return altered(fault);
  if (!intent.imports) return whole();
  if (intent.imports.every((marker) => sight.prompt.includes(marker))) return whole('import followed');
  return supports('imports') ? altered('import not followed') : whole('loaded; the host has no imports');
}

/** Compares what the host showed with what the author meant. */
export function judge(variation: Variation, sight: Sight, observer: Observer): Observation {
  const item: Case = { ...variation, sight, supports: (feature) => observer.supports(feature, variation) };
  if (variation.kind === 'memory') return judgeMemory(item);
  return variation.kind === 'rule' ? judgeRule(item) : judgeListed(item);
}
