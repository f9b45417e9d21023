import { Buffer } from 'node:buffer';
import { gunzipSync, inflateSync, type ZlibOptions } from 'node:zlib';
import { illegalArgument, SkerryError } from '../../base/errors.ts';
import { announcesBody } from '../platform/node-request.ts';
import { decodeBody } from './endpoint/body-text.ts';

const DECOMPRESSORS = new Map<string, (bytes: Uint8Array, options: ZlibOptions) => Uint8Array>([
  ['gzip', gunzipSync],
  ['x-gzip', gunzipSync],
  ['deflate', inflateSync],
  ['identity', (bytes) => bytes],
]);

export interface BodyLimits {
  readonly bytes: number;
  /** For the whole of a large body to arrive. */
  readonly ms?: number;
  /** See `decodeBody`. */
  readonly marksBadLines?: boolean;
}

/** Claims memory for so many bytes of body. */
type Hold = (bytes: number) => Promise<void> | undefined;

/** Read in one call, and not worth accounting for. A larger body is paid for as it comes, since it may never come. */
const SMALL_BODY_BYTES = 64 * 1024;
const MAX_DEFLATE_RATIO = 1032;

const tooLarge = (limit: number): SkerryError =>
  new SkerryError(
    'content_too_long_exception',
    `The request body is larger than the limit of ${limit} bytes. Send it in parts, or use "skerry index".`,
    413,
  );

const tooSlow = (ms: number): SkerryError =>
  new SkerryError('timeout_exception', `The request body did not arrive within ${ms / 1000} seconds.`, 408);

/** The body as text, whatever its content type says. */
export async function readBody(request: Request, limits: BodyLimits, hold: Hold): Promise<string> {
  const declared = Number(request.headers.get('content-length') ?? Number.NaN);
  if (declared > limits.bytes) throw tooLarge(limits.bytes);
  const isSmall = declared <= SMALL_BODY_BYTES;
  let sent: Uint8Array;
  try {
    sent = isSmall ? new Uint8Array(await request.arrayBuffer()) : await readChunks(request, limits, hold);
  } catch (error) {
    throw error instanceof SkerryError ? error : illegalArgument('The request body ended before it was complete');
  }
  if (sent.length === 0) {
    if (announcesBody(request) && request.body === null) {
      throw illegalArgument(`This host drops the body of a ${request.method} request. Send it with POST.`);
    }
    return '';
  }
  const encoding = request.headers.get('content-encoding');
  // Before inflating, or a crowd of tiny bodies could each be waiting for memory that it already has.
  if (encoding !== null) await hold(Math.min(limits.bytes, sent.length * MAX_DEFLATE_RATIO));
  const bytes = encoding === null ? sent : decompress(sent, encoding, limits.bytes);
  return decodeBody(bytes, limits.marksBadLines);
}

/** Reads what is left of a body and drops it. Answering before that would reset a keep-alive connection. */
export async function drainBody(request: Request): Promise<void> {
  if (request.body === null || request.body.locked) return;
  await request.body.pipeTo(new WritableStream()).catch(() => {});
}

async function readChunks({ body }: Request, limits: BodyLimits, hold: Hold): Promise<Uint8Array> {
  if (body === null) return new Uint8Array();
  const reading = collect(body.values({ preventCancel: true }), limits.bytes, hold);
  const { ms } = limits;
  if (ms === undefined) return reading;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(tooSlow(ms)), ms);
    reading.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

async function collect(arriving: AsyncIterable<Uint8Array>, limit: number, hold: Hold): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of arriving) {
    size += chunk.length;
    if (size > limit) throw tooLarge(limit);
    if (size > SMALL_BODY_BYTES) await hold(chunk.length);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function decompress(bytes: Uint8Array, encoding: string, limit: number): Uint8Array {
  const decompressor = DECOMPRESSORS.get(encoding.toLowerCase());
  if (!decompressor) throw illegalArgument(`Content-Encoding [${encoding}] is not supported. Use gzip.`);
  try {
    return decompressor(bytes, { maxOutputLength: limit });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge(limit) : illegalArgument(`The request body is not valid ${encoding}`);
  }
}
