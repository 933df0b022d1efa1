/** `memory` is a file that is loaded by its name alone, such as CLAUDE.md or AGENTS.md. */
export type Kind = 'skill' | 'rule' | 'memory' | 'command' | 'prompt' | 'agent' | 'skill-metadata';
