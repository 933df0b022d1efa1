import type { LogForm } from '../../hosts/types';
import { isRecord } from '../../support/collections';

// Claude Code's and Codex's transcript lines, as one kind of event. Both formats are unstable, so what is unknown is ignored.

export interface TranscriptEvent {
  kind: 'assistant' | 'user' | 'skill' | 'command';
  text: string;
}

type Data = Record<string, unknown>;

const recordIn = (value: unknown): Data => (isRecord(value) ? value : {});
const blocksIn = (content: unknown): Data[] =>
  Array.isArray(content) ? content.filter(isRecord) : [{ type: 'text', text: content }];
const event = (kind: TranscriptEvent['kind'], text: unknown): TranscriptEvent[] =>
  typeof text === 'string' && text ? [{ kind, text }] : [];

function said(role: unknown, text: unknown): TranscriptEvent[] {
  if (role === 'assistant') return event('assistant', text);
  if (role !== 'user' || typeof text !== 'string') return [];
  // Codex's IDE extension puts the open files before the user's own words.
  if (text.startsWith('# Context from my IDE setup:'))
    return said(role, /\n## My request for Codex:\s*([^]*)/.exec(text)?.[1]?.trimEnd());
  const skill = /<command-name>\/?([\w:-]{1,99})|^\s*<skill>\s*<name>([\w:-]{1,99})/.exec(text.slice(0, 500));
  if (skill) return event('skill', skill[1] ?? skill[2]);
  // The hosts put their own context into the user's turn.
  return /^\s*(?:<[a-z_-]+[ >]|# AGENTS\.md|\[Request interrupted|Caveat:|Base directory for|This session is being continued)/.test(
    text,
  )
    ? []
    : event('user', text);
}

/** A command given as words may be a shell with its script, as in `bash -lc "…"`. */
function commandLine(command: unknown): unknown {
  if (!Array.isArray(command)) return command;
  return /^-l?c$/.test(String(command[1])) ? command[2] : command.join(' ');
}

function ran(command: unknown): TranscriptEvent[] {
  const line = commandLine(command);
  const opened = /^(?:cat|sed|head) .{0,200}?skills\/([\w-]{1,64})\/SKILL\.md/.exec(String(line));
  return opened ? event('skill', opened[1]) : event('command', line);
}

function inClaude({ type, message, isMeta, isSidechain, isCompactSummary }: Data): TranscriptEvent[] {
  if (isMeta || isCompactSummary || (type === 'user' && isSidechain)) return [];
  return blocksIn(recordIn(message).content).flatMap((block) => {
    if (block.type === 'text') return said(type, block.text);
    if (block.type !== 'tool_use') return [];
    const input = recordIn(block.input);
    if (block.name === 'Skill') return event('skill', input.skill ?? input.command);
    return block.name === 'Bash' ? ran(input.command) : [];
  });
}

/** A command that Codex's `exec` tool ran. One that a function call started is logged as that call too. */
function executed({ id, command, parsed_cmd: parts }: Data): TranscriptEvent[] {
  if (!String(id).startsWith('exec-')) return [];
  const skills = blocksIn(parts).flatMap(({ type, path }) =>
    type === 'read' ? event('skill', /skills[/\\]([\w-]{1,64})[/\\]SKILL\.md$/.exec(String(path))?.[1]) : [],
  );
  return skills.length ? skills : ran(command);
}

function inCodex(payload: Data): TranscriptEvent[] {
  const { type, role, content, message } = payload;
  if (type === 'message') return blocksIn(content).flatMap(({ text }) => said(role, text));
  if (type === 'agent_message' || type === 'user_message')
    return said(type === 'user_message' ? 'user' : 'assistant', message);
  if (type === 'item_completed') {
    const item = recordIn(payload.item);
    if (/^command_?execution$/i.test(String(item.type))) return executed(item);
    const speaker = /^agent_?message$/i.test(String(item.type))
      ? 'assistant'
      : /^user_?message$/i.test(String(item.type)) && 'user';
    return blocksIn(item.content ?? item.text).flatMap(({ text }) => said(speaker, text));
  }
  if (type !== 'function_call') return [];
  try {
    const { command, cmd } = recordIn(JSON.parse(String(payload.arguments)));
    return ran(command ?? cmd);
  } catch {
    return [];
  }
}

export const eventsIn = (line: Data): TranscriptEvent[] =>
  isRecord(line.payload) ? inCodex(line.payload) : inClaude(line);

export const logFormOf = (transcript: string): LogForm =>
  /(?:^|[\\/])rollout-[^\\/]*$/.test(transcript) ? 'rollout' : 'messages';
