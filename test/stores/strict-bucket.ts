/**
 * A bucket with the rules that R2 and S3 document and that local stand-ins lack: a pause between writes to one key,
 * deletions included, throttled reads, weak ETags, a 409 for a race or for none, parts of equal size and at least 5 MiB, and listings that stop short.
 */
import { createHash, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';

const PAGE_KEYS = 3;
const LEAST_PART_BYTES = 5 << 20;

class Refusal extends Error {
  constructor(
    readonly status,
    readonly code,
    r2Code = 10001,
  ) {
    super(`${code} (${r2Code})`);
  }
}

export class StrictBucket {
  objects = new Map();
  uploads = new Map();
  throttled = 0;
  races = 0;
  /** A proxy that compresses gives these to a GET. */
  hasWeakEtags = false;
  /** S3 may answer a conditional write with 409 though it has no rival. This does so every other time. */
  isBusy = false;
  conditionalWrites = 0;
  /** When each key was last written, or a write to it was tried. */
  touched = new Map();
  /** R2 refuses reads of an object for a while, when it gets too many. */
  readsThrottledUntil = 0;

  /** R2's pause is a second. */
  constructor(readonly pauseMs = 0) {}

  /** A write whose condition fails uses up its turn too. */
  takeTurn(key) {
    if (Date.now() - (this.touched.get(key) ?? Number.NEGATIVE_INFINITY) < this.pauseMs) {
      this.throttled++;
      throw new Refusal(429, 'TooManyRequests', 10058);
    }
    this.touched.set(key, Date.now());
  }

  delete(key) {
    this.takeTurn(key);
    this.objects.delete(key);
  }

  /** Null if the condition fails. */
  put(key, bytes, { match = undefined, absent = false } = {}) {
    this.takeTurn(key);
    const old = this.objects.get(key);
    if ((absent && old) || (match !== undefined && old?.etag !== match)) return null;
    const etag = createHash('md5').update(bytes).digest('hex');
    this.objects.set(key, { key, bytes: Buffer.from(bytes), size: bytes.length, etag, uploaded: new Date() });
    return { etag };
  }

  get(key, range?) {
    if (Date.now() < this.readsThrottledUntil) throw new Refusal(429, 'ServiceUnavailable', 10058);
    const object = this.objects.get(key);
    if (!object || !range) return object ?? null;
    if (range.offset >= object.size) throw new Refusal(416, 'InvalidRange', 10039);
    return { ...object, bytes: object.bytes.subarray(range.offset, range.offset + range.length) };
  }

  list(prefix, cursor) {
    const keys = [...this.objects.keys()].filter((key) => key.startsWith(prefix) && key > (cursor ?? '')).sort();
    const truncated = keys.length > PAGE_KEYS;
    const objects = keys.slice(0, PAGE_KEYS).map((key) => this.objects.get(key));
    return { objects, truncated, cursor: truncated ? keys[PAGE_KEYS - 1] : undefined };
  }

  begin() {
    const id = randomUUID();
    this.uploads.set(id, []);
    return id;
  }

  putPart(id, number, bytes) {
    this.uploads.get(id)[number - 1] = Buffer.from(bytes);
    return { etag: `part-${number}` };
  }

  complete(id, key) {
    const parts = this.uploads.get(id);
    const isRegular = (part) => part.length >= LEAST_PART_BYTES && part.length === parts[0].length;
    if (!parts.slice(0, -1).every(isRegular) || parts.at(-1).length > parts[0].length)
      throw new Refusal(400, 'InvalidPart');
    this.uploads.delete(id);
    return this.put(key, Buffer.concat(parts));
  }
}

/** The bucket as a Worker's binding. */
export const r2Binding = (bucket) => ({
  async get(key, options) {
    const object = bucket.get(key, options?.range);
    if (!object) return null;
    const response = new Response(object.bytes);
    return { ...object, body: response.body, arrayBuffer: () => response.arrayBuffer() };
  },
  put: async (key, bytes, { onlyIf = {} } = {}) =>
    bucket.put(key, bytes, { match: onlyIf.etagMatches, absent: onlyIf.etagDoesNotMatch === '*' }),
  async createMultipartUpload(key) {
    const id = bucket.begin();
    return {
      uploadPart: async (number, bytes) => bucket.putPart(id, number, bytes),
      complete: async () => bucket.complete(id, key),
      abort: async () => bucket.uploads.delete(id),
    };
  },
  async delete(keys) {
    if (keys.length > 1000) throw new Refusal(400, 'TooManyKeys');
    for (const key of keys) if (bucket.objects.has(key)) bucket.delete(key);
  },
  list: async ({ prefix, cursor }) => bucket.list(prefix, cursor),
});

/** The bucket behind S3's API, on a port of this machine. Resolves to `{env, stop}`. It checks no signature. */
export async function serveS3(bucket) {
  const server = createServer(async (request, response) => {
    const body = await buffer(request);
    try {
      const { status = 200, headers = {}, content = '' } = answer(bucket, request, body);
      response.writeHead(status, headers).end(content);
    } catch ({ status = 500, code }) {
      response.writeHead(status).end(`<Error><Code>${code}</Code></Error>`);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const endpoint = `http://127.0.0.1:${server.address().port}`;
  const env = { AWS_ENDPOINT_URL: endpoint, AWS_ACCESS_KEY_ID: 'test', AWS_SECRET_ACCESS_KEY: 'test' };
  return { env, stop: () => server.close().closeAllConnections() };
}

const tag = (name, text) =>
  `<${name}>${String(text).replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</${name}>`;
const etagged = ({ etag }) => ({ headers: { etag: `"${etag}"` } });

function answer(bucket, { method, url, headers }, body) {
  const { pathname, searchParams: query } = new URL(url, 'http://localhost');
  const key = decodeURIComponent(pathname.split('/').slice(2).join('/'));
  const upload = query.get('uploadId');
  if (query.has('list-type'))
    return { content: listing(bucket.list(query.get('prefix'), query.get('continuation-token'))) };
  if (query.has('uploads')) return { content: `<Result>${tag('UploadId', bucket.begin())}</Result>` };
  if (method === 'POST') return { content: `<Result>${tag('ETag', bucket.complete(upload, key).etag)}</Result>` };
  if (method === 'GET') return download(bucket, key, headers.range);
  if (method === 'DELETE') {
    if (upload) bucket.uploads.delete(upload);
    else if (bucket.objects.has(key)) bucket.delete(key);
    return { status: 204 };
  }
  if (upload) return etagged(bucket.putPart(upload, Number(query.get('partNumber')), body));
  const isConditional = 'if-match' in headers || 'if-none-match' in headers;
  if (bucket.isBusy && isConditional && bucket.conditionalWrites++ % 2 === 0)
    throw new Refusal(409, 'ConditionalRequestConflict');
  const written = bucket.put(key, body, {
    match: headers['if-match']?.slice(1, -1),
    absent: 'if-none-match' in headers,
  });
  if (written) return etagged(written);
  if (!bucket.objects.has(key)) throw new Refusal(404, 'NoSuchKey');
  throw bucket.races++ % 2 === 0
    ? new Refusal(412, 'PreconditionFailed')
    : new Refusal(409, 'ConditionalRequestConflict');
}

function download(bucket, key, range) {
  const [first, last] = range?.match(/\d+/g).map(Number) ?? [];
  const object = bucket.get(key, range && { offset: first, length: last + 1 - first });
  if (!object) throw new Refusal(404, 'NoSuchKey');
  const { headers } = etagged(object);
  if (bucket.hasWeakEtags) headers.etag = `W/${headers.etag}`;
  if (range) headers['content-range'] = `bytes ${first}-${first + object.bytes.length - 1}/${object.size}`;
  return { status: range ? 206 : 200, headers, content: object.bytes };
}

function listing({ objects, cursor }) {
  const items = objects.map(({ key, size, uploaded, etag }) => {
    return `<Contents>${tag('Key', key)}${tag('Size', size)}${tag('LastModified', uploaded.toISOString())}${tag('ETag', etag)}</Contents>`;
  });
  return `<ListBucketResult>${items.join('')}${cursor ? tag('NextContinuationToken', cursor) : ''}</ListBucketResult>`;
}
