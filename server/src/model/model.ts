import { parseJsonObject } from '../documents/json';
import { causeOf, UserError } from '../support/errors';
import { contentId } from '../support/hash';
import { count, quote } from '../support/wording';

export interface Model {
  /** Tells its replies from another model's. */
  id: string;
  ask(prompt: string): Promise<string>;
  cache?: ReplyCache;
}

export interface ReplyCache {
  get(key: string): string | undefined;
  set(key: string, reply: string): void;
}

/** Sends a prompt, and gives up when `signal` says so. */
export type Transport = (prompt: string, signal: AbortSignal) => Promise<string>;

export const DEFAULT_TIMEOUT_SECONDS = 120;

/** A transport that overstays or ignores a cancellation is left behind. */
export function withTimeLimit(transport: Transport, seconds: number, cancelled?: AbortSignal): Model['ask'] {
  return (prompt) =>
    new Promise((resolve, reject) => {
      const controller = new AbortController();
      const stop = (message: string): void => {
        tidy();
        reject(new UserError(message));
        controller.abort();
      };
      const cancel = (): void => stop('Cancelled.');
      const timer = setTimeout(
        () => stop(`The model gave no answer within ${count(seconds, 'second')}.`),
        seconds * 1000,
      );
      const tidy = (): void => {
        clearTimeout(timer);
        cancelled?.removeEventListener('abort', cancel);
      };
      if (cancelled?.aborted) return cancel();
      cancelled?.addEventListener('abort', cancel);
      void transport(prompt, controller.signal).then(resolve, reject).finally(tidy);
    });
}

/** An agent takes "@name" for a file to attach and "$name" for a skill to load, but not once JSON has escaped them. */
export const asData = (value: unknown): string =>
  JSON.stringify(value).replaceAll('@', '\\u0040').replaceAll('$', '\\u0024');

/** Models wrap their JSON in fences and remarks, and some think aloud first. */
function objectIn(whole: string): Record<string, unknown> {
  const reply = whole.replace(/^\s*<(think(?:ing)?)>[^]*?<\/\1>/, '');
  const start = reply.search(/\{\s*"/);
  const end = reply.lastIndexOf('}');
  if (start < 0 || end < start) throw new UserError(`it contains no JSON: ${quote(reply)}`);
  return parseJsonObject(reply.slice(start, end + 1));
}

/** `read` validates the reply, and throws a UserError if it will not do. Only a valid reply is cached. */
export async function askFor<T>(
  model: Model,
  prompt: string,
  read: (reply: Record<string, unknown>) => T,
): Promise<T> {
  const key = contentId([model.id, prompt], 32);
  try {
    return read(objectIn(model.cache?.get(key) ?? ''));
  } catch {
    // Not cached, or damaged there.
  }
  const reply = await model.ask(prompt);
  try {
    const value = read(objectIn(reply));
    model.cache?.set(key, reply);
    return value;
  } catch (error) {
    throw new UserError(`The model's reply cannot be used: ${causeOf(error)}.`);
  }
}
