import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export interface Request {
  path: string;
  /** The JSON that the agent sent. */
  body: string;
}

/** Text, or a call of one of the agent's tools. Text as `input` is for Codex's free-form tools. */
export type Reply = string | { tool: string; input: object | string; namespace?: string };

type Event = Record<string, unknown> | '[DONE]';

let calls = 0;

function messages(reply: Reply): Event[] {
  const usage = { input_tokens: 1, output_tokens: 1 };
  const id = `toolu_${++calls}`;
  const isText = typeof reply === 'string';
  return [
    {
      type: 'message_start',
      message: { id: `msg_${calls}`, type: 'message', role: 'assistant', model: 'mock', content: [], usage },
    },
    {
      type: 'content_block_start',
      index: 0,
      content_block: isText
        ? { type: 'text', text: '' }
        : { type: 'tool_use', id, name: reply.tool, input: {} },
    },
    {
      type: 'content_block_delta',
      index: 0,
      delta: isText
        ? { type: 'text_delta', text: reply }
        : { type: 'input_json_delta', partial_json: JSON.stringify(reply.input) },
    },
    { type: 'content_block_stop', index: 0 },
    { type: 'message_delta', delta: { stop_reason: isText ? 'end_turn' : 'tool_use' }, usage },
    { type: 'message_stop' },
  ];
}

function responseItem(reply: Reply, id: string): object {
  if (typeof reply === 'string')
    return { type: 'message', role: 'assistant', id, content: [{ type: 'output_text', text: reply }] };
  const { tool: name, input, namespace } = reply;
  return typeof input === 'string'
    ? { type: 'custom_tool_call', call_id: id, name, namespace, input }
    : { type: 'function_call', call_id: id, name, namespace, arguments: JSON.stringify(input) };
}

function responses(reply: Reply): Event[] {
  const id = `item_${++calls}`;
  const usage = { input_tokens: 1, output_tokens: 1, total_tokens: 2 };
  return [
    { type: 'response.created', response: { id } },
    { type: 'response.output_item.done', item: responseItem(reply, id) },
    { type: 'response.completed', response: { id, usage } },
  ];
}

function generatedContent(reply: Reply): Event[] {
  const part =
    typeof reply === 'string' ? { text: reply } : { functionCall: { name: reply.tool, args: reply.input } };
  return [{ candidates: [{ content: { role: 'model', parts: [part] }, finishReason: 'STOP' }] }];
}

function chatCompletions(reply: Reply): Event[] {
  const isText = typeof reply === 'string';
  const delta = isText
    ? { content: reply }
    : {
        tool_calls: [
          {
            index: 0,
            id: `call_${++calls}`,
            type: 'function',
            function: { name: reply.tool, arguments: JSON.stringify(reply.input) },
          },
        ],
      };
  return [
    { choices: [{ index: 0, delta: { role: 'assistant', ...delta } }] },
    { choices: [{ index: 0, delta: {}, finish_reason: isText ? 'stop' : 'tool_calls' }] },
    '[DONE]',
  ];
}

const PROTOCOLS: [path: RegExp, events: (reply: Reply) => Event[]][] = [
  [/\/v1\/messages$/, messages],
  [/\/v1\/responses$/, responses],
  [/:streamGenerateContent$/, generatedContent],
  [/\/chat\/completions$/, chatCompletions],
];

function serialise(event: Event): string {
  if (event === '[DONE]') return 'data: [DONE]\n\n';
  return `${event.type ? `event: ${String(event.type)}\n` : ''}data: ${JSON.stringify(event)}\n\n`;
}

export interface Mock {
  url: string;
  requests: Request[];
  close(): void;
}

/** A model on loopback that speaks each agent's protocol, and keeps every request. */
export async function startMock(replyTo: (request: Request) => Reply = () => 'Done.'): Promise<Mock> {
  const requests: Request[] = [];
  const server = createServer(async (incoming, response) => {
    const chunks: Buffer[] = [];
    for await (const chunk of incoming) chunks.push(chunk as Buffer);
    const request = {
      path: (incoming.url ?? '').split('?')[0] ?? '',
      body: Buffer.concat(chunks).toString(),
    };
    const events = PROTOCOLS.find(([path]) => path.test(request.path))?.[1];
    if (!events || incoming.method !== 'POST') return void response.writeHead(404).end('{}');
    requests.push(request);
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    response.end(events(replyTo(request)).map(serialise).join(''));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    close: () => server.close().closeAllConnections(),
  };
}
