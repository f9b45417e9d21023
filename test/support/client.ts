import { request as httpRequest } from 'node:http';
import { stringifyJson } from '../../base/json.ts';
import { MemoryStore } from '../../segments/store/memory-store.ts';
import { createApp } from '../../src/app.ts';
import { cloudflare } from '../../src/platform/cloudflare.ts';
import { openDeployment } from '../../src/request/deployment.ts';
import { serveQueryTask } from '../../src/search/searchers.ts';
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

/** Searchers in this process, each with a cache of its own. Only text passes to them, noted in `tasks`, and back. */
function searchersOver(count, variables, options, tasks) {
  const deployments = Array.from({ length: count }, () => openDeployment(variables, cloudflare(variables), options));
  const query = (searcher, task) => {
    tasks.push(task);
    return serveQueryTask(task, deployments[searcher]);
  };
  return { count, query };
}

/** The Worker's code in this process, open as under `skerry dev`. Quick, and a stand-in for a new isolate. */
export function inProcessClient({ store = new MemoryStore(), env = {}, customQueries = {}, searchers = 0 } = {}) {
  const options = { store, customQueries };
  const variables = { SKERRY_DEV: true, ...env };
  const tasks = [];
  const withSearchers = () => ({
    ...cloudflare(variables),
    searchers: searchersOver(searchers, variables, options, tasks),
  });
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

/** Through `node:http`, since `fetch` sends neither a GET with a body nor a chosen Host. */
export function httpClient(url) {
  return clientOver(
    (method, path, body, headers) =>
      new Promise((resolve, reject) => {
        const framed = body === undefined || headers['transfer-encoding'];
        const length = framed ? {} : { 'content-length': Buffer.byteLength(body) };
        const request = httpRequest(url, { method, path, headers: { ...length, ...headers } }, (response) => {
          response.toArray().then((chunks) => {
            resolve(answerOf(response.statusCode, new Headers(response.headers), Buffer.concat(chunks).toString()));
          }, reject);
        });
        request.on('error', reject).end(body);
      }),
  );
}
