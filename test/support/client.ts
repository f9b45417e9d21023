import { Agent, request as httpRequest } from 'node:http';
import { stringifyJson } from '../../base/json.ts';
import { remembered } from '../../base/lazy.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { createApp } from '../../src/app.ts';
import { serveWrites } from '../../src/documents/writer-object.ts';
import { cloudflare } from '../../src/platform/cloudflare.ts';
import { openDeployment } from '../../src/request/deployment.ts';
import { RequestScope } from '../../src/request/request-scope.ts';
import { SearchBasis } from '../../src/request/search-basis.ts';
import { serveTask } from '../../src/search/scatter/serve-task.ts';
import { decodeState } from '../../src/state/codec.ts';
import { createWorker } from '../../src/worker.ts';

/** An object is sent as JSON, an array as NDJSON, and a string or bytes as they are. */
function encodeBody(body) {
  if (body === undefined || typeof body === 'string' || body instanceof Uint8Array) return body;
  return Array.isArray(body) ? body.map((line) => `${stringifyJson(line)}\n`).join('') : stringifyJson(body);
}

function answerOf(status, headers, text) {
  const isJson = headers.get('content-type')?.includes('json') && text !== '';
  return { status, headers, text, body: isJson ? JSON.parse(text) : text };
}

/**
 * `send('POST /books/_search', body?, headers?)` resolves to `{status, headers, text, body}`.
 * `ok` takes the same arguments, throws unless the status is 2xx, and resolves to the body.
 */
function clientOver(exchange) {
  const send = (line, body?, headers = {}) => {
    const space = line.indexOf(' ');
    return exchange(line.slice(0, space), line.slice(space + 1), encodeBody(body), headers);
  };
  const ok = async (line, body?, headers = {}) => {
    const answer = await send(line, body, headers);
    if (answer.status >= 300) throw new Error(`${line} answered ${answer.status}: ${answer.text}`);
    return answer.body;
  };
  return { send, ok };
}

/** Objects in this process, each with a cache of its own and no copies. Only text passes to them. Their tasks are noted. */
function objectsOver(variables, options, tasks) {
  const deployments = new Map();
  async function fetch({ role, number }, url, { body }) {
    const open = () => openDeployment(variables, cloudflare(variables), options);
    const deployment = remembered(deployments, `${role} ${number}`, open);
    if (url.endsWith('ping')) return new Response();
    if (role === 'writer') return new Response(await serveWrites(body, deployment.writer, deployment));
    const message = decodeState(body);
    tasks.push(message.task);
    const scope = new RequestScope(deployment, message.principal, { object: {} });
    await scope.commits.snapshots(
      message.basis.commits.map(({ name }) => name),
      true,
    );
    const reply = await serveTask(message, await SearchBasis.restore(message.basis, scope), scope);
    scope.close();
    return new Response(reply);
  }
  return { fetch };
}

/** The Worker's code in this process, open as under `skerry dev`. Quick, and a stand-in for a new isolate. */
export function inProcessClient({ store = new MemoryStore(), env = {}, customQueries = {}, searchers = 0 } = {}) {
  const options = { store, customQueries };
  // So that even the smallest index is spread over them.
  const spread = searchers > 0 && { SKERRY_SEARCHERS: searchers, SKERRY_SEARCHER_SHARE_MB: 0 };
  const variables = { SKERRY_DEV: true, ...spread, ...env };
  const tasks = [];
  const withSearchers = () => ({ ...cloudflare(variables), objects: objectsOver(variables, options, tasks) });
  const worker = searchers > 0 ? createApp(withSearchers, options) : createWorker(options);
  const client = clientOver(async (method, path, body, headers) => {
    const request = new Request(`http://localhost${path}`, {
      method: body === undefined ? method : 'POST',
      body,
      headers,
    });
    Object.defineProperty(request, 'method', { value: method }); // the constructor refuses a GET with a body
    const response = await worker.fetch(request, variables);
    return answerOf(response.status, response.headers, await response.text());
  });
  return { ...client, store, tasks };
}

/** workerd closes a connection after five idle seconds, which is just as long as Node's own agent would reuse it. */
const agent = new Agent({ keepAlive: true, timeout: 2000 });

/** Through `node:http`, since `fetch` sends neither a GET with a body nor a chosen Host. */
export function httpClient(url) {
  return clientOver(
    (method, path, body, headers) =>
      new Promise((resolve, reject) => {
        const framed = body === undefined || headers['transfer-encoding'];
        const length = framed ? {} : { 'content-length': Buffer.byteLength(body) };
        const request = httpRequest(url, { method, path, agent, headers: { ...length, ...headers } }, (response) => {
          response.toArray().then((chunks) => {
            resolve(answerOf(response.statusCode, new Headers(response.headers), Buffer.concat(chunks).toString()));
          }, reject);
        });
        request.on('error', reject).end(body);
      }),
  );
}
