// A proxy before the local S3 server that delays every request as a distant bucket would, and logs it.
import { execFileSync } from 'node:child_process';
import http from 'node:http';
import { generator } from './random.js';

const IN_FLIGHT = 6; // a deployed Worker queues further calls until one has its headers; local workerd does not

/**
 * `fault(request)` may return an HTTP status to answer with, or "cut" to drop the connection mid-body.
 * `callers` is how many requests or objects share the proxy, each with its own calls in flight.
 */
export async function slowS3(upstream, { delayMs, fault = () => undefined, callers = 1 }) {
  const log = [];
  const waiting = [];
  let active = 0;

  function admit() {
    if (active === IN_FLIGHT * callers || waiting.length === 0) return;
    active++;
    const [request, response] = waiting.shift();
    const entry = { method: request.method, start: performance.now(), end: Infinity, bytes: 0 };
    log.push(entry);
    setTimeout(forward, delayMs, request, response, entry);
  }

  function forward(request, response, entry) {
    const answered = () => {
      if (entry.end !== Infinity) return;
      entry.end = performance.now();
      active--;
      admit();
    };
    const failure = fault(request);
    if (typeof failure === 'number' || request.socket.destroyed) {
      answered();
      request.resume();
      return response.writeHead(failure > 0 ? failure : 499).end();
    }
    const forwarded = http.request(
      upstream + request.url,
      { method: request.method, headers: request.headers },
      (answer) => {
        answered();
        response.writeHead(answer.statusCode, answer.headers);
        answer.on('data', (chunk) => (entry.bytes += chunk.length));
        if (failure !== 'cut') return answer.pipe(response);
        answer.once('data', (chunk) => response.write(chunk.subarray(0, chunk.length >> 1)));
        answer.once('end', () => setTimeout(() => response.destroy(), 5));
      },
    );
    response.once('close', () => entry.end === Infinity && forwarded.destroy());
    forwarded.on('error', () => {
      answered();
      response.destroy();
    });
    request.pipe(forwarded);
  }

  const server = http.createServer((request, response) => {
    waiting.push([request, response]);
    admit();
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}`, log, close };
}

const FAULTS = [500, 503, 429, 'cut'];

/** `next` is a `fault` for `slowS3` that fails this share of reads, at random and in every way in turn. */
export function failingReads(share) {
  const random = generator(1);
  const faults = {
    injected: 0,
    next: ({ method }) =>
      method === 'GET' && random() < share ? FAULTS[faults.injected++ % FAULTS.length] : undefined,
  };
  return faults;
}

/** The longest chain of requests in which each began only after the one before was answered. */
export function waves(log) {
  let count = 0;
  let free = -Infinity;
  for (const { start, end } of [...log].sort((a, b) => a.end - b.end)) {
    if (start >= free) [count, free] = [count + 1, end];
  }
  return count;
}

const SIGN = [
  '--aws-sigv4',
  'aws:amz:us-east-1:s3',
  '-u',
  'skerry:skerry-secret',
  '-H',
  'x-amz-content-sha256: UNSIGNED-PAYLOAD',
];
const s3Call = (...args) => execFileSync('curl', ['-s', ...SIGN, ...args], { encoding: 'utf8' });

export const removeBucket = (s3Url, name) =>
  s3Call('-X', 'DELETE', '-H', 'x-minio-force-delete: true', `${s3Url}/${name}`);

/** Makes an empty bucket on the local S3 server (unless `keep`), and returns the environment that points a client at `endpoint`. */
export function bucket(s3Url, name, { keep = false } = {}) {
  if (!keep) removeBucket(s3Url, name);
  s3Call('-X', 'PUT', `${s3Url}/${name}`);
  return (endpoint) => ({
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: 'us-east-1',
    AWS_ACCESS_KEY_ID: 'skerry',
    AWS_SECRET_ACCESS_KEY: 'skerry-secret',
  });
}

/** `path` is a bucket and a key. */
export const upload = (s3Url, path, file) => s3Call('--fail', '-T', file, `${s3Url}/${path}`);

export const bucketBytes = (s3Url, name) =>
  [...s3Call(`${s3Url}/${name}`).matchAll(/<Size>(\d+)/g)].reduce((sum, [, size]) => sum + Number(size), 0);
